// Arithmetic and order, on integers and on the numbers of numeric_std.
import type { Term } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { isDefined, isNumber, operandOf } from "./numbers.ts";
import type { Check } from "./run.ts";
import type { ArithmeticOperator, RelationalOperator } from "./syntax.ts";
import {
  add,
  all,
  atMost,
  type Bounded,
  choose,
  constant,
  div,
  equals,
  fit,
  less,
  minus,
  mod,
  multiply,
  negate,
  subtract,
  within,
  wrap,
  ZERO,
} from "./terms.ts";
import {
  contains,
  describe,
  INTEGER,
  type IntegerType,
  isNumberType,
  NATURAL,
  type NumberType,
  numberType,
  type Type,
  UNIVERSAL_INTEGER,
} from "./types.ts";
import { type Scalar, scalar, type Value } from "./values.ts";

export const OUT_OF_RANGE = "a value is out of range";

type Numeric = Scalar & { readonly type: IntegerType | NumberType };

export function isNumeric(value: Value): value is Numeric {
  return value.type.kind === "integer" || isNumber(value);
}

function numeric(value: Value): Numeric {
  demand(isNumeric(value), `a number is needed here, not ${describe(value.type)}`);
  return value;
}

function isUniversal(type: Type): boolean {
  return type.kind === "integer" && type.isUniversal === true;
}

/** A literal becomes an `integer` where it meets anything but another literal (9.3.6). */
export function demandConvertible(value: Scalar): void {
  const isTooLarge = isUniversal(value.type) && !contains(INTEGER, value);
  demand(!isTooLarge, `${value.term.name} is not an integer`);
}

/** An exact result as a value of its type. A number wraps around, and an integer must fit. */
export function resultOf(check: Check, exact: Bounded, type: Numeric["type"]): Scalar {
  if (isNumberType(type)) return scalar(type, wrap(exact, type));
  // Tools differ on how many bits they compute literals with.
  demand(!type.isUniversal || contains(INTEGER, exact), "these literals overflow an integer");
  check(within(exact, INTEGER), "an integer overflows");
  return scalar(type.isUniversal ? type : INTEGER, fit(exact, INTEGER, exact));
}

export function unary(check: Check, operator: "negation" | "abs", value: Value): Scalar {
  const operand = numeric(value);
  demand(operand.type.kind !== "unsigned", "an unsigned has no sign to change");
  const a = operandOf(check, operand);
  const exact = operator === "abs" ? choose(less(a, ZERO), minus(a), a) : minus(a);
  return resultOf(check, exact, operand.type);
}

/** The type of the operands: that of the first number among them, if there is one. */
function commonType(left: Numeric, right: Numeric): Numeric["type"] {
  if (isUniversal(left.type) && isUniversal(right.type)) return UNIVERSAL_INTEGER;
  demandConvertible(left);
  demandConvertible(right);
  const [first, second] = [left.type, right.type].filter(isNumberType);
  demand(!second || first.kind === second.kind, "signed and unsigned do not mix");
  return first ?? INTEGER;
}

/** `/` and `rem` round towards zero, and `mod` has the sign of the divisor (9.2.7). */
function exactly(check: Check, operator: ArithmeticOperator, a: Bounded, b: Bounded): Bounded {
  if (operator === "+") return add(a, b);
  if (operator === "-") return subtract(a, b);
  if (operator === "*") return multiply(a, b);
  check(negate(equals(b, ZERO)), "a division by zero");
  const divide = operator === "/" ? div : mod;
  const signGiver = operator === "mod" ? b : a;
  return choose(atMost(ZERO, signGiver), divide(a, b), minus(divide(minus(a), b)));
}

function resultWidth(operator: ArithmeticOperator, left: number, right: number): number {
  switch (operator) {
    case "+":
    case "-":
      return Math.max(left, right);
    case "*":
      return left + right;
    case "/":
      return left;
    case "mod":
    case "rem":
      return right;
  }
}

export function arithmetic(
  check: Check,
  operator: ArithmeticOperator,
  first: Value,
  second: Value,
): Scalar {
  const [left, right] = [numeric(first), numeric(second)];
  const type = commonType(left, right);
  const [a, b] = [operandOf(check, left), operandOf(check, right)];
  if (!isNumberType(type)) return resultOf(check, exactly(check, operator, a, b), type);
  // An integer takes the width of the number beside it. That it loses bits counts as an error.
  const [m, n] = [left, right].map((operand) => {
    if (isNumberType(operand.type)) return operand.type.width;
    check(within(operand, type), OUT_OF_RANGE);
    return type.width;
  });
  const resultType = numberType(type.kind, resultWidth(operator, m, n));
  return resultOf(check, exactly(check, operator, a, b), resultType);
}

/** In numeric_std every relation but `/=` is false of a number with a metavalue. */
export function compare(operator: RelationalOperator, a: Bounded, b: Bounded): Term {
  switch (operator) {
    case "=":
      return all([isDefined(a), isDefined(b), equals(a, b)]);
    case "<":
      return all([isDefined(a), isDefined(b), less(a, b)]);
    case "<=":
      return all([isDefined(a), isDefined(b), atMost(a, b)]);
    case "/=":
      return negate(compare("=", a, b));
    case ">":
      return compare("<", b, a);
    case ">=":
      return compare("<=", b, a);
  }
}

export function compareNumeric(
  check: Check,
  operator: RelationalOperator,
  first: Value,
  second: Value,
): Term {
  const [left, right] = [numeric(first), numeric(second)];
  const type = commonType(left, right);
  const [a, b] = [operandOf(check, left), operandOf(check, right)];
  const integer = [left, right].find((operand) => !isNumber(operand));
  if (integer && type.kind === "unsigned") check(within(integer, NATURAL), OUT_OF_RANGE);
  return compare(operator, a, b);
}

/** A bound or a width. Its term must be a numeral, though its text need not be static. */
export function knownInteger(value: Value): bigint {
  const known = value.kind === "scalar" && value.type.kind === "integer" && value.term.value;
  demand(known, "a constant integer is needed here");
  return known.n;
}

/** `**`, of two integers whose values are known. */
export function power(check: Check, left: Value, right: Value): Scalar {
  const [base, exponent] = [knownInteger(left), knownInteger(right)];
  demand(exponent >= 0n && exponent <= 64n, "an exponent must be from 0 to 64");
  demandConvertible(numeric(left));
  return resultOf(check, constant(base ** exponent), numeric(left).type);
}
