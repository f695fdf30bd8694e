// The shifts and rotations of numeric_std and std_logic_1164.
import { demand } from "../../refusal.ts";
import { demandConvertible, OUT_OF_RANGE } from "./arithmetic.ts";
import { level } from "./logic.ts";
import { isNumber, type NumberValue, operandOf } from "./numbers.ts";
import type { Check } from "./run.ts";
import type { ShiftFunction, ShiftOperator } from "./syntax.ts";
import {
  add,
  atMost,
  type Bounded,
  constant,
  greatest,
  least,
  less,
  minus,
  mod,
  within,
  wrap,
  ZERO,
} from "./terms.ts";
import { baseNameOf, describe, INTEGER, NATURAL, numberType } from "./types.ts";
import { type ArrayValue, arrayOf, chooseValue, scalar, type Value } from "./values.ts";
import { overPower, timesPower } from "./whole-numbers.ts";

/** What comes in at the left: '0', the sign, or what went out. At the right it is '0' or the last. */
type Filling = "zero" | "sign" | "around";

const SHIFTS: Record<ShiftOperator | ShiftFunction, { isLeft: boolean; filling: Filling }> = {
  sll: { isLeft: true, filling: "zero" },
  srl: { isLeft: false, filling: "zero" },
  sla: { isLeft: true, filling: "sign" },
  sra: { isLeft: false, filling: "sign" },
  rol: { isLeft: true, filling: "around" },
  ror: { isLeft: false, filling: "around" },
  shift_left: { isLeft: true, filling: "sign" },
  shift_right: { isLeft: false, filling: "sign" },
  rotate_left: { isLeft: true, filling: "around" },
  rotate_right: { isLeft: false, filling: "around" },
};

/** By `count` places to the left, which for a rotation is from 0 to the width less one. */
function movedNumber(
  a: Bounded,
  type: NumberValue["type"],
  filling: Filling,
  count: number,
): Value {
  const { width } = type;
  const bits = wrap(a, numberType("unsigned", width));
  const result = (exact: Bounded): Value => scalar(type, wrap(exact, type));
  if (count === 0) return result(a);
  if (count < 0) return result(overPower(filling === "sign" ? a : bits, -count));
  if (filling !== "around") return result(count < width ? timesPower(a, count) : ZERO);
  const kept = mod(bits, constant(1n << BigInt(width - count)));
  return result(add(timesPower(kept, count), overPower(bits, width - count)));
}

function movedBits({ type, parts }: ArrayValue, filling: Filling, count: number): Value {
  const sourceOf = (i: number): Value =>
    filling === "around" ? parts[(i + count) % parts.length] : (parts[i + count] ?? level("0"));
  return arrayOf(
    type,
    parts.map((_, i) => sourceOf(i)),
  );
}

/** A choice among the counts that make a difference. Any beyond the length acts as the length. */
function byCount(count: Bounded, length: number, moved: (count: number) => Value): Value {
  const clamped = (n: bigint): number =>
    Number(least(greatest(n, BigInt(-length)), BigInt(length)));
  let value = moved(clamped(count.high));
  for (let n = clamped(count.high) - 1; n >= clamped(count.low); n--) {
    value = chooseValue(atMost(count, constant(n)), moved(n), value);
  }
  return value;
}

export function shift(
  check: Check,
  name: ShiftOperator | ShiftFunction,
  value: Value,
  by: Value,
): Value {
  const { isLeft, filling } = SHIFTS[name];
  const isFunction = name.includes("_");
  const isVector = value.kind === "array" && baseNameOf(value.type) === "std_logic_vector";
  const isTaken = isNumber(value) || (isVector && !isFunction && filling !== "sign");
  demand(isTaken, `${name} does not take ${describe(value.type)}`);
  const isCount = by.kind === "scalar" && by.type.kind === "integer";
  demand(isCount, `the count of ${name} must be an integer, not ${describe(by.type)}`);
  demandConvertible(by);
  const number = isNumber(value) && operandOf(check, value);
  if (isFunction) check(within(by, NATURAL), OUT_OF_RANGE);
  // An operator negates a negative count.
  else check(less(constant(INTEGER.low), by), "an integer overflows");

  const length = isNumber(value) ? value.type.width : (value as ArrayValue).parts.length;
  const leftwards = isLeft ? by : minus(by);
  const count = filling === "around" ? mod(leftwards, constant(length)) : leftwards;
  return byCount(count, length, (n) =>
    number
      ? movedNumber(number, (value as NumberValue).type, filling, n)
      : movedBits(value as ArrayValue, filling, n),
  );
}
