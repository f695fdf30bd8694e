// The predefined attributes of arrays and of scalar types (IEEE 1076-2008, 16.2).
import { FALSE, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { OUT_OF_RANGE } from "./arithmetic.ts";
import { evaluateScalar, select } from "./expressions.ts";
import { operate, type Run } from "./run.ts";
import { isStaticSuffix, lookUp } from "./scope.ts";
import type { Attribute, Expression, Name } from "./syntax.ts";
import { add, constant, fit, within } from "./terms.ts";
import { demandAt, outside, word } from "./tokens.ts";
import {
  describe,
  INTEGER,
  indicesOf,
  lengthOf,
  type Range,
  type ScalarType,
  type Type,
} from "./types.ts";
import { scalar, truth, type Value } from "./values.ts";

/** The subtype that a prefix names, or else that of the object, which is not read. */
function subtypeOf(run: Run, { first, suffixes }: Name): { type: Type; isMark: boolean } {
  const meaning = lookUp(run.scope, first);
  if (meaning.kind === "type" && suffixes.length === 0) return { type: meaning.type, isMark: true };
  demandAt(first, meaning.kind === "object" || meaning.kind === "constant", outside("this prefix"));
  const isFixed = suffixes.every((suffix) => isStaticSuffix(run.scope, suffix));
  demandAt(first, isFixed, outside("an attribute of an element whose index varies"));
  const object = meaning.kind === "object" ? meaning.cells : meaning.value;
  const { selection, rest } = select(run, object, suffixes);
  demandAt(first, rest.length === 0, outside("an attribute of some bits of a number"));
  return { type: selection.type, isMark: false };
}

/** An array's indices, or the values of a scalar subtype, which then is `of`. */
function rangeOf(run: Run, { prefix, designator }: Attribute): { range: Range; of?: ScalarType } {
  const { type, isMark } = subtypeOf(run, prefix);
  const indices = indicesOf(type);
  if (indices) return { range: indices };
  const message = outside(`'${designator.text} of ${isMark ? "" : "a value of "}${describe(type)}`);
  demandAt(designator, isMark && (type.kind === "integer" || type.kind === "enumeration"), message);
  const isAscending = type.kind !== "integer" || type.isAscending;
  return { range: { low: type.low, high: type.high, isAscending }, of: type };
}

/** `'range` or `'reverse_range`. */
export function attributeRange(run: Run, attribute: Attribute): Range {
  const { designator, operand } = attribute;
  const { range, of } = rangeOf(run, attribute);
  demandAt(designator, !of && !operand, outside(`this use of '${designator.text}`));
  return word(designator) === "range" ? range : { ...range, isAscending: !range.isAscending };
}

/** `'pos`, `'val`, `'succ` and `'pred` of a declared enumeration. */
function applied(run: Run, attribute: Attribute, type: ScalarType, operand: Expression): Value {
  const { designator, last } = attribute;
  const name = word(designator);
  const given = evaluateScalar(run, operand, name === "val" ? INTEGER : type);
  if (name === "pos") return scalar(INTEGER, given);
  const position = name === "val" ? given : add(given, constant(name === "succ" ? 1 : -1));
  return operate(run, designator, last, (check) => {
    demand(position.low <= type.high && type.low <= position.high, "there is no such value");
    check(within(position, type), OUT_OF_RANGE);
    return scalar(type, fit(position, type, position));
  });
}

const FUNCTIONS = ["pos", "val", "succ", "pred"];
const VALUES = ["left", "right", "low", "high", "length", "ascending"];

export function evaluateAttribute(run: Run, attribute: Attribute): Value {
  const { designator, operand } = attribute;
  const name = word(designator);
  const message = outside(`this use of '${designator.text}`);
  demandAt(designator, (operand ? FUNCTIONS : VALUES).includes(name), message);
  const { range, of } = rangeOf(run, attribute);
  if (operand) {
    demandAt(designator, of?.kind === "enumeration", message);
    return applied(run, attribute, of, operand);
  }
  if (name === "ascending") return truth(range.isAscending ? TRUE : FALSE);
  if (name === "length") {
    demandAt(designator, !of, message);
    return scalar(INTEGER, constant(lengthOf(range)));
  }
  const isLow = name === "low" || name === (range.isAscending ? "left" : "right");
  return scalar(
    of?.kind === "enumeration" ? of : INTEGER,
    constant(isLow ? range.low : range.high),
  );
}
