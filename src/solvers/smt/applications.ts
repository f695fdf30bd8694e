// What applications mean: `div`, `mod` and `to_int` by their bounds; uninterpreted functions and
// non-linear terms by congruence, one lemma for each mistake that a model makes.
import type { Term } from "../../trusted/terms.ts";
import { numberTerm } from "./arithmetic/form.ts";
import type { Num } from "./arithmetic/numbers.ts";
import { callKey, type Scalar, sameScalar } from "./evaluate.ts";
import { congruenceFact, definitionFact, type Fact } from "./facts/facts.ts";
import type { Model } from "./model.ts";

function axiomCount({ op, args }: Term): number {
  if (op === "to_int") return 2;
  const divisor = op === "div" || op === "mod" ? args[1].value : undefined;
  return !divisor || divisor.n === 0n ? 0 : op === "div" ? 1 : 3;
}

export function axiomsOf(term: Term): Fact[] {
  return Array.from({ length: axiomCount(term) }, (_, index) => definitionFact(term, index));
}

export interface Refinement {
  /** Each rules the model out. */
  readonly lemmas: readonly Fact[];
  /** Whether one is about a non-linear term, of which there may be no end. */
  readonly nonlinear: boolean;
}

/** `round` alternates the factor of a product that is fixed. */
export function refine(applications: readonly Term[], model: Model, round: number): Refinement {
  const { evaluation } = model;
  const congruences: Fact[] = [];
  const linearizations: Fact[] = [];
  const firsts = new Map<string, { term: Term; value: Scalar }>();
  for (const term of applications.toSorted((a, b) => a.id - b.id)) {
    const value = axiomCount(term) > 0 ? undefined : model.assigned(term);
    if (value === undefined) continue;
    // The arguments as the search has them, which may rest on a wrong product further in.
    const args = term.args.map((arg) => evaluation.value(arg));
    const key = callKey(term, args);
    const right = evaluation.call(term, args, value);
    const earlier = evaluation.calls.get(key) ?? firsts.get(key);
    if (!earlier) firsts.set(key, { term, value });
    if (earlier && !sameScalar(value, earlier.value)) {
      congruences.push(congruenceFact(term, earlier.term.args));
    } else if (!sameScalar(value, right)) {
      // With one factor or the divisor fixed at its value, the term is linear.
      const fixed = term.op === "*" ? round % 2 : 1;
      const pinned = term.args.with(fixed, numberTerm(args[fixed] as Num, term.sort));
      linearizations.push(congruenceFact(term, pinned));
    }
  }
  const nonlinear = congruences.length === 0;
  return { lemmas: nonlinear ? linearizations : congruences, nonlinear };
}
