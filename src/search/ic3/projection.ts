// Model-based projection: from a model of some formulas, a cube over the registers alone. The model
// is in the cube, and every state in the cube satisfies the formulas for some inputs.

import { coefficientOf, isIntegral, scale } from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isVariable, substitution, type Term, TRUE } from "../../trusted/terms.ts";
import { constraint, type Linear } from "../common/linear.ts";
import { definitionsOf } from "./definitions.ts";
import {
  atValue,
  type Constraint,
  evaluate,
  Implicant,
  type Valuation,
  without,
} from "./implicant.ts";

/** Over the integers: coprime coefficients, and no strict bound. */
function tightened({ form, relation }: Constraint): Constraint {
  if (form.variables.length === 0 || !isIntegral(form)) return { form, relation };
  const whole = scale(N.divide(1, form.coefficients.reduce(N.gcd, 0)), form);
  if (relation === "=") return { form: whole, relation };
  const constant = relation === "<" ? N.add(N.floor(whole.constant), 1) : N.ceiling(whole.constant);
  return { form: { ...whole, constant }, relation: "<=" };
}

/** Eliminates a variable by an equation, or else by the bound that is nearest to it in the model. */
function eliminate(
  variable: Term,
  constraints: readonly Constraint[],
  model: Valuation,
): Constraint[] {
  const factor = ({ form }: Constraint): N.Num => coefficientOf(form, variable);
  const others = constraints.filter((c) => factor(c) === 0);
  const own = constraints.filter((c) => factor(c) !== 0).map(tightened);
  const isExact = (c: Constraint): boolean =>
    variable.sort === "Real" || (isIntegral(c.form) && N.absolute(factor(c)) === 1);
  const replace = (zero: Linear): Constraint[] => [
    ...others,
    ...own.map(({ form, relation }) => ({ form: without(variable, form, zero), relation })),
  ];
  const equation = own.find((c) => c.relation === "=" && isExact(c));
  if (equation) return replace(equation.form);
  if (own.some((c) => c.relation === "=")) return replace(atValue(variable, model));
  const sides = [true, false].map((upper) => own.filter((c) => N.isPositive(factor(c)) === upper));
  if (sides.some((side) => side.length === 0)) return others;

  const slack = (c: Constraint): N.Num =>
    N.divide(N.negate(evaluate(c.form, model)), N.absolute(factor(c)));
  const closer = (a: Constraint, b: Constraint): number =>
    N.compare(slack(a), slack(b)) || Number(b.relation === "<") - Number(a.relation === "<");
  const nearest = sides.map((side) => side.sort(closer)[0]).find(isExact);
  if (!nearest) return replace(atValue(variable, model));
  const resolve = (c: Constraint): Constraint => {
    const opposite = N.isPositive(factor(c)) !== N.isPositive(factor(nearest));
    const strict = opposite
      ? c.relation === "<" || nearest.relation === "<"
      : c.relation === "<" && nearest.relation !== "<";
    return { form: without(variable, c.form, nearest.form), relation: strict ? "<" : "<=" };
  };
  return [...others, ...own.map(resolve)];
}

/** The equations between variables; then the bounds that the model meets, as a cube's equation is two. */
function zeroesAmong(constraints: readonly Constraint[], model: Valuation): Linear[] {
  const relating = constraints.filter(({ form }) => form.variables.length > 1);
  const equations = relating.filter(({ relation }) => relation === "=");
  const bounds = relating.filter(({ relation }) => relation !== "=").map(tightened);
  const met = bounds.filter(({ form }) => evaluate(form, model) === 0);
  return [...equations, ...met].map(({ form }) => form);
}

/** The cube has no equality: each is two bounds, so that either can be dropped. */
export function project(
  formulas: readonly Term[],
  model: Valuation,
  kept: ReadonlySet<Term>,
): Term[] {
  let defined = formulas;
  let implicant = new Implicant(defined, model, kept);
  while (implicant.enclosed.size > 0) {
    const forms = zeroesAmong(implicant.constraints, model);
    const equations = { forms, arrays: implicant.sameArrays };
    defined = defined.map(substitution(definitionsOf(implicant.enclosed, equations, model.value)));
    implicant = new Implicant(defined, model, kept);
  }
  let constraints = implicant.constraints;
  for (const variable of new Set(constraints.flatMap(({ form }) => form.variables))) {
    if (isVariable(variable) && !kept.has(variable))
      constraints = eliminate(variable, constraints, model);
  }
  const bounds = constraints.flatMap(({ form, relation }) =>
    relation === "="
      ? [constraint(form, "<="), constraint(scale(-1, form), "<=")]
      : [constraint(form, relation)],
  );
  return [...new Set([...implicant.literals, ...bounds])].filter((literal) => literal !== TRUE);
}
