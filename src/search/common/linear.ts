// Terms as linear forms over other terms, and back.

import {
  combine,
  comparison,
  comparisonTerm,
  constantForm,
  type Form,
  type Relation,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import { fromRational } from "../../solvers/smt/arithmetic/numbers.ts";
import { negation } from "../../solvers/smt/facts/facts.ts";
import { FALSE, subterms, summands, type Term, TRUE } from "../../trusted/terms.ts";

export { negation };

export type Linear = Form<Term>;

export function itself(term: Term): Term {
  return term;
}

/** The form of a sum, given those of its parts; nothing for a term that is not a sum. */
export function sumOf(term: Term, formOf: (part: Term) => Linear): Linear | undefined {
  if (term.value) return constantForm(fromRational(term.value));
  const parts = summands(term);
  if (parts.length === 0) return undefined;
  let sum: Linear = constantForm(0);
  for (const [part, factor] of parts) sum = combine(sum, fromRational(factor), formOf(part));
  return sum;
}

/** The form of each of some terms, over their largest parts that are not sums. */
function formsOf(terms: readonly Term[]): Linear[] {
  const forms = new Map<Term, Linear>();
  const formOf = (term: Term): Linear => forms.get(term) as Linear;
  for (const term of subterms(terms, (term) => summands(term).map(([part]) => part))) {
    forms.set(term, sumOf(term, formOf) ?? variableForm(term));
  }
  return terms.map(formOf);
}

export function linearOf(term: Term): Linear {
  return formsOf([term])[0];
}

/** The left side of a comparison less its right side. */
export function differenceOf({ args }: Term): Linear {
  const [left, right] = formsOf(args);
  return combine(left, -1, right);
}

/** `form ⋈ 0` as a literal in normal form, so that equal constraints are the same term. */
export function constraint(form: Linear, relation: Relation): Term {
  const normal = comparison(form, relation);
  if (typeof normal === "boolean") return normal ? TRUE : FALSE;
  return comparisonTerm(normal, itself);
}
