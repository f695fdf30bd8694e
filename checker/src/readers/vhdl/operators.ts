// Which operands each operator takes, and the operators that apply to composite values.
import { equal, type Term } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { compare, compareNumeric, isNumeric } from "./arithmetic.ts";
import { bitGate, booleanGate } from "./logic.ts";
import { bitsOfNumber, isNumber, METAVALUE, numberOfBits } from "./numbers.ts";
import type { Check } from "./run.ts";
import type { LogicalOperator, RelationalOperator } from "./syntax.ts";
import { all, any, equals, negate, within } from "./terms.ts";
import { outside } from "./tokens.ts";
import {
  type ArrayType,
  baseNameOf,
  describe,
  extentOf,
  isBitArray,
  isNumberType,
  type Type,
  vectorBase,
} from "./types.ts";
import { arrayOf, pairsOf, type Scalar, scalarsOf, type Value } from "./values.ts";
import { joined } from "./whole-numbers.ts";

/** A string literal, or bits joined by `&`. */
export function isString({ type }: Value): boolean {
  return type.kind === "array" && type.name === undefined;
}

/** A bit, an array of bits or a number, as its bits from the left. */
export function bitsOf(check: Check, value: Value): Scalar[] {
  if (isNumber(value)) return bitsOfNumber(check, value);
  const { type } = value;
  const hasBits = type.kind === "std_logic" || isBitArray(type);
  demand(hasBits, `bits are needed here, not ${describe(type)}`);
  return scalarsOf(value);
}

/** A value of the base type of that name, or a string if there is none. */
export function fromBits(check: Check, base: string | undefined, bits: readonly Scalar[]): Value {
  if (base === "signed" || base === "unsigned") return numberOfBits(check, base, bits);
  return arrayOf(vectorBase(base), bits);
}

/** A string takes the base type of what it meets, and keeps its length. */
export function adapt(check: Check, value: Value, other: Type): Value {
  if (!isString(value) || !(isNumberType(other) || isBitArray(other))) return value;
  return fromBits(check, baseNameOf(other), scalarsOf(value));
}

/** The value as one of `type`. An integer's range is not checked here. */
export function convert(check: Check, given: Value, type: Type): Value {
  const value = adapt(check, given, type);
  const [wanted, found] = [describe(type), describe(value.type)];
  demand(wanted === found, `${wanted} is needed here, not ${found}`);
  // An array is matched from the left, and takes the indices of its new subtype.
  return { ...value, type } as Value;
}

export function logical(
  check: Check,
  operator: LogicalOperator,
  first: Value,
  second: Value,
): Value {
  const left = adapt(check, first, second.type);
  const { type } = left;
  const right = convert(check, second, type);
  if (type.kind === "boolean" || (type.kind === "array" && type.element.kind === "boolean")) {
    const results = pairsOf(left, right).map(([a, b]) => booleanGate(operator, a, b));
    return type.kind === "array" ? arrayOf(type, results) : results[0];
  }
  // An array of bits that the text itself declares has no logical operators.
  const isDeclared = type.kind === "array" && !isString(left) && type.name !== "std_logic_vector";
  demand(!isDeclared, `there is no logical operator on ${describe(type)}`);
  const [lefts, rights] = [bitsOf(check, left), bitsOf(check, right)];
  const bits = lefts.map((bit, i) => bitGate(operator, bit, rights[i]));
  return type.kind === "std_logic" ? bits[0] : fromBits(check, baseNameOf(type), bits);
}

/** Numbers within arrays and records are compared bit by bit, so two with metavalues may be equal. */
function sameScalars(check: Check, a: Scalar, b: Scalar): Term {
  if (a.term === b.term || !isNumber(a)) return equals(a, b);
  if (a.mayBeMeta && b.mayBeMeta) return equal(a.term, b.term);
  // One value stands for all bits with a metavalue, so it does not tell whether two are the same.
  if (a.hasOtherMeta || b.hasOtherMeta)
    check(any([within(a, a.type), within(b, a.type)]), METAVALUE);
  return equals(a, b);
}

export function relation(
  check: Check,
  operator: RelationalOperator,
  first: Value,
  second: Value,
): Term {
  const left = adapt(check, first, second.type);
  const right = adapt(check, second, left.type);
  if (isNumeric(left)) return compareNumeric(check, operator, left, right);
  const pairs = pairsOf(left, convert(check, right, left.type));
  if (left.type.kind === "enumeration") return compare(operator, ...pairs[0]);
  demand(operator === "=" || operator === "/=", outside(`"${operator}" of ${describe(left.type)}`));
  const same = all(pairs.map(([a, b]) => sameScalars(check, a, b)));
  return operator === "=" ? same : negate(same);
}

function concatenateBits(check: Check, left: Value, right: Value, wholeNumbers: boolean): Value {
  const typed = [left, right].filter((each) => each.type.kind !== "std_logic" && !isString(each));
  const bases = typed.map(({ type }) => baseNameOf(type));
  const [kind, other = kind] = bases;
  if (wholeNumbers && (kind === "signed" || kind === "unsigned") && other === kind) {
    return joined(check, kind, left, right);
  }
  const bits = [...bitsOf(check, left), ...bitsOf(check, right)];
  demand(bases.length < 2 || bases[0] === bases[1], `${bases.join(" and ")} do not mix`);
  const [model] = typed;
  return model?.kind === "array" ? arrayOf(model.type, bits) : fromBits(check, bases[0], bits);
}

function concatenateElements(check: Check, type: ArrayType, left: Value, right: Value): Value {
  const parts = [left, right].flatMap((operand) =>
    operand.kind === "array" && operand.type.name === type.name
      ? operand.parts
      : [convert(check, operand, type.element)],
  );
  return arrayOf(type, parts);
}

export function isNonBitArray(type: Type | undefined): type is ArrayType {
  return type?.kind === "array" && !isBitArray(type);
}

/**
 * Each operand is an array or one element (9.2.5). Two vectors make a longer vector, unless the
 * `context` asks for an array of vectors.
 */
export function concatenate(
  check: Check,
  left: Value,
  right: Value,
  context?: Type,
  wholeNumbers = false,
): Value {
  const hasBit = left.type.kind === "std_logic" || right.type.kind === "std_logic";
  const [outermost] = [left.type, right.type, context]
    .filter(isNonBitArray)
    .sort((a, b) => extentOf(b).depth - extentOf(a).depth);
  if (hasBit || !outermost) return concatenateBits(check, left, right, wholeNumbers);
  return concatenateElements(check, outermost, left, right);
}
