// Conversions, slices and `&` of numbers by arithmetic. They mean what they mean by way of bits,
// and a proof about them needs no case for each bit.
import { type NumberValue, numberOfBits, operandOf } from "./numbers.ts";
import type { Check } from "./run.ts";
import { add, type Bounded, type Bounds, constant, div, multiply, wrap } from "./terms.ts";
import { isNumberType, lengthOf, type NumberType, numberType } from "./types.ts";
import { type Scalar, scalar, scalarsOf, type Value } from "./values.ts";

export function timesPower(a: Bounded, bits: number): Bounded {
  return bits === 0 ? a : multiply(constant(1n << BigInt(bits)), a);
}

/** Without its lowest bits. */
export function overPower(a: Bounded, bits: number): Bounded {
  if (bits === 0) return a;
  const count = BigInt(bits);
  return { ...div(a, constant(1n << count)), low: a.low >> count, high: a.high >> count };
}

export function converted(check: Check, value: NumberValue, kind: NumberType["kind"]): Scalar {
  const type = numberType(kind, value.type.width);
  return scalar(type, wrap(operandOf(check, value), type));
}

export function sliceOfNumber(check: Check, value: NumberValue, slice: Bounds): Scalar {
  const type = numberType(value.type.kind, lengthOf(slice));
  return scalar(type, wrap(overPower(operandOf(check, value), Number(slice.low)), type));
}

/** Each operand is a number of that kind, a bit or a string. */
export function joined(check: Check, kind: NumberType["kind"], left: Value, right: Value): Scalar {
  const [high, low] = [left, right].map(
    (value) =>
      (isNumberType(value.type)
        ? value
        : numberOfBits(check, kind, scalarsOf(value))) as NumberValue,
  );
  const type = numberType(kind, high.type.width + low.type.width);
  const upper = timesPower(operandOf(check, high), low.type.width);
  return scalar(type, add(upper, converted(check, low, "unsigned")));
}
