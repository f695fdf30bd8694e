import { LIMITS, spend } from "../limits.ts";
import { demand } from "../refusal.ts";

/** n / d in lowest terms, with d > 0. */
export interface Rational {
  readonly n: bigint;
  readonly d: bigint;
}

const LARGEST = 1n << BigInt(LIMITS.numberBits);
const SMALLEST = -LARGEST;
const TOO_LONG = `a number is longer than the limit of ${LIMITS.numberBits} bits`;

const LONG = 1n << 256n;

/** What it costs to calculate with `n`. The cost of a product is the product of the costs. */
export function cost(n: bigint): number {
  return -LONG < n && n < LONG ? 1 : 10;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    spend(cost(b));
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0n ? -a : a;
}

export function rational(n: bigint, d = 1n): Rational {
  // A long result pays for the products that made it.
  spend(Math.max(cost(n), cost(d)) ** 2);
  if (d !== 1n) {
    demand(d !== 0n, "a denominator is zero");
    const common = d < 0n ? -gcd(n, d) : gcd(n, d);
    n /= common;
    d /= common;
  }
  demand(SMALLEST < n && n < LARGEST && d < LARGEST, TOO_LONG);
  return { n, d };
}

export const ZERO = rational(0n);
export const ONE = rational(1n);

export function add(a: Rational, b: Rational): Rational {
  return rational(a.n * b.d + b.n * a.d, a.d * b.d);
}

export function negate(a: Rational): Rational {
  return { n: -a.n, d: a.d };
}

export function multiply(a: Rational, b: Rational): Rational {
  return rational(a.n * b.n, a.d * b.d);
}

export function divide(a: Rational, b: Rational): Rational {
  return rational(a.n * b.d, a.d * b.n);
}

export function floor({ n, d }: Rational): Rational {
  spend(cost(n) * cost(d));
  return rational(n % d < 0n ? n / d - 1n : n / d);
}

export function less(a: Rational, b: Rational): boolean {
  spend(cost(a.n) * cost(b.d) + cost(b.n) * cost(a.d));
  return a.n * b.d < b.n * a.d;
}

/** Reads `-12`, `1.25` or `5/4`. */
export function parseRational(text: string): Rational {
  demand(text.length <= LIMITS.numberBits, TOO_LONG);
  spend(4 + text.length);
  const match = /^(-?\d+)(?:\.(\d+)|\/(\d+))?$/.exec(text);
  demand(match, `"${text}" is not a number`);
  const [, whole, decimals = "", denominator = "1"] = match;
  return rational(BigInt(whole + decimals), BigInt(denominator) * 10n ** BigInt(decimals.length));
}

export function formatRational({ n, d }: Rational): string {
  return d === 1n ? `${n}` : `${n}/${d}`;
}

/** The value of an arithmetic operator. Any other has none, and neither has a division by zero. */
export function calculate(op: string, values: readonly Rational[]): Rational | undefined {
  const [a, b] = values;
  if (op === "+") return values.reduce(add);
  if (op === "-") return b ? add(a, negate(b)) : negate(a);
  if (op === "*") return multiply(a, b);
  if (op === "to_real") return a;
  if (op === "to_int") return floor(a);
  if (op === "/" && b.n !== 0n) return divide(a, b);
  if (op === "div" && b.n !== 0n) return rational((a.n - remainder(a.n, b.n)) / b.n);
  if (op === "mod" && b.n !== 0n) return rational(remainder(a.n, b.n));
  return undefined;
}

/** Euclidean: never negative. */
function remainder(a: bigint, b: bigint): bigint {
  spend(cost(a) * cost(b));
  const size = b < 0n ? -b : b;
  return ((a % size) + size) % size;
}
