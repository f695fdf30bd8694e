// A read or a product is an atom of a cube, so it can have no input inside. Where an equation of
// the model gives that input a term, the term takes its place, and the cube keeps its generality.
import {
  coefficientOf,
  combine,
  formTerm,
  isIntegral,
  scale,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isArray, valueTerm } from "../../system/values.ts";
import { subterms, type Term, type Value } from "../../trusted/terms.ts";
import { itself, type Linear } from "../common/linear.ts";

/** What is known to be zero, or equal, in the model. */
export interface Equations {
  readonly forms: readonly Linear[];
  readonly arrays: readonly (readonly Term[])[];
}

/** Terms that have the variable's value. */
function candidates(variable: Term, { forms, arrays }: Equations): Term[] {
  if (isArray(variable))
    return arrays.flatMap(([a, b]) => (a === variable ? [b] : b === variable ? [a] : []));
  return forms.flatMap((form) => {
    const factor = coefficientOf(form, variable);
    if (factor === 0) return [];
    const rest = combine(scale(N.divide(-1, factor), form), 1, variableForm(variable));
    const isWhole = isIntegral(rest) && [...rest.coefficients, rest.constant].every(N.isInteger);
    return isWhole || variable.sort === "Real" ? [formTerm(rest, variable.sort, itself)] : [];
  });
}

/** A substitution that keeps the model, and rids any formula of at least one of the `wanted`. */
export function definitionsOf(
  wanted: Iterable<Term>,
  equations: Equations,
  valueAt: (variable: Term) => Value,
): Map<Term, Term> {
  const image = new Map<Term, Term>();
  const mentioned = new Set<Term>();
  for (const variable of wanted) {
    if (mentioned.has(variable)) continue;
    const options = candidates(variable, equations).map((term) => ({
      term,
      parts: subterms([term]),
    }));
    const usable = options.filter(({ parts }) => !parts.includes(variable));
    const chosen = usable.find(({ parts }) => !parts.some((part) => image.has(part)));
    // One that waits for another's definition gets its own in a later pass.
    if (!chosen && usable.length > 0) continue;
    image.set(variable, chosen?.term ?? valueTerm(valueAt(variable), variable.sort));
    for (const part of chosen?.parts ?? []) mentioned.add(part);
  }
  return image;
}
