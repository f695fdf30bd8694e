// The least and the greatest value of an integer term, from those of its arguments.
import type { Range } from "../../../trusted/ctl.ts";
import type { Term } from "../../../trusted/terms.ts";

export function hull(values: readonly bigint[]): Range {
  let [low, high] = [values[0], values[0]];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { low, high };
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Rounds down. The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend - (((dividend % divisor) + divisor) % divisor)) / divisor;
}

function quotient(a: Range, b: Range): Range {
  if (b.low > 0n) {
    return hull([a.low, a.high].flatMap((end) => [b.low, b.high].map((d) => floorDivide(end, d))));
  }
  const most = hull([magnitude(a.low), magnitude(a.high)]).high;
  return { low: -most, high: most };
}

/** `args` leaves out the condition of an `ite`. A division by zero is taken not to happen. */
export function rangeFrom({ op, value }: Term, args: readonly Range[]): Range | undefined {
  const [a, b] = args;
  if (value) return { low: value.n, high: value.n };
  if (op === "ite") return hull([a.low, a.high, b.low, b.high]);
  if (op === "+") return args.reduce((x, y) => ({ low: x.low + y.low, high: x.high + y.high }));
  if (op === "-") return hull(b ? [a.low - b.high, a.high - b.low] : [-a.low, -a.high]);
  if (op === "*") return hull([a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high]);
  if (op === "div") return quotient(a, b);
  if (op !== "mod") return undefined;
  return { low: 0n, high: hull([1n, magnitude(b.low), magnitude(b.high)]).high - 1n };
}

export function numberArguments({ op, args }: Term): readonly Term[] {
  return op === "ite" ? args.slice(1) : args;
}
