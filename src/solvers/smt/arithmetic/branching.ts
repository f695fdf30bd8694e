// What is left once the bounds have a rational solution: disequalities, integers, and a value for δ.
import type { Bounds } from "./bounds.ts";
import { sumsToBranchOn } from "./diophantine.ts";
import {
  combine,
  constantForm,
  type Form,
  isIntegral,
  type Unknown,
  variableForm,
} from "./form.ts";
import * as N from "./numbers.ts";
import type { Column } from "./simplex.ts";

const LOOSENESS_BY_ROUND = [0, 1, 2];
/** From this round on, every other branch divides a narrow range. */
const PATIENCE = 3;
const NARROW = 16;
const LARGEST_CUT_COEFFICIENT = 1000;

type Point = Pick<Column, "value" | "delta">;

function isWhole({ value, delta }: Point): boolean {
  return delta === 0 && N.isInteger(value);
}

/** 0 for a column with one possible value, 1 for one with a finite range, and 2 for any other. */
function looseness({ lower, upper }: Column): number {
  if (!lower || !upper) return 2;
  return N.compare(lower.value, upper.value) === 0 ? 0 : 1;
}

function isTight(column: Column): boolean {
  const { lower, upper } = column;
  const meets = (lower && column.against(lower) === 0) || (upper && column.against(upper) === 0);
  return meets === true && column.delta === 0;
}

/**
 * A form f over integers to branch on, as f ≤ 0 or f ≥ 1, where the bounds decide neither; or
 * nothing if each of `integers` is whole. `round` counts the branches of this query.
 */
export function integerSplit<V extends Unknown>(
  bounds: Bounds<V>,
  integers: readonly V[],
  round: number,
): Form<V> | undefined {
  const fractional = integers.filter((variable) => !isWhole(bounds.find(variable) as Column));
  if (fractional.length === 0) return undefined;
  const narrowing = round >= PATIENCE && round % 2 === 1 && narrowSplit(bounds, fractional);
  if (narrowing) return narrowing;
  const variables = fractional.map(variableForm);
  const found = round > 0 ? sumsFrom(bounds, fractional, round) : [];
  const sums = found.length > 0 ? found : variables;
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

/**
 * Sums that are fractional now, found by taking bounds that the solution meets as equations: first
 * those that are, then those with a finite range, and now and then all the others.
 */
function sumsFrom<V extends Unknown>(
  bounds: Bounds<V>,
  fractional: readonly V[],
  round: number,
): Form<V>[] {
  const loosest = LOOSENESS_BY_ROUND[round % LOOSENESS_BY_ROUND.length];
  const tight = bounds.simplex.columns.filter(
    (column) => isTight(column) && looseness(column) <= loosest,
  );
  const equations = tight
    .sort((a, b) => looseness(b) - looseness(a))
    .map((column) => combine(bounds.sums[column.id], -1, constantForm(column.value)));
  const sums = sumsToBranchOn(connected(equations, fractional)).map((sum) => ({
    ...sum,
    constant: 0,
  }));
  return sums.filter((sum) => (loosest === 0 || isModest(sum)) && !isWhole(pointOf(bounds, sum)));
}

/**
 * Halves the narrowest range of whole values, such as a remainder's. This can be done only so often,
 * and it turns bounds into equations, which the Diophantine reasoning decides outright.
 */
function narrowSplit<V extends Unknown>(
  bounds: Bounds<V>,
  fractional: readonly V[],
): Form<V> | undefined {
  const ranged = bounds.simplex.columns.filter((column) => looseness(column) < 2);
  const near = new Set(
    connected(
      ranged.map(({ id }) => bounds.sums[id]),
      fractional,
    ),
  );
  let best: { width: N.Num; split: Form<V> } | undefined;
  for (const { id, lower, upper } of ranged) {
    const sum = bounds.sums[id];
    if (!lower || !upper || !near.has(sum) || !isIntegral(sum)) continue;
    const width = N.subtract(upper.value, lower.value);
    if (width === 0 || N.compare(width, best?.width ?? NARROW) >= 0) continue;
    const middle = N.floor(N.divide(N.add(lower.value, upper.value), 2));
    best = { width, split: combine(sum, -1, constantForm(middle)) };
  }
  return best?.split;
}

/** The equations that share a variable with `seeds`, directly or through others. */
function connected<V extends Unknown>(
  equations: readonly Form<V>[],
  seeds: readonly V[],
): Form<V>[] {
  const reached = new Set(seeds);
  const touches = ({ variables }: Form<V>): boolean =>
    variables.some((variable) => reached.has(variable));
  for (let before = 0; reached.size > before; ) {
    before = reached.size;
    for (const equation of equations)
      if (touches(equation)) for (const v of equation.variables) reached.add(v);
  }
  return equations.filter(touches);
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
