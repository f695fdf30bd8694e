// Finds which of our Skolem functions each of the prover's is. A derivation does not say.
import type { Term } from "../../trusted/terms.ts";
import { within } from "./budget.ts";
import type { Clause } from "./clause.ts";
import { type Clausification, clausify } from "./clausify.ts";
import { given } from "./facts.ts";
import type { Style } from "./normal-form.ts";
import { type Bindings, type Renamable, subsumptions } from "./unify.ts";
import type { Fact } from "./writer.ts";

export interface Skolemization extends Clausification {
  /** From the name of each of the prover's functions to a term with our symbol. */
  readonly names: Bindings;
}

/** How a prover may have miniscoped: as E does by default, not at all, and everywhere. */
const MINISCOPING = [
  { limit: 2 ** 20, nested: false },
  { limit: 0, nested: false },
  { limit: Number.POSITIVE_INFINITY, nested: true },
];
const STYLES = (["before", "during"] as const).flatMap((simplifying) =>
  MINISCOPING.map((miniscoping): Style => ({ simplifying, ...miniscoping })),
);
const WORK = 3_000_000;

/** Names under which each of `theirs` is subsumed by one of `ours`. */
function identify(
  theirs: readonly Clause[],
  ours: readonly Clause[],
  guess: Bindings,
  renamable: Renamable,
): Bindings | undefined {
  // Both lists are in much the same order, so each search starts where the last one ended.
  let start = 0;
  function* extensions({ literals }: Clause, names: Bindings): Generator<Bindings> {
    const seen = new Set<string>();
    const first = start;
    for (let i = 0; i < ours.length; i++) {
      const index = (first + i) % ours.length;
      for (const bindings of subsumptions(ours[index].literals, literals, names, renamable)) {
        const extended = [...bindings].filter(([key]) => typeof key === "string");
        const key = extended.map(([from, to]) => `${from}${to.name}`).join();
        start = index;
        if (!seen.has(key)) yield new Map(extended);
        if (extended.length === names.size) return;
        seen.add(key);
      }
    }
  }
  if (theirs.length === 0) return guess;
  const choices = [extensions(theirs[0], guess)];
  while (choices.length > 0) {
    const next = choices[choices.length - 1].next();
    if (next.done) choices.pop();
    else if (choices.length === theirs.length) return next.value;
    else choices.push(extensions(theirs[choices.length], next.value));
  }
}

/** Clauses of `premise` that imply `conclusion`, whose symbols `unknown` are Skolem functions. */
export function skolemize(
  premise: Fact,
  conclusion: Term,
  unknown: readonly Term[],
): Skolemization | undefined {
  const theirs = within(WORK, () => clausify(given(conclusion)).clauses);
  if (!theirs) return undefined;
  const foreign = new Set(unknown.map(({ name }) => name));
  const numbered = [...foreign].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  for (const guessing of [true, false]) {
    for (const style of STYLES) {
      const found = within(WORK, () => {
        const ours = clausify(premise, style);
        const own = new Set(ours.skolems.map(({ name }) => name));
        if (guessing && own.size !== foreign.size) return undefined;
        // E numbers its functions in the order in which we make ours.
        const guess: Bindings = new Map(
          guessing ? numbered.map((name, i) => [name, ours.skolems[i]]) : [],
        );
        const renamable: Renamable = (pattern, target) =>
          own.has(pattern.name) &&
          foreign.has(target.name) &&
          pattern.args.length === target.args.length;
        const names = identify(theirs, ours.clauses, guess, renamable);
        return names && { ...ours, names };
      });
      if (found) return found;
    }
  }
}
