// The value that an assignment or a declaration gives to a target of a known subtype.
import { type Term, TRUE } from "../../formulas.ts";
import { aggregateFor } from "./aggregates.ts";
import { OUT_OF_RANGE } from "./arithmetic.ts";
import { evaluate, evaluateCondition } from "./expressions.ts";
import { convert } from "./operators.ts";
import { operate, quietly, type Run, under } from "./run.ts";
import type { Alternative, Expression } from "./syntax.ts";
import { negate, within } from "./terms.ts";
import { demandAt } from "./tokens.ts";
import {
  baseNameOf,
  describe,
  isNumberType,
  lengthOf,
  STD_LOGIC,
  type Type,
  vectorBase,
} from "./types.ts";
import { arrayOf, chooseValue, scalarsOf, type Value } from "./values.ts";

/** `(others => operand)`, in which each element or field is the operand (9.3.3). */
function aggregate(run: Run, operand: Expression, type: Type): Value {
  if (isNumberType(type)) {
    const bit = valueFor(run, operand, STD_LOGIC);
    return arrayOf(vectorBase(undefined), Array(type.width).fill(bit));
  }
  if (type.kind === "array") {
    const element = valueFor(run, operand, type.element);
    return { kind: "array", type, parts: Array(lengthOf(type.range)).fill(element) };
  }
  const at = operand.first;
  demandAt(at, type.kind === "record", `${describe(type)} is needed here, not an aggregate`);
  const bases = new Set(type.fields.map((field) => baseNameOf(field.type)));
  demandAt(at, bases.size === 1, `"others" stands for fields of ${type.name} that differ in type`);
  // The fields may differ in length, so each has its own value. Their errors are the same.
  const parts = type.fields.map((field, i) =>
    valueFor(i === 0 ? run : quietly(run), operand, field.type),
  );
  return { kind: "record", type, parts };
}

function unconverted(run: Run, expression: Expression, type: Type): Value {
  if (expression.kind === "others") return aggregate(run, expression.operand, type);
  if (expression.kind === "aggregate") return aggregateFor(run, expression, type, valueFor);
  return evaluate(run, expression, type);
}

export function valueFor(run: Run, expression: Expression, type: Type): Value {
  const value = unconverted(run, expression, type);
  return operate(run, expression.first, expression.last, (check) => convert(check, value, type));
}

function checkRanges(run: Run, value: Value, { value: syntax, condition }: Alternative): void {
  operate(run, syntax.first, (condition ?? syntax).last, (check) => {
    for (const leaf of scalarsOf(value)) {
      if (leaf.type.kind === "integer") check(within(leaf, leaf.type), OUT_OF_RANGE);
    }
  });
}

/** `a when c else b`. `before` is called as each alternative begins. */
export function assignedValue(
  run: Run,
  alternatives: readonly Alternative[],
  type: Type,
  before?: (alternative: Alternative) => void,
): Value {
  const arms: { when: Term; value: Value }[] = [];
  let rest = run;
  for (const alternative of alternatives) {
    before?.(alternative);
    const when = alternative.condition ? evaluateCondition(rest, alternative.condition) : TRUE;
    const taken = under(rest, when);
    const value = valueFor(taken, alternative.value, type);
    checkRanges(taken, value, alternative);
    arms.push({ when, value });
    rest = under(rest, negate(when));
  }
  const [last, ...earlier] = arms.reverse();
  return earlier.reduce((later, { when, value }) => chooseValue(when, value, later), last.value);
}
