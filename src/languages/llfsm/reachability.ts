// For each state and transition that random runs do not reach, the invariant that none does.

import type { Source } from "../../trusted/terms.ts";
import type { ExtraCheck } from "../common/language.ts";
import { type State, stateLiteral } from "./machine.ts";
import { type ReadMachine, readValidMachine } from "./read.ts";
import { type Cell, labelsOf } from "./reader.ts";
import { numbersOf, visitPoints } from "./walk.ts";

/** The literal of each state that was seen, with those of the states that it was seen to go to. */
function movesSeen({ system, cells }: ReadMachine): Map<string, Set<string>> {
  const label = (signal: string, value: bigint): string =>
    labelsOf((cells.get(signal) as Cell[])[0])?.[Number(value)] as string;
  const moves = new Map<string, Set<string>>();
  for (const { state, phase, target } of visitPoints(system, numbersOf(system))) {
    const targets = moves.get(label("currentState", state)) ?? new Set();
    if (label("internalState", phase) === "OnExit") targets.add(label("targetState", target));
    moves.set(label("currentState", state), targets);
  }
  return moves;
}

function transitionChecks({ name, transitions }: State, seen?: ReadonlySet<string>): ExtraCheck[] {
  return transitions.flatMap(({ target, expression }, i) => {
    const alone = transitions.every((other, j) => j === i || other.target !== target);
    if (alone && seen?.has(stateLiteral(target))) return [];
    // Only their guards tell apart two transitions between the same states.
    const earlier = transitions.slice(0, i).map((before) => `not (${before.expression})`);
    const fires = alone
      ? ["internalState = OnExit", `targetState = ${stateLiteral(target)}`]
      : ["internalState = CheckTransition", ...earlier, `(${expression})`];
    return {
      property: `not (currentState = ${stateLiteral(name)} and ${fires.join(" and ")})`,
      finding: `transition ${i + 1} of ${name}, to ${target} when ${expression}, is never taken`,
    };
  });
}

export function neverReached(state: string): string {
  return `state ${state} is never reached`;
}

export function reachabilityChecks(source: Source): ExtraCheck[] {
  const read = readValidMachine(source, "machine");
  const [{ states }, moves] = [read.machine, movesSeen(read)];
  const unseen = states.filter(({ name }) => !moves.has(stateLiteral(name)));
  return [
    ...unseen.map(({ name }) => ({
      property: `currentState /= ${stateLiteral(name)}`,
      finding: neverReached(name),
    })),
    ...states.flatMap((state) => transitionChecks(state, moves.get(stateLiteral(state.name)))),
  ];
}
