// Between the bits of a `signed` or an `unsigned` and the number that stands for them.
//
// Within a run, a metavalue in a number is a run-time error, and a number that is still undefined
// is the one past the last of its type. At the reset edge, which no step shows, no error can be
// raised: there a number may be marked `mayBeMeta`, and gives what numeric_std gives.
import { symbol, type Term, TRUE } from "../../formulas.ts";
import { isLevel } from "./logic.ts";
import type { Check } from "./run.ts";
import {
  add,
  all,
  type Bounded,
  choose,
  constant,
  div,
  fit,
  mod,
  multiply,
  within,
  wrap,
  ZERO,
} from "./terms.ts";
import { isNumberType, type NumberType, numberType, STD_LOGIC } from "./types.ts";
import { type Scalar, scalar, type Value } from "./values.ts";

export type NumberValue = Scalar & { readonly type: NumberType };

export const METAVALUE = "a metavalue in a number";
const ONE = constant(1);
const TWO = constant(2);

export function isNumber(value: Value): value is NumberValue {
  return isNumberType(value.type);
}

export function undefinedNumber(type: NumberType): Bounded {
  return constant(type.high + 1n);
}

/** That a number has no metavalue. Of one that may have, nothing is known. */
export function isDefined({ term, mayBeMeta }: Bounded): Term {
  return mayBeMeta ? symbol("%defined", "Bool", [term]) : TRUE;
}

/** An integer or a number, ready to compute with. What comes of 'U' need not be 'U'. */
export function operandOf(check: Check, value: Scalar): Bounded {
  if (!isNumber(value)) return value;
  check(within(value, value.type), METAVALUE);
  return { ...fit(value, value.type, value), hasOtherMeta: value.mayBeMeta };
}

/** From the left. */
export function bitsOfNumber(check: Check, value: NumberValue): Scalar[] {
  const number = operandOf(check, value);
  const bits: Scalar[] = [];
  for (let i = value.type.width - 1; i >= 0; i--) {
    const { term, low, high } = mod(div(number, constant(2n ** BigInt(i))), TWO);
    const bit = number.mayBeMeta
      ? { term: symbol("%level", "Int", [term]), low: STD_LOGIC.low, high: STD_LOGIC.high }
      : { term, low, high };
    bits.push(scalar(STD_LOGIC, bit));
  }
  return bits;
}

export function numberOfBits(
  check: Check,
  kind: NumberType["kind"],
  bits: readonly Bounded[],
): Scalar {
  const type = numberType(kind, bits.length);
  check(all(bits.map((bit) => isLevel(bit, "01"))), METAVALUE);
  const digits = bits.map((bit) => choose(isLevel(bit, "1"), ONE, ZERO));
  const sum = digits.reduce((high, digit) => add(multiply(TWO, high), digit));
  return scalar(type, wrap(sum, type));
}
