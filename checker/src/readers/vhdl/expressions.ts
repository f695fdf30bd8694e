// Expressions, run from left to right (IEEE 1076-2008, clause 9).
import { FALSE, type Term } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { demand, Refusal } from "../../refusal.ts";
import { aggregateOperand } from "./aggregates.ts";
import { arithmetic, knownInteger, power, unary } from "./arithmetic.ts";
import { attributeRange, evaluateAttribute } from "./attributes.ts";
import { call } from "./functions.ts";
import { isLevel, level, needsRight } from "./logic.ts";
import { bitsOfNumber, isNumber, type NumberValue, numberOfBits } from "./numbers.ts";
import {
  adapt,
  concatenate,
  convert,
  isNonBitArray,
  isString,
  logical,
  relation,
} from "./operators.ts";
import { operate, quietly, type Run, under } from "./run.ts";
import { type Cell, isLocallyStatic, lookUp, NUMERIC_STD, seesArrayOf } from "./scope.ts";
import {
  type Selection,
  selectElement,
  selectedValue,
  selectField,
  selectSlice,
  whole,
} from "./selection.ts";
import { shift } from "./shifts.ts";
import {
  type Expression,
  type Name,
  namesIn,
  type RangeSyntax,
  type Relation,
  type Suffix,
  VECTOR_TYPES,
  withoutParentheses,
} from "./syntax.ts";
import { type Bounded, constant } from "./terms.ts";
import { demandAt, outside, type Token, word } from "./tokens.ts";
import {
  arrayType,
  BOOLEAN,
  baseNameOf,
  contains,
  INTEGER,
  indicesOf,
  isBitArray,
  isNumberType,
  type Range,
  type ScalarType,
  type Type,
  UNIVERSAL_INTEGER,
  vectorBase,
} from "./types.ts";
import {
  arrayOf,
  mapScalars,
  type Scalar,
  scalar,
  scalarsOf,
  truth,
  type Value,
} from "./values.ts";
import { sliceOfNumber } from "./whole-numbers.ts";

type Node<Kind> = Extract<Expression, { kind: Kind }>;

/** `context` is the type that is wanted, where that is known. Only `&` asks for it. */
export function evaluate(run: Run, expression: Expression, context?: Type): Value {
  spend(1);
  const { first, last } = expression;
  switch (expression.kind) {
    case "integer":
      return scalar(UNIVERSAL_INTEGER, constant(expression.value));
    case "character":
      return operate(run, first, last, () => level(expression.character));
    case "string":
      return operate(run, first, last, () => stringOf(expression.characters));
    case "name":
      return evaluateName(run, expression);
    case "parentheses":
      return evaluate(run, expression.operand, context);
    case "others":
      throw new Refusal(outside('"others" that is not a whole assigned value'), first);
    case "not": {
      const operand = evaluate(run, expression.operand);
      return operate(run, first, last, (check) => logical(check, "nand", operand, operand));
    }
    case "abs":
    case "negation": {
      const { kind } = expression;
      const operand = evaluate(run, expression.operand);
      return operate(run, first, last, (check) => unary(check, kind, operand));
    }
    case "attribute":
      return evaluateAttribute(run, expression);
    case "aggregate":
      return aggregateOperand(run, expression);
    case "shift":
    case "power": {
      const { operator, at } = expression;
      const [a, b] = [evaluateAlone(run, expression.left), evaluate(run, expression.right)];
      return operate(run, at, last, (check) =>
        operator === "**" ? power(check, a, b) : shift(check, operator, a, b),
      );
    }
    case "call":
      return evaluateCall(run, expression);
    case "arithmetic":
      return evaluateArithmetic(run, expression, context);
    case "relation":
      return evaluateRelation(run, expression);
    case "logical":
      return evaluateLogical(run, expression);
  }
}

function stringOf(characters: string): Value {
  return arrayOf(vectorBase(undefined), [...characters].map(level));
}

export function evaluateScalar(run: Run, expression: Expression, type: ScalarType): Scalar {
  const value = evaluate(run, expression);
  const { first, last } = expression;
  return operate(run, first, last, (check) => convert(check, value, type) as Scalar);
}

