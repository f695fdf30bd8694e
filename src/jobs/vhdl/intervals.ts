// Intervals of integers, and the VHDL types that hold them.
import type { Term } from "../../trusted/terms.ts";

export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export interface NumberType {
  readonly kind: "signed" | "unsigned";
  readonly width: number;
}

function least(a: bigint, b: bigint): bigint {
  if (a < b) return a;
  return b;
}

function greatest(a: bigint, b: bigint): bigint {
  return a === least(a, b) ? b : a;
}

export function spanning(...values: bigint[]): Interval {
  return { low: values.reduce(least), high: values.reduce(greatest) };
}

/** An absent interval is empty. */
export function join(a?: Interval, b?: Interval): Interval | undefined {
  if (!a || !b) return a ?? b;
  return { low: least(a.low, b.low), high: greatest(a.high, b.high) };
}

export function meet(a?: Interval, b?: Interval): Interval | undefined {
  if (!a || !b) return undefined;
  const [low, high] = [greatest(a.low, b.low), least(a.high, b.high)];
  return low <= high ? { low, high } : undefined;
}

export function contains(outer: Interval, inner: Interval): boolean {
  return outer.low <= inner.low && inner.high <= outer.high;
}

export function isSame(a?: Interval, b?: Interval): boolean {
  return a?.low === b?.low && a?.high === b?.high;
}

/** The width of the narrowest `signed` that holds all these values. */
export function bitsFor(...values: bigint[]): number {
  const digits = (value: bigint): number => (value === 0n ? 0 : value.toString(2).length);
  return 1 + Math.max(1, ...values.map((value) => digits(value < 0n ? ~value : value)));
}

export function signedFor({ low, high }: Interval): NumberType {
  return { kind: "signed", width: bitsFor(low, high) };
}

export function narrowestFor(interval: Interval): NumberType {
  if (interval.low < 0n) return signedFor(interval);
  return { kind: "unsigned", width: bitsFor(interval.high) - 1 };
}

export function valuesOf({ kind, width }: NumberType): Interval {
  const count = 1n << BigInt(width);
  return kind === "signed"
    ? { low: -count / 2n, high: count / 2n - 1n }
    : { low: 0n, high: count - 1n };
}

function quotient(a: bigint, b: bigint): bigint {
  const size = b < 0n ? -b : b;
  return (a - (((a % size) + size) % size)) / b;
}

/** As the hardware divides: by 1 in place of 0. */
function divided(op: string, a: Interval, b: Interval): Interval {
  const units = [1n, -1n].filter((unit) => b.low <= unit && unit <= b.high);
  const divisors = [b.low || 1n, b.high || 1n, ...units];
  if (op === "div") {
    return spanning(...divisors.flatMap((d) => [quotient(a.low, d), quotient(a.high, d)]));
  }
  const largest = spanning(...divisors.map((d) => (d < 0n ? -d : d))).high - 1n;
  return { low: 0n, high: a.low >= 0n && a.high < largest ? a.high : largest };
}

function combined(op: string, a: Interval, b: Interval): Interval {
  if (op === "+") return { low: a.low + b.low, high: a.high + b.high };
  if (op === "-") return { low: a.low - b.high, high: a.high - b.low };
  if (op === "*") return spanning(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
  return divided(op, a, b);
}

/** Of an arithmetic term, by those of its operands. */
export function resultOf({ op, args }: Term, operands: readonly Interval[]): Interval {
  const [{ low, high }] = operands;
  if (op === "-" && args.length === 1) return { low: -high, high: -low };
  const result = operands.reduce((a, b) => combined(op, a, b));
  const isSquare = op === "*" && args.length === 2 && args[0] === args[1];
  return isSquare && result.low < 0n ? { ...result, low: 0n } : result;
}
