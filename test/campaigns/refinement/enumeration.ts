// Refinement between two random models, by listing their states. It shares nothing with kcert.
import type { Model, Values } from "./models.ts";

/** A state with its inputs. */
interface Step {
  readonly shown: string;
  readonly next: readonly number[];
}

interface Graph {
  readonly initial: readonly number[];
  /** By state. One that breaks the invariant has none. */
  readonly steps: readonly (readonly Step[])[];
}

function combinations(choices: Readonly<Record<string, readonly number[]>>): Values[] {
  return Object.entries(choices).reduce<Values[]>(
    (all, [name, values]) =>
      all.flatMap((some) => values.map((value) => ({ ...some, [name]: value }))),
    [{}],
  );
}

function graphOf({ form, inputs, starts, actions, definitions, invariant }: Model): Graph {
  const names = Object.keys(starts);
  const each = <T>(keys: readonly string[], of: (key: string) => T) =>
    Object.fromEntries(keys.map((key) => [key, of(key)]));
  const numberOf = (state: Values): number => names.reduce((sum, name) => 3 * sum + state[name], 0);
  const isOrdered = form === "assign" || form === "lustre";
  const stepAt = (now: Values): Step => {
    const enabled = actions
      .filter(({ guard }) => guard.value(now))
      .slice(0, isOrdered ? 1 : undefined);
    const after = enabled.flatMap(({ updates }) =>
      combinations(each(names, (name) => updates[name].map((e) => e.value(now)))),
    );
    const next = isOrdered && after.length === 0 ? [now] : after;
    return { shown: `${now.i} ${definitions.o?.value(now) ?? now.o}`, next: next.map(numberOf) };
  };
  const steps = combinations(each(names, () => [0, 1, 2])).map((state) => {
    if (form !== "vmt" && invariant?.value(state) === 0) return [];
    return combinations(each(inputs, () => [0, 1])).map((given) => stepAt({ ...state, ...given }));
  });
  return { initial: combinations(starts).map(numberOf), steps };
}

function shortestUnmatched(impl: Graph, spec: Graph): number | undefined {
  const queue = impl.initial.map((state) => ({ state, others: spec.initial, length: 1 }));
  const seen = new Set<string>();
  for (const { state, others, length } of queue) {
    for (const { shown, next } of impl.steps[state]) {
      const matching = others
        .flatMap((other) => spec.steps[other])
        .filter((step) => step.shown === shown);
      if (matching.length === 0) return length;
      const after = [...new Set(matching.flatMap((step) => step.next))].sort();
      for (const each of next.filter((each) => !seen.has(`${each} ${after}`))) {
        seen.add(`${each} ${after}`);
        queue.push({ state: each, others: after, length: length + 1 });
      }
    }
  }
  return undefined;
}

/** Whether the specification can choose each state once it sees the implementation's step there. */
function hasStrategy(impl: Graph, spec: Graph): boolean {
  const lost = new Map(impl.steps.flat().map((step) => [step, new Set<number>()]));
  const isAnswered = (states: readonly number[], options: readonly number[]): boolean =>
    states
      .flatMap((state) => impl.steps[state])
      .every((step) => options.some((option) => !lost.get(step).has(option)));
  for (let changed = true; changed; ) {
    changed = false;
    for (const [step, states] of lost) {
      for (const [state, own] of spec.steps.entries()) {
        const matching = own.filter(({ shown }) => shown === step.shown);
        if (states.has(state)) continue;
        if (
          matching.length > 0 &&
          isAnswered(
            step.next,
            matching.flatMap(({ next }) => next),
          )
        )
          continue;
        states.add(state);
        changed = true;
      }
    }
  }
  return isAnswered(impl.initial, spec.initial);
}

export function enumerate(impl: Model, spec: Model) {
  const [ours, theirs] = [graphOf(impl), graphOf(spec)];
  return { unmatched: shortestUnmatched(ours, theirs), hasStrategy: hasStrategy(ours, theirs) };
}
