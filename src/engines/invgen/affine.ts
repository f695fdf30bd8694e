// The linear equalities that a set of points has in common (Karr's domain).
import {
  coefficientOf,
  combine,
  constantForm,
  scale,
  variableForm,
} from "../../proof/arithmetic/form.ts";
import * as N from "../../proof/arithmetic/numbers.ts";
import type { Term } from "../../trusted.ts";
import type { Linear } from "../linear.ts";

export type Point = ReadonlyMap<Term, N.Num>;

export function valueAt({ variables, coefficients, constant }: Linear, point: Point): N.Num {
  let sum = constant;
  for (let i = 0; i < variables.length; i++) {
    sum = N.add(sum, N.multiply(coefficients[i], point.get(variables[i]) as N.Num));
  }
  return sum;
}

/** Forms that are zero exactly at the point. */
export function hullOf(point: Point): Linear[] {
  return [...point].map(([variable, value]) =>
    combine(variableForm(variable), -1, constantForm(value)),
  );
}

/** The equalities that also hold at `point`: the same array if all do, else one fewer. */
export function extendHull(hull: readonly Linear[], point: Point): readonly Linear[] {
  const errors = hull.map((form) => valueAt(form, point));
  const broken = hull.map((_, i) => i).filter((i) => errors[i] !== 0);
  if (broken.length === 0) return hull;
  // The shortest is given up, which keeps the others short.
  const lost = broken.reduce((a, b) =>
    hull[b].variables.length < hull[a].variables.length ? b : a,
  );
  return hull.flatMap((form, i) => {
    if (i === lost) return [];
    if (errors[i] === 0) return form;
    const mended = combine(form, N.negate(N.divide(errors[i], errors[lost])), hull[lost]);
    return scale(N.divide(1, mended.coefficients.reduce(N.gcd, 0)), mended);
  });
}

/** A test of whether the equalities leave a form just one value. */
export function determinedBy(hull: readonly Linear[]): (form: Linear) => boolean {
  // Each equality keeps a variable of its own, which no other has.
  const occurrences = new Map<Term, number>();
  for (const { variables } of hull)
    for (const v of variables) occurrences.set(v, (occurrences.get(v) ?? 0) + 1);
  const solved = new Map(
    hull.map((form) => [form.variables.find((v) => occurrences.get(v) === 1), form]),
  );
  return (form) => {
    let rest = form;
    for (const variable of form.variables) {
      const equality = solved.get(variable);
      if (!equality) continue;
      const factor = N.divide(coefficientOf(rest, variable), coefficientOf(equality, variable));
      rest = combine(rest, N.negate(factor), equality);
    }
    return rest.variables.length === 0;
  };
}
