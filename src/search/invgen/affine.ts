// The linear equalities that a set of points has in common (Karr's domain), and some inequalities.
import {
  coefficientOf,
  combine,
  constantForm,
  scale,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import type { Term } from "../../trusted/terms.ts";
import type { Linear } from "../common/linear.ts";

export type Point = ReadonlyMap<Term, N.Num>;

export function valueAt({ variables, coefficients, constant }: Linear, point: Point): N.Num {
  let sum = constant;
  for (let i = 0; i < variables.length; i++) {
    sum = N.add(sum, N.multiply(coefficients[i], point.get(variables[i]) as N.Num));
  }
  return sum;
}

export interface Hull {
  /** Each form is zero at every point. */
  readonly equalities: readonly Linear[];
  /** Each form is at most zero at every point. */
  readonly faces: readonly Linear[];
}

export function hullOf(point: Point): Hull {
  const equalities = [...point].map(([v, value]) =>
    combine(variableForm(v), -1, constantForm(value)),
  );
  return { equalities, faces: [] };
}

/**
 * The same object if it has the point. A point that breaks an equality becomes the tip of a pyramid
 * over the hull, which is exact. Any other only removes the faces that it breaks, so this ends.
 */
export function extendHull(hull: Hull, point: Point): Hull {
  const broken = hull.equalities.filter((form) => valueAt(form, point) !== 0);
  if (broken.length === 0) {
    const faces = hull.faces.filter((form) => !N.isPositive(valueAt(form, point)));
    return faces.length === hull.faces.length ? hull : { ...hull, faces };
  }
  // The shortest is given up, which keeps the others short.
  const lost = broken.reduce((a, b) => (b.variables.length < a.variables.length ? b : a));
  const error = valueAt(lost, point);
  const tilt = (form: Linear): Linear => {
    const value = valueAt(form, point);
    if (value === 0) return form;
    const tilted = combine(form, N.negate(N.divide(value, error)), lost);
    return scale(N.divide(1, tilted.coefficients.reduce(N.gcd, 0) || 1), tilted);
  };
  return {
    equalities: hull.equalities.filter((form) => form !== lost).map(tilt),
    faces: [...hull.faces.map(tilt), scale(N.isPositive(error) ? -1 : 1, lost)],
  };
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
