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

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    spend(1);
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0n ? -a : a;
}

export function rational(n: bigint, d = 1n): Rational {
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
  return rational(n % d < 0n ? n / d - 1n : n / d);
}

export function less(a: Rational, b: Rational): boolean {
  return a.n * b.d < b.n * a.d;
}

/** Reads `-12`, `1.25` or `5/4`. */
export function parseRational(text: string): Rational {
  demand(text.length <= LIMITS.numberBits, TOO_LONG);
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
  switch (op) {
    case "+":
      return values.reduce(add);
    case "-":
      return b ? add(a, negate(b)) : negate(a);
    case "*":
      return multiply(a, b);
    case "/":
      return b.n === 0n ? undefined : divide(a, b);
    case "div":
      return b.n === 0n ? undefined : rational((a.n - remainder(a.n, b.n)) / b.n);
    case "mod":
      return b.n === 0n ? undefined : rational(remainder(a.n, b.n));
    case "to_real":
      return a;
    case "to_int":
      return floor(a);
    default:
      return undefined;
  }
}

/** Euclidean: never negative. */
function remainder(a: bigint, b: bigint): bigint {
  const size = b < 0n ? -b : b;
  return ((a % size) + size) % size;
}
