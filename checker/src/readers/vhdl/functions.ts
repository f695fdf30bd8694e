// Type conversions, and the functions of numeric_std.
import { demand } from "../../refusal.ts";
import { demandConvertible, knownInteger, OUT_OF_RANGE, resultOf } from "./arithmetic.ts";
import { isDefined, isNumber, type NumberValue, operandOf } from "./numbers.ts";
import { bitsOf, fromBits, isString } from "./operators.ts";
import type { Check } from "./run.ts";
import { shift } from "./shifts.ts";
import { type FunctionName, VECTOR_TYPES } from "./syntax.ts";
import { add, choose, constant, fit, less, mod, within, wrap, ZERO } from "./terms.ts";
import {
  contains,
  describe,
  INTEGER,
  isBitArray,
  NATURAL,
  type NumberType,
  numberType,
} from "./types.ts";
import { type Scalar, scalar, type Value } from "./values.ts";
import { converted } from "./whole-numbers.ts";

/** A number with a metavalue gives 0. */
function toInteger(check: Check, value: NumberValue): Scalar {
  const number = operandOf(check, value);
  const { term, low, high } = number;
  const exact = choose(isDefined(number), { term, low, high }, ZERO);
  const type = value.type.kind === "unsigned" ? NATURAL : INTEGER;
  return scalar(type, resultOf(check, exact, INTEGER));
}

/** Narrowing a `signed` keeps its sign bit and its lowest bits. */
function resize(check: Check, value: NumberValue, width: number): Scalar {
  const type = numberType(value.type.kind, width);
  const number = operandOf(check, value);
  const lowBits = mod(number, constant(type.high + 1n));
  const sign = choose(less(number, ZERO), constant(type.low), ZERO);
  return scalar(type, fit(number, type, add(lowBits, sign)));
}

function toNumber(check: Check, value: Scalar, type: NumberType): Scalar {
  demandConvertible(value);
  if (type.kind === "unsigned") check(within(value, NATURAL), OUT_OF_RANGE);
  return scalar(type, wrap(value, type));
}

export function call(
  check: Check,
  name: FunctionName,
  operands: readonly Value[],
  wholeNumbers = false,
): Value {
  const isUnary = name === "to_integer" || VECTOR_TYPES.some((type) => type === name);
  const wanted = isUnary ? "one argument" : "two arguments";
  demand(operands.length === (isUnary ? 1 : 2), `${name} takes ${wanted}`);
  const [value, size] = operands;
  const mismatch = `${name} does not take ${describe(value.type)}`;
  switch (name) {
    case "to_integer":
      demand(isNumber(value), mismatch);
      return toInteger(check, value);
    case "resize":
      demand(isNumber(value), mismatch);
      return resize(check, value, Number(knownInteger(size)));
    case "to_signed":
    case "to_unsigned": {
      demand(value.kind === "scalar" && value.type.kind === "integer", mismatch);
      const kind = name === "to_signed" ? "signed" : "unsigned";
      return toNumber(check, value, numberType(kind, Number(knownInteger(size))));
    }
    case "shift_left":
    case "shift_right":
    case "rotate_left":
    case "rotate_right":
      return shift(check, name, value, size);
    case "std_logic_vector":
    case "signed":
    case "unsigned":
      // The operand of a conversion must have a type of its own (9.3.6).
      demand((isBitArray(value.type) && !isString(value)) || isNumber(value), mismatch);
      // The result keeps the indices of the operand.
      demand(
        value.kind !== "array" || contains(NATURAL, value.type.range),
        `an index of ${name} cannot be negative`,
      );
      if (wholeNumbers && isNumber(value) && name !== "std_logic_vector") {
        return converted(check, value, name);
      }
      return fromBits(check, name, bitsOf(check, value));
  }
}
