// What is left once the bounds have a rational solution: disequalities, integers, and a value for δ.
import type { Bounds } from "./bounds.ts";
import { sumsToBranchOn } from "./diophantine.ts";
import { combine, constantForm, type Form, type Unknown, variableForm } from "./form.ts";
import * as N from "./numbers.ts";
import type { Column } from "./simplex.ts";

/** Every so many branches, the bounds that are merely tight count as equations too. */
const CUT_PERIOD = 3;
const LARGEST_CUT_COEFFICIENT = 1000;

type Point = Pick<Column, "value" | "delta">;

function isWhole({ value, delta }: Point): boolean {
  return delta === 0 && N.isInteger(value);
}

function isFixed({ lower, upper }: Column): boolean {
  return lower !== undefined && upper !== undefined && N.compare(lower.value, upper.value) === 0;
}

function isTight(column: Column): boolean {
  const { lower, upper } = column;
  const meets = (lower && column.against(lower) === 0) || (upper && column.against(upper) === 0);
  return meets === true && column.delta === 0;
}

/**
 * A form f over integers such that the current solution is strictly between f = 0 and f = 1, or
 * nothing if each of `integers` is whole. `round` counts the branches of this query.
 */
export function integerSplit<V extends Unknown>(
  bounds: Bounds<V>,
  integers: readonly V[],
  round: number,
): Form<V> | undefined {
  const fractional = integers.filter((variable) => !isWhole(bounds.find(variable) as Column));
  if (fractional.length === 0) return undefined;
  const cuts =
    round % CUT_PERIOD === CUT_PERIOD - 1 ? sumsFrom(bounds, isTight).filter(isModest) : [];
  const parameters = round > 0 && cuts.length === 0 ? sumsFrom(bounds, isFixed) : [];
  const sums = [cuts, parameters, fractional.map(variableForm)].find(
    ({ length }) => length > 0,
  ) as Form<V>[];
  const sum = sums[round % sums.length];
  const { value, delta } = pointOf(bounds, sum);
  const below = N.isInteger(value) && !N.isPositive(delta) ? N.subtract(value, 1) : N.floor(value);
  return combine(sum, -1, constantForm(below));
}

function pointOf<V extends Unknown>(bounds: Bounds<V>, sum: Form<V>): Point {
  let value: N.Num = 0;
  let delta: N.Num = 0;
  sum.variables.forEach((variable, i) => {
    const column = bounds.find(variable) as Column;
    value = N.add(value, N.multiply(sum.coefficients[i], column.value));
    delta = N.add(delta, N.multiply(sum.coefficients[i], column.delta));
  });
  return { value, delta };
}

function isModest({ coefficients }: Form<Unknown>): boolean {
  return coefficients.every((c) => N.compare(N.absolute(c), LARGEST_CUT_COEFFICIENT) <= 0);
}

/** Sums that are fractional now, found by taking the columns that `count` as equations. */
function sumsFrom<V extends Unknown>(
  bounds: Bounds<V>,
  counts: (column: Column) => boolean,
): Form<V>[] {
  const equations = bounds.simplex.columns
    .filter(counts)
    .map((column) => combine(bounds.sums[column.id], -1, constantForm(column.value)));
  const sums = sumsToBranchOn(equations).map((sum) => ({ ...sum, constant: 0 }));
  return sums.filter((sum) => !isWhole(pointOf(bounds, sum)));
}

/** A positive δ that keeps every bound and every disequality. */
export function concreteDelta<V extends Unknown>(bounds: Bounds<V>): N.Num {
  let delta: N.Num = 1;
  const keep = (gap: N.Num, slope: N.Num): void => {
    if (gap === 0 || slope === 0 || N.isPositive(gap) === N.isPositive(slope)) return;
    const crossing = N.negate(N.divide(gap, slope));
    while (N.compare(delta, crossing) >= 0) delta = N.divide(delta, 2);
  };
  for (const column of bounds.simplex.columns) {
    for (const bound of [column.lower, column.upper]) {
      if (bound) keep(N.subtract(column.value, bound.value), N.subtract(column.delta, bound.delta));
    }
  }
  for (const { atom } of bounds.disequalities) {
    keep(N.subtract(atom.column.value, atom.holds.value), atom.column.delta);
  }
  return delta;
}
