// Sums of integer terms, as the kernel's arithmetic rule reads them.
import { apply, FALSE, integer, Q, summands, type Term, TRUE } from "../../../trusted/terms.ts";
import { GivesWay } from "../core/bdd.ts";
import { floorDivide, magnitude } from "./intervals.ts";

/** No coefficient is zero. */
export interface Sum {
  readonly coefficients: ReadonlyMap<Term, bigint>;
  readonly constant: bigint;
}

/** `a + factor · b` */
export function plus(a: Sum, factor: bigint, b: Sum): Sum {
  const coefficients = new Map(a.coefficients);
  for (const [atom, coefficient] of b.coefficients) {
    const total = (coefficients.get(atom) ?? 0n) + factor * coefficient;
    if (total === 0n) coefficients.delete(atom);
    else coefficients.set(atom, total);
  }
  return { coefficients, constant: a.constant + factor * b.constant };
}

export function constantSum(constant: bigint): Sum {
  return { coefficients: new Map(), constant };
}

export function atomSum(atom: Term): Sum {
  return { coefficients: new Map([[atom, 1n]]), constant: 0n };
}

export function sumOf(term: Term, known: Map<Term, Sum>): Sum {
  if (term.sort !== "Int") throw new GivesWay(`a term of the sort ${term.sort} has no BDD`);
  if (term.value) return constantSum(term.value.n);
  let sum = known.get(term);
  if (sum) return sum;
  const parts = summands(term);
  sum = parts.length > 0 ? constantSum(0n) : atomSum(term);
  for (const [part, { n }] of parts) sum = plus(sum, n, sumOf(part, known));
  known.set(term, sum);
  return sum;
}

export function termOf({ coefficients, constant }: Sum): Term {
  const parts = [...coefficients]
    .sort(([a], [b]) => a.id - b.id)
    .map(([atom, factor]) => (factor === 1n ? atom : apply("*", [integer(factor), atom])));
  if (constant !== 0n || parts.length === 0) parts.push(integer(constant));
  return parts.length > 1 ? apply("+", parts) : parts[0];
}

export function commonFactor({ coefficients }: Sum): bigint {
  return [...coefficients.values()].reduce((a, b) => Q.gcd(a, magnitude(b)), 0n);
}

/** `sum <= 0` or `sum = 0`, with the same term for sums that differ by a positive factor. */
export function comparison(relation: "<=" | "=", sum: Sum): Term {
  const factor = commonFactor(sum);
  if (factor === 0n)
    return sum.constant === 0n || (relation === "<=" && sum.constant < 0n) ? TRUE : FALSE;
  const unit = relation === "<=" || sum.constant % factor === 0n ? factor : 1n;
  const coefficients = new Map([...sum.coefficients].map(([atom, each]) => [atom, each / unit]));
  const bound = integer(floorDivide(-sum.constant, unit));
  return apply(relation, [termOf({ coefficients, constant: 0n }), bound]);
}
