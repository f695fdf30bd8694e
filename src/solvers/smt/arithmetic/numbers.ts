// Exact rationals that stay in doubles while they are safe integers.
import type { Rational } from "../../../trusted/terms.ts";

/** A safe integer is always a `number`, so `===` against a number is a full comparison. */
export type Num = number | Rational;

const LARGEST = Number.MAX_SAFE_INTEGER;
const BIG_LARGEST = BigInt(LARGEST);

export function bigGcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0n ? -a : a;
}

function fraction(n: bigint, d: bigint): Num {
  if (d !== 1n) {
    const common = d < 0n ? -bigGcd(n, d) : bigGcd(n, d);
    n /= common;
    d /= common;
  }
  return d === 1n && n <= BIG_LARGEST && n >= -BIG_LARGEST ? Number(n) : { n, d };
}

export function fromRational(value: Rational): Num {
  return value.d === 1n ? fraction(value.n, 1n) : value;
}

export function fromBigint(value: bigint): Num {
  return fraction(value, 1n);
}

export function toRational(a: Num): Rational {
  return typeof a === "number" ? { n: BigInt(a), d: 1n } : a;
}

export function add(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= LARGEST && sum >= -LARGEST) return sum;
  }
  return slowAdd(a, b);
}

function slowAdd(a: Num, b: Num): Num {
  if (a === 0) return b;
  if (b === 0) return a;
  const x = toRational(a);
  const y = toRational(b);
  return x.d === y.d ? fraction(x.n + y.n, x.d) : fraction(x.n * y.d + y.n * x.d, x.d * y.d);
}

export function negate(a: Num): Num {
  return typeof a === "number" ? 0 - a : { n: -a.n, d: a.d };
}

export function subtract(a: Num, b: Num): Num {
  return add(a, negate(b));
}

export function multiply(a: Num, b: Num): Num {
  if (a === 0 || b === 0) return 0;
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (product <= LARGEST && product >= -LARGEST) return product;
  }
  return slowMultiply(a, b);
}

function slowMultiply(a: Num, b: Num): Num {
  if (a === 1) return b;
  if (b === 1) return a;
  if (a === -1) return negate(b);
  if (b === -1) return negate(a);
  const x = toRational(a);
  const y = toRational(b);
  return fraction(x.n * y.n, x.d * y.d);
}

export function divide(a: Num, b: Num): Num {
  if (b === 1 || a === 0) return a;
  if (b === -1) return negate(a);
  if (typeof a === "number" && typeof b === "number" && a % b === 0) return a / b;
  const x = toRational(a);
  const y = toRational(b);
  return fraction(x.n * y.d, x.d * y.n);
}

/** Negative, zero or positive, as a is below, at or above b. */
export function compare(a: Num, b: Num): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  const x = toRational(a);
  const y = toRational(b);
  const difference = x.n * y.d - y.n * x.d;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function isPositive(a: Num): boolean {
  return typeof a === "number" ? a > 0 : a.n > 0n;
}

export function absolute(a: Num): Num {
  return isPositive(a) ? a : negate(a);
}

export function isInteger(a: Num): boolean {
  return typeof a === "number" || a.d === 1n;
}

export function floor(a: Num): Num {
  if (typeof a === "number") return a;
  return fraction(a.n % a.d < 0n ? a.n / a.d - 1n : a.n / a.d, 1n);
}

export function ceiling(a: Num): Num {
  return negate(floor(negate(a)));
}

/** a - b·⌊a/b⌋, for a positive b. */
export function modulo(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number") return a % b < 0 ? (a % b) + b : (a % b) + 0;
  return subtract(a, multiply(b, floor(divide(a, b))));
}

/** The largest rational of which both are integer multiples. */
export function gcd(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number") {
    while (b !== 0) {
      const rest: number = a % b;
      a = b;
      b = rest;
    }
    return Math.abs(a);
  }
  const x = toRational(a);
  const y = toRational(b);
  return fraction(bigGcd(x.n * y.d, y.n * x.d), x.d * y.d);
}

export function format(a: Num): string {
  return typeof a === "number" ? `${a}` : a.d === 1n ? `${a.n}` : `${a.n}/${a.d}`;
}
