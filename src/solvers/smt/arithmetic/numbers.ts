// Exact rationals that stay in doubles while their numerators and denominators are safe integers.
import type { Rational } from "../../../trusted/terms.ts";

/** In lowest terms, with `bottom` above 1. */
class Small {
  constructor(
    readonly top: number,
    readonly bottom: number,
  ) {}
}

/** In lowest terms, with a positive `bottom`. One of the two is no safe integer. */
class Large {
  constructor(
    readonly top: bigint,
    readonly bottom: bigint,
  ) {}
}

/** A value has only one of these forms, so `===` against a number is a full comparison. */
export type Num = number | Small | Large;

const LARGEST = Number.MAX_SAFE_INTEGER;
const BIG_LARGEST = BigInt(LARGEST);
const LARGEST_INT32 = 0x7fffffff;

function isSafe(value: number): boolean {
  return value <= LARGEST && value >= -LARGEST;
}

function smallGcd(first: number, second: number): number {
  let a = Math.abs(first);
  let b = Math.abs(second);
  while (a > LARGEST_INT32 || b > LARGEST_INT32) {
    if (b === 0) return a;
    const rest = a % b;
    a = b;
    b = rest;
  }
  // The remainder of 32-bit integers is many times as fast as that of doubles.
  let x = a | 0;
  let y = b | 0;
  while (y !== 0) {
    const rest = (x % y) | 0;
    x = y;
    y = rest;
  }
  return x;
}

export function bigGcd(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  while (b > BIG_LARGEST) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return b === 0n ? a : BigInt(smallGcd(Number(b), Number(a % b)));
}

/** From lowest terms. */
function small(top: number, bottom: number): Num {
  return bottom === 1 ? top : new Small(top, bottom);
}

function large(top: bigint, bottom: bigint): Num {
  const fits = bottom <= BIG_LARGEST && top <= BIG_LARGEST && top >= -BIG_LARGEST;
  return fits ? small(Number(top), Number(bottom)) : new Large(top, bottom);
}

function topOf(a: number | Small): number {
  return typeof a === "number" ? a : a.top;
}

function bottomOf(a: number | Small): number {
  return typeof a === "number" ? 1 : a.bottom;
}

export function isLarge(a: Num): a is Large {
  return a instanceof Large;
}

export function isNum(value: unknown): value is Num {
  return typeof value === "number" || value instanceof Small || value instanceof Large;
}

export function fromRational({ n, d }: Rational): Num {
  return large(n, d);
}

export function fromBigint(value: bigint): Num {
  return large(value, 1n);
}

export function toRational(a: Num): Rational {
  if (typeof a === "number") return { n: BigInt(a), d: 1n };
  return { n: BigInt(a.top), d: BigInt(a.bottom) };
}

export function add(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= LARGEST && sum >= -LARGEST) return sum;
  }
  return slowAdd(a, b);
}

/** Only a factor that the two denominators share can divide the sum's numerator too. */
function slowAdd(a: Num, b: Num): Num {
  if (a === 0) return b;
  if (b === 0) return a;
  if (!isLarge(a) && !isLarge(b)) {
    const p = bottomOf(a);
    const q = bottomOf(b);
    const shared = p === q ? p : p === 1 || q === 1 ? 1 : smallGcd(p, q);
    const left = topOf(a) * (q / shared);
    const right = topOf(b) * (p / shared);
    const top = left + right;
    const bottom = p * (q / shared);
    if (isSafe(left) && isSafe(right) && isSafe(top) && isSafe(bottom)) {
      if (top === 0) return 0;
      const common = shared === 1 ? 1 : smallGcd(top, shared);
      return small(top / common, bottom / common);
    }
  }
  const x = toRational(a);
  const y = toRational(b);
  const shared = x.d === y.d ? x.d : bigGcd(x.d, y.d);
  const top = x.n * (y.d / shared) + y.n * (x.d / shared);
  const common = bigGcd(top, shared);
  return top === 0n ? 0 : large(top / common, (x.d / common) * (y.d / shared));
}

export function negate(a: Num): Num {
  if (typeof a === "number") return 0 - a;
  return isLarge(a) ? new Large(-a.top, a.bottom) : new Small(-a.top, a.bottom);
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
  if (!isLarge(a) && !isLarge(b)) {
    const p = bottomOf(a);
    const q = bottomOf(b);
    const first = q === 1 ? 1 : smallGcd(topOf(a), q);
    const second = p === 1 ? 1 : smallGcd(topOf(b), p);
    const top = (topOf(a) / first) * (topOf(b) / second);
    const bottom = (p / second) * (q / first);
    if (isSafe(top) && isSafe(bottom)) return small(top, bottom);
  }
  const x = toRational(a);
  const y = toRational(b);
  const first = bigGcd(x.n, y.d);
  const second = bigGcd(y.n, x.d);
  return large((x.n / first) * (y.n / second), (x.d / second) * (y.d / first));
}

function inverse(a: Num): Num {
  if (a === 0) throw new RangeError("a division by zero");
  if (isLarge(a)) return a.top < 0n ? new Large(-a.bottom, -a.top) : new Large(a.bottom, a.top);
  const top = topOf(a);
  return top < 0 ? small(-bottomOf(a), -top) : small(bottomOf(a), top);
}

export function divide(a: Num, b: Num): Num {
  if (b === 1 || a === 0) return a;
  if (b === -1) return negate(a);
  if (typeof a === "number" && typeof b === "number" && a % b === 0) return a / b;
  return slowMultiply(a, inverse(b));
}

/** Negative, zero or positive, as a is below, at or above b. */
export function compare(a: Num, b: Num): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  if (!isLarge(a) && !isLarge(b)) {
    // Rounding keeps the order, so two quotients that differ tell it.
    const difference = topOf(a) / bottomOf(a) - topOf(b) / bottomOf(b);
    if (difference !== 0) return difference < 0 ? -1 : 1;
    if (topOf(a) === topOf(b) && bottomOf(a) === bottomOf(b)) return 0;
  }
  const x = toRational(a);
  const y = toRational(b);
  const difference = x.n * y.d - y.n * x.d;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function isPositive(a: Num): boolean {
  return typeof a === "number" ? a > 0 : a.top > 0;
}

export function absolute(a: Num): Num {
  return isPositive(a) ? a : negate(a);
}

export function isInteger(a: Num): boolean {
  return typeof a === "number" || a.bottom === 1n;
}

export function floor(a: Num): Num {
  if (typeof a === "number") return a;
  const { n, d } = toRational(a);
  return fromBigint(n % d < 0n ? n / d - 1n : n / d);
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
  if (typeof a === "number" && typeof b === "number") return smallGcd(a, b);
  const x = toRational(a);
  const y = toRational(b);
  return large(bigGcd(x.n, y.n), (x.d / bigGcd(x.d, y.d)) * y.d);
}

export function format(a: Num): string {
  if (typeof a === "number") return `${a}`;
  return a.bottom === 1n ? `${a.top}` : `${a.top}/${a.bottom}`;
}
