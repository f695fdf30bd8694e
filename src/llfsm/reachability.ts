// For each state and transition, the invariant which says that it is never reached.
import type { ExtraCheck } from "../models/languages.ts";
import { type Model, Refusal, type Source } from "../trusted.ts";
import { type State, stateLiteral } from "./machine.ts";
import { readValidMachine } from "./read.ts";
import { readMachine } from "./reader.ts";

/** Whether each guard is a `boolean`. The only other type that a guard can have is `std_logic`. */
function areBoolean(source: Source, guards: readonly string[]): boolean {
  try {
    readMachine({ ...source, properties: guards.map((guard) => `true and (${guard})`) });
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function transitionChecks(
  { name, transitions }: State,
  holds: (guard: string) => string,
): ExtraCheck[] {
  return transitions.map(({ target, expression }, i) => {
    const alone = transitions.every((other, j) => j === i || other.target !== target);
    // Only their guards tell apart two transitions between the same states.
    const fires = alone
      ? ["internalState = OnExit", `targetState = ${stateLiteral(target)}`]
      : [
          "internalState = CheckTransition",
          ...transitions.slice(0, i).map((before) => `not ${holds(before.expression)}`),
          holds(expression),
        ];
    return {
      property: `not (currentState = ${stateLiteral(name)} and ${fires.join(" and ")})`,
      finding: `transition ${i + 1} of ${name}, to ${target} when ${expression}, is never taken`,
    };
  });
}

export function reachabilityChecks(source: Source, model: Model): ExtraCheck[] {
  const { states, initialState } = readValidMachine(source, "machine").machine;
  const allBoolean = areBoolean(
    source,
    states.flatMap(({ transitions }) => transitions.map(({ expression }) => expression)),
  );
  // `and '1'` turns 'H' into '1', and a guard of type std_logic holds for these two.
  const holds = (guard: string): string =>
    allBoolean || areBoolean(source, [guard]) ? `(${guard})` : `(((${guard}) and '1') = '1')`;
  const checks = [
    ...states
      .filter(({ name }) => name !== initialState)
      .map(({ name }) => ({
        property: `currentState /= ${stateLiteral(name)}`,
        finding: `state ${name} is never reached`,
      })),
    ...states.flatMap((state) => transitionChecks(state, holds)),
  ];
  // A property is named by its text, and the user may have asked for the same.
  const asked = new Set(model.properties.map(({ name }) => name));
  const distinct = (property: string): string =>
    asked.has(property) ? distinct(`(${property})`) : property;
  return checks.map(({ property, finding }) => ({ property: distinct(property), finding }));
}
