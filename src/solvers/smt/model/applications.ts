// What applications mean: `div`, `mod` and `to_int` by their bounds; uninterpreted functions by
// congruence, one lemma for each mistake that a model makes.
import type { Term } from "../../../trusted/terms.ts";
import { congruenceFact, definitionFact, type Fact } from "../facts/facts.ts";
import { callKey, type Scalar, sameScalar } from "./evaluate.ts";
import type { Model } from "./model.ts";

function axiomCount({ op, args }: Term): number {
  if (op === "to_int") return 2;
  const divisor = op === "div" || op === "mod" ? args[1].value : undefined;
  return !divisor || divisor.n === 0n ? 0 : op === "div" ? 1 : 3;
}

export function axiomsOf(term: Term): Fact[] {
  return Array.from({ length: axiomCount(term) }, (_, index) => definitionFact(term, index));
}

/** Lemmas against the applications that differ in their values, but not in those of their arguments. */
export function congruences(applications: readonly Term[], model: Model): Fact[] {
  const { evaluation } = model;
  const lemmas: Fact[] = [];
  const firsts = new Map<string, { term: Term; value: Scalar }>();
  for (const term of applications.toSorted((a, b) => a.id - b.id)) {
    const value = axiomCount(term) > 0 ? undefined : model.assigned(term);
    if (value === undefined) continue;
    // The arguments as the search has them, which may rest on a wrong product further in.
    const args = term.args.map((arg) => evaluation.value(arg));
    const key = callKey(term, args);
    evaluation.call(term, args, value);
    const earlier = evaluation.calls.get(key) ?? firsts.get(key);
    if (!earlier) firsts.set(key, { term, value });
    else if (!sameScalar(value, earlier.value))
      lemmas.push(congruenceFact(term, earlier.term.args));
  }
  return lemmas;
}
