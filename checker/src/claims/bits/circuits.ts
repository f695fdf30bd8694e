// Exact arithmetic on bounded integers, each given by formulas for its bits. Nothing wraps here:
// a result has as many bits as its bounds need.
import { and, FALSE, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { both, differ, either, invert, select } from "../../words/gates.ts";
import { power } from "../../words/word.ts";

export interface Bounds {
  readonly low: bigint;
  readonly high: bigint;
}

/** In two's complement, the lowest first. The last is the sign, and stands for all above it too. */
export interface Bits extends Bounds {
  readonly bits: readonly Term[];
}

/** The bits that the numbers within the bounds need, besides a sign. */
export function magnitudeOf({ low, high }: Bounds): number {
  const length = (n: bigint): number => (n === 0n ? 0 : n.toString(2).length);
  return Math.max(length(low < 0n ? ~low : low), length(high < 0n ? ~high : high));
}

export function boundsOf(values: readonly bigint[]): Bounds {
  const sorted = values.toSorted((a, b) => Math.sign(Number(a - b)));
  return { low: sorted[0], high: sorted[sorted.length - 1] };
}

export function bitAt({ bits }: Pick<Bits, "bits">, index: number): Term {
  return bits[Math.min(index, bits.length - 1)];
}

/** The number within `bounds` whose bits are `bit(0)`, `bit(1)`, …, which are asked for in order. */
export function within({ low, high }: Bounds, bit: (index: number) => Term): Bits {
  const size = magnitudeOf({ low, high });
  spend(4 * size);
  const bits = Array.from({ length: size }, (_, index) => bit(index));
  return { low, high, bits: [...bits, low >= 0n ? FALSE : high < 0n ? TRUE : bit(size)] };
}

export function constant(value: bigint): Bits {
  return within({ low: value, high: value }, (i) => ((value >> BigInt(i)) & 1n ? TRUE : FALSE));
}

/** a + b + carry, which the caller knows to be within `bounds`. */
function ripple(a: Bits, b: Bits, carryIn: Term, bounds: Bounds): Bits {
  let carry = carryIn;
  return within(bounds, (index) => {
    const [x, y] = [bitAt(a, index), bitAt(b, index)];
    const odd = differ(x, y);
    const bit = differ(odd, carry);
    carry = either(both(x, y), both(odd, carry));
    return bit;
  });
}

export function add(a: Bits, b: Bits): Bits {
  return ripple(a, b, FALSE, { low: a.low + b.low, high: a.high + b.high });
}

/** −1 − a */
function complement({ low, high, bits }: Bits): Bits {
  return { low: ~high, high: ~low, bits: bits.map(invert) };
}

export function subtract(a: Bits, b: Bits): Bits {
  return ripple(a, complement(b), TRUE, { low: a.low - b.high, high: a.high - b.low });
}

/** The same number, which the caller knows to be within `bounds`. */
export function narrowed(a: Bits, bounds: Bounds): Bits {
  return within(bounds, (index) => bitAt(a, index));
}

export function choose(condition: Term, yes: Bits, no: Bits): Bits {
  const bounds = boundsOf([yes.low, yes.high, no.low, no.high]);
  return within(bounds, (index) => select(condition, bitAt(yes, index), bitAt(no, index)));
}

export function multiply(a: Bits, b: Bits): Bits {
  // Each bit of b that can be set costs an adder, so a constant goes there.
  if (a.low === a.high && b.low !== b.high) return multiply(b, a);
  const zero = constant(0n);
  let total = zero;
  for (const [place, bit] of b.bits.entries()) {
    if (bit === FALSE) continue;
    const bounds = { low: a.low * power(place), high: a.high * power(place) };
    const shifted = within(bounds, (index) => (index < place ? FALSE : bitAt(a, index - place)));
    total = (place === b.bits.length - 1 ? subtract : add)(total, choose(bit, shifted, zero));
  }
  return narrowed(
    total,
    boundsOf([a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high]),
  );
}

export function equal(a: Bits, b: Bits): Term {
  if (a.high < b.low || b.high < a.low) return FALSE;
  const length = Math.max(a.bits.length, b.bits.length);
  const alike = Array.from({ length }, (_, i) => invert(differ(bitAt(a, i), bitAt(b, i))));
  return alike.includes(FALSE) ? FALSE : and([...new Set(alike)].filter((bit) => bit !== TRUE));
}

export function less(a: Bits, b: Bits): Term {
  if (a.high < b.low || b.high <= a.low) return a.high < b.low ? TRUE : FALSE;
  const sign = Math.max(a.bits.length, b.bits.length) - 1;
  let isLess = FALSE;
  for (let index = 0; index <= sign; index++) {
    const [x, y] = [bitAt(a, index), bitAt(b, index)];
    const [clear, set] = index === sign ? [invert(y), x] : [invert(x), y];
    isLess = either(both(clear, set), both(either(clear, set), isLess));
  }
  return isLess;
}

/** Long division, of a number that is not negative. */
function divideNatural(a: Bits, b: Bits): { div: Bits; mod: Bits } {
  const digits: Term[] = [];
  let rest = constant(0n);
  for (let place = a.bits.length - 1; place >= 0; place--) {
    const raised = { low: 0n, high: 2n * rest.high + 1n, bits: [a.bits[place], ...rest.bits] };
    const fits = invert(less(raised, b));
    digits[place] = fits;
    const { high } = boundsOf([-raised.high, 1n - b.high]);
    rest = narrowed(choose(fits, subtract(raised, b), raised), { low: 0n, high: -high });
  }
  return { div: within({ low: 0n, high: a.high }, (index) => digits[index]), mod: rest };
}

/** Rounds down. The divisor must be positive. */
export function divide(a: Bits, b: Bits): { div: Bits; mod: Bits } {
  const places = magnitudeOf(b) - 1;
  if (b.low === power(places) && b.high === b.low) {
    const bounds = { low: a.low >> BigInt(places), high: a.high >> BigInt(places) };
    const mod = narrowed(a, { low: 0n, high: b.high - 1n });
    return { div: within(bounds, (index) => bitAt(a, index + places)), mod };
  }
  // Where a is negative, −1 − a is not, and a = b·(−1 − q) + (b − 1 − r) for its q and r.
  const sign = a.bits[a.bits.length - 1];
  const bounds = { low: 0n, high: boundsOf([~a.low, a.high]).high };
  const { div, mod } = divideNatural(
    within(bounds, (i) => differ(a.bits[i], sign)),
    b,
  );
  if (a.low >= 0n) return { div, mod };
  const rest = choose(sign, add(b, complement(mod)), mod);
  return {
    div: choose(sign, complement(div), div),
    mod: narrowed(rest, { low: 0n, high: b.high - 1n }),
  };
}
