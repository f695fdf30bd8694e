// Terms for the inputs and successors that make a step legal.

import type { Task } from "../../runtime/task.ts";
import {
  coefficientOf,
  combine,
  constantForm,
  formTerm,
  isIntegral,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { isNumeric, valueTerm } from "../../system/values.ts";
import { type Rational, rebuild, subterms, type Term, type Value } from "../../trusted/terms.ts";
import { itself, type Linear } from "../common/linear.ts";
import { evaluate, Implicant, type Valuation, without } from "../ic3/implicant.ts";

export function constantOf(value: Value, { sort }: Term): Term {
  return valueTerm(value, sort);
}

/** The variables of `chosen` that an equation of `formula` defines, each by a term over no other such. */
export function* definedBy(formula: Term, chosen: ReadonlySet<Term>): Task<Map<Term, Term>> {
  const definitions = new Map<Term, readonly Term[]>();
  const below = (term: Term): readonly Term[] => definitions.get(term) ?? term.args;
  const define = (variable: Term, term: Term): boolean => {
    if (!chosen.has(variable) || definitions.has(variable)) return false;
    if (subterms([term], below).includes(variable)) return false;
    definitions.set(variable, [term]);
    return true;
  };
  for (const { op, args } of conjunctsOf([formula])) {
    if (op === "=" && !define(args[0], args[1])) define(args[1], args[0]);
    yield;
  }
  const resolved = new Map<Term, Term>();
  const lookup = (term: Term): Term => resolved.get(term) as Term;
  for (const term of subterms([...definitions.keys()], below)) {
    const parts = below(term).map(lookup);
    resolved.set(term, definitions.has(term) ? parts[0] : rebuild(term, parts));
  }
  return new Map([...definitions.keys()].map((variable) => [variable, lookup(variable)]));
}

/**
 * From a model of `formula`, a term over `registers` for each of `chosen` that has its value there.
 * A number keeps its distance from the nearest bound on it, so that the terms serve other states too.
 */
export function generalize(
  formula: Term,
  chosen: readonly Term[],
  registers: ReadonlySet<Term>,
  valueAt: (term: Term) => Value,
): Map<Term, Term> {
  const model: Valuation = {
    truth: (term) => valueAt(term) === true,
    number: (term) => N.fromRational(valueAt(term) as Rational),
    value: valueAt,
  };
  let { constraints } = new Implicant([formula], model, registers);
  const solved = new Map<Term, Linear>();
  for (const variable of chosen.filter(isNumeric)) {
    const factor = (form: Linear): N.Num => N.absolute(coefficientOf(form, variable));
    const isExact = (form: Linear): boolean =>
      variable.sort === "Real"
        ? factor(form) !== 0
        : factor(form) === 1 && isIntegral(form) && form.coefficients.every(N.isInteger);
    const distance = (form: Linear): N.Num =>
      N.divide(N.absolute(evaluate(form, model)), factor(form));
    const [nearest] = constraints
      .filter(({ form }) => isExact(form))
      .sort(
        (a, b) =>
          Number(b.relation === "=") - Number(a.relation === "=") ||
          N.compare(distance(a.form), distance(b.form)),
      );
    const bound = nearest?.form ?? variableForm(variable);
    const zero = combine(bound, -1, constantForm(evaluate(bound, model)));
    solved.set(variable, variableForm(variable));
    for (const [other, form] of solved) solved.set(other, without(variable, form, zero));
    constraints = constraints.map((c) => ({ ...c, form: without(variable, c.form, zero) }));
  }
  const termOf = (variable: Term): Term => {
    const form = solved.get(variable);
    return form ? formTerm(form, variable.sort, itself) : constantOf(valueAt(variable), variable);
  };
  return new Map(chosen.map((variable) => [variable, termOf(variable)]));
}