/** A `std_logic` is true if it is '1' or 'H' (9.2.9). Literals alone might be of the type `bit`. */
export function evaluateCondition(run: Run, expression: Expression): Term {
  const value = evaluate(run, expression);
  const isBit = value.kind === "scalar" && value.type.kind === "std_logic";
  if (isBit && namesIn(expression).length > 0) return isLevel(value, "1H");
  const { first, last } = expression;
  return operate(run, first, last, (check) => convert(check, value, BOOLEAN) as Scalar).term;
}

/** It may be empty. */
export function evaluateEnds(run: Run, range: RangeSyntax): Range {
  if (range.kind === "attribute") return attributeRange(run, range);
  const { left, isAscending, right } = range;
  const [from, to] = [evaluate(run, left), evaluate(run, right)];
  return operate(run, left.first, right.last, () => {
    const [low, high] = (isAscending ? [from, to] : [to, from]).map(knownInteger);
    const isWithin = [low, high].every((end) => contains(INTEGER, { low: end, high: end }));
    demand(isWithin, "this range goes beyond integer");
    return { low, high, isAscending };
  });
}

export function evaluateRange(run: Run, syntax: RangeSyntax): Range {
  const range = evaluateEnds(run, syntax);
  demandAt(syntax.first, range.low <= range.high, outside("an empty range"));
  return range;
}

function evaluateArithmetic(run: Run, chain: Node<"arithmetic">, context?: Type): Value {
  let value = evaluate(run, chain.left);
  for (const { operator, at, right } of chain.links) {
    const [a, b] = [value, evaluate(run, right)];
    value = operate(run, at, right.last, (check) =>
      operator === "&"
        ? concatenate(check, a, b, context, run.scope.wholeNumbers)
        : arithmetic(check, operator, adapt(check, a, b.type), adapt(check, b, a.type)),
    );
  }
  return value;
}

/** Whether this `&` of two vectors could also make an array of them that the text declares. */
function isOpenJoin(run: Run, expression: Expression, value: Value): boolean {
  const chain = withoutParentheses(expression);
  if (chain.kind !== "arithmetic" || run.scope.uses === "any") return false;
  const [{ operator, right }, ...earlier] = chain.links.toReversed();
  const isVector = isNumber(value) || isBitArray(value.type);
  if (operator !== "&" || !isVector || !seesArrayOf(run.scope, value.type)) return false;
  const operands = earlier.length > 0 ? [right] : [right, chain.left];
  return operands.every((operand) => evaluate(quietly(run), operand).type.kind !== "std_logic");
}

/** For an expression whose context does not show its type. */
export function evaluateAlone(run: Run, expression: Expression): Value {
  const value = evaluate(run, expression);
  const message = 'this "&" could make a vector or an array of two';
  demandAt(expression.first, !isOpenJoin(run, expression, value), message);
  return value;
}

function evaluateCall(run: Run, { callee, operands, first, last }: Node<"call">): Value {
  const isHidden = lookUp(run.scope, first).kind !== "built in";
  demandAt(first, !isHidden, `a declaration hides ${callee}`);
  const isConversion = VECTOR_TYPES.some((name) => name === callee);
  const values = operands.map((each) => (isConversion ? evaluateAlone : evaluate)(run, each));
  return operate(run, first, last, (check) => call(check, callee, values, run.scope.wholeNumbers));
}

function isLiteral(expression: Expression): boolean {
  const { kind } = withoutParentheses(expression);
  return kind === "character" || kind === "string" || kind === "aggregate";
}

function evaluateRelation(run: Run, { left, operator, at, right }: Relation): Value {
  let a = evaluate(run, left);
  const b = evaluate(run, right, a.type);
  // Only the right operand may show that the left one joins vectors into an array of them.
  if (isNonBitArray(b.type) && baseNameOf(a.type) !== b.type.name) {
    // Its errors have been reported, but for those of a string that now becomes a number.
    a = evaluate(isNumberType(b.type.element) ? run : quietly(run), left, b.type);
  }
  const { uses } = run.scope;
  const areStrings = isString(a) && isString(b);
  const areLiterals = isLiteral(left) && isLiteral(right);
  const areOpenJoins = isOpenJoin(run, left, a) && isOpenJoin(run, right, b);
  const isAmbiguous =
    uses !== "any" && (areLiterals || areOpenJoins || (areStrings && uses.has(NUMERIC_STD)));
  demandAt(at, !isAmbiguous, "neither operand shows which type is compared");
  return operate(run, at, right.last, (check) => truth(relation(check, operator, a, b)));
}

