// Formulas that fit sampled values.
import { apply, equal, implies, integer, ite, not, or, Q, type Term } from "../../trusted/terms.ts";
import type { Column } from "./sample.ts";

/** The most values that a re-encoded register is looked for with. */
const FEW = 32;

/** Where a column first differs from its first value, or -1. */
function firstChange(column: Column): number {
  return column.findIndex((value) => value !== column[0]);
}

export function isConstant(column: Column): boolean {
  return firstChange(column) < 0;
}

export function sameColumn(a: Column, b: Column): boolean {
  return a.every((value, i) => value === b[i]);
}

/** Shared by columns that vary and are linear in each other, and by equal ones that do not vary. */
export function patternOf(column: Column): string {
  const change = firstChange(column);
  if (change < 0) return `always ${column[0]}`;
  const unit = column[change] - column[0];
  let hash = 0;
  for (const value of column) {
    hash = (Math.imul(hash, 1_000_003) + Math.round(((value - column[0]) / unit) * 4093) + 1) | 0;
  }
  return `${hash}`;
}

/** That `term` has a sampled value, where that value is exact. */
export function hasValue(term: Term, value: number): Term | undefined {
  if (term.sort === "Bool") return value ? term : not(term);
  return term.sort === "Int" && Number.isSafeInteger(value)
    ? equal(term, integer(value))
    : undefined;
}

function linear(x: Term, y: Term, [x0, x1]: number[], [y0, y1]: number[]): Term {
  const slope = Q.rational(BigInt(x1) - BigInt(x0), BigInt(y1) - BigInt(y0));
  const times = (factor: bigint, term: Term): Term =>
    factor === 1n ? term : apply("*", [integer(factor), term]);
  const offset = integer(slope.d * BigInt(x0) - slope.n * BigInt(y0));
  return equal(times(slope.d, x), apply("+", [times(slope.n, y), offset]));
}

/** The equation between two terms whose columns have one pattern. */
export function equation(x: Term, y: Term, xs: Column, ys: Column): Term | undefined {
  if (x.sort === y.sort && sameColumn(xs, ys)) return equal(x, y);
  if (![x, y].every(({ sort }) => sort === "Bool" || sort === "Int")) return undefined;
  if (x.sort === "Bool" && y.sort === "Bool") return equal(x, not(y));
  if (x.sort === "Bool") return equation(y, x, ys, xs);
  const change = firstChange(xs);
  if (change < 0) return y.sort === "Bool" ? equal(x, ite(y, integer(1), integer(0))) : undefined;
  const [xPoints, yPoints] = [xs, ys].map((column) => [column[0], column[change]]);
  const exact = [...xPoints, ...yPoints].every(Number.isSafeInteger);
  if (!exact || yPoints[0] === yPoints[1]) return undefined;
  if (y.sort === "Int") return linear(x, y, xPoints, yPoints);
  const [no, yes] = ys[0] ? xPoints.toReversed() : xPoints;
  return equal(x, ite(y, integer(yes), integer(no)));
}

/** Where `code` takes few values and each fixes that of `x`: those values, and what each means. */
export function decoding(x: Term, code: Term, xs: Column, codes: Column): Term[] | undefined {
  const table = new Map<number, number>();
  for (const [i, value] of codes.entries()) {
    if ((table.get(value) ?? xs[i]) !== xs[i]) return undefined;
    if (table.set(value, xs[i]).size > FEW) return undefined;
  }
  const cases: Term[] = [];
  const meanings: Term[] = [];
  for (const [value, meaning] of table) {
    const [premise, conclusion] = [hasValue(code, value), hasValue(x, meaning)];
    if (!premise || !conclusion) return undefined;
    cases.push(premise);
    meanings.push(implies(premise, conclusion));
  }
  return [or(cases), ...meanings];
}