function evaluateLogical(run: Run, chain: Node<"logical">): Value {
  let value = evaluate(run, chain.left);
  for (const { operator, at, right } of chain.links) {
    const a = value;
    const isBoolean = a.kind === "scalar" && a.type.kind === "boolean";
    const isEager = run.scope.eagerNandAndNor && (operator === "nand" || operator === "nor");
    const isNeeded = isBoolean && !isEager && needsRight(operator, a.term);
    const b = evaluate(isNeeded ? under(run, isNeeded) : run, right);
    value = operate(run, at, right.last, (check) => logical(check, operator, a, b));
  }
  return value;
}

export function applySuffix<Leaf extends Scalar>(
  run: Run,
  selection: Selection<Leaf>,
  suffix: Suffix,
): Selection<Leaf> {
  const { first, last } = suffix;
  switch (suffix.kind) {
    case "field":
      return operate(run, last, last, () => selectField(selection, word(last)));
    case "index": {
      const index = evaluateScalar(run, suffix.index, INTEGER);
      // `v(i - 1)` may stand under `i > 0` in a loop, so it needs no element where it is not run.
      const isSpared = run.guard === FALSE && !isLocallyStatic(run.scope, suffix.index);
      return operate(run, first, last, (check) => selectElement(check, selection, index, isSpared));
    }
    case "slice": {
      const range = evaluateRange(run, suffix.range);
      return operate(run, first, last, () => selectSlice(selection, range));
    }
  }
}

/** Follows the suffixes as far as a number, and gives the rest, which select among its bits. */
export function select<Leaf extends Scalar>(
  run: Run,
  object: Value<Leaf>,
  suffixes: readonly Suffix[],
): { selection: Selection<Leaf>; rest: readonly Suffix[] } {
  let selection = whole(object);
  let count = 0;
  while (count < suffixes.length && !isNumberType(selection.type)) {
    selection = applySuffix(run, selection, suffixes[count++]);
  }
  return { selection, rest: suffixes.slice(count) };
}

/** An assignment to a variable shows at once, and one to a signal in the next cycle. */
function currentValue(run: Run, cell: Cell): Bounded {
  if (cell.mode !== "variable") return run.read(cell);
  if (!run.assigned) return run.writes.get(cell) ?? run.read(cell);
  const message = `${cell.name} may be read before it is assigned, which makes a latch`;
  demand(run.assigned.has(cell) || run.guard === FALSE, message);
  return run.writes.get(cell) ?? cell.initial;
}

function evaluateName(run: Run, name: Name): Value {
  const { first, suffixes } = name;
  const meaning = lookUp(run.scope, first);
  if (meaning.kind === "constant") {
    const { selection, rest } = select(run, meaning.value, suffixes);
    const value = selectedValue(selection, (part) => part);
    return selectBits(run, value, name, rest);
  }
  const message = outside(`a conversion to ${first.text}, or its use as a value,`);
  demandAt(first, meaning.kind === "object", message);
  const { selection, rest } = select(run, meaning.cells, suffixes);
  const read = (part: Value<Cell>): Value => mapScalars(part, (cell) => currentValue(run, cell));
  const value = operate(run, first, first, () => selectedValue(selection, read));
  return selectBits(run, value, name, rest);
}

function bitArrayOf(run: Run, number: NumberValue, last: Token): Value {
  const bits = operate(run, last, last, (check) => bitsOfNumber(check, number));
  const type = arrayType(vectorBase(number.type.kind), indicesOf(number.type) as Range);
  return { kind: "array", type, parts: bits };
}

/** A bit or a slice of a number, by the last suffixes of its name, if any are left. */
function selectBits(run: Run, value: Value, name: Name, rest: readonly Suffix[]): Value {
  if (rest.length === 0 || !isNumber(value)) return value;
  const lastOfNumber = name.suffixes[name.suffixes.length - rest.length - 1]?.last ?? name.first;
  const { selection } = select(run, bitArrayOf(run, value, lastOfNumber), rest);
  const selected = selectedValue(selection, (part) => part);
  if (selected.kind === "scalar") return selected;
  return operate(run, name.first, name.last, (check) =>
    run.scope.wholeNumbers && selected.kind === "array"
      ? sliceOfNumber(check, value, selected.type.range)
      : numberOfBits(check, value.type.kind, scalarsOf(selected)),
  );
}
