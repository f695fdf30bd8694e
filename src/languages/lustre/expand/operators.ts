// Operators map one to one to the kernel's, with no simplification.

import type { Operator } from "../../../trusted/terms.ts";
import { type Context, refuse } from "../design/design.ts";
import { all, chooseValue, gate, scalar, type Value } from "../design/gates.ts";
import { BOOL, describeType, INT, REAL, sameType, type Type } from "../design/types.ts";
import type { Expression, Form } from "../syntax/syntax.ts";
import { firstStep, previous } from "./clocks.ts";
import { contrast, evaluate, expect } from "./expressions.ts";
import { binaryOnWords, givesWord, unaryOnWord } from "./words.ts";

export function unary(context: Context, expression: Form<"unary">): Value {
  const { operator, operand, at } = expression;
  const of = (type: Type) => expect(context, operand, type, `the operand of ${operator}`).gates[0];
  switch (operator) {
    case "pre":
      return previous(context, expression);
    case "not":
      return scalar(BOOL, gate("not", of(BOOL)));
    case "real":
      return scalar(REAL, gate("to_real", of(INT)));
    case "floor":
      return scalar(INT, gate("to_int", of(REAL)));
    case "!":
    case "int":
      return unaryOnWord(context, expression, evaluate(context, operand));
    case "-": {
      const { type, gates } = evaluate(context, operand);
      if (type.kind === "word") return unaryOnWord(context, expression, { type, gates });
      if (type.kind === "int" || type.kind === "real") return scalar(type, gate("-", gates[0]));
      return refuse(context, at, `- takes an int or a real, but this is ${describeType(type)}`);
    }
  }
}

/** A chain that groups to the left is walked in a loop, so it can have any length. */
export function binary(context: Context, expression: Form<"binary">): Value {
  const chain: Form<"binary">[] = [];
  let first: Expression = expression;
  for (; first.kind === "binary"; first = first.left) chain.push(first);
  let value = evaluate(context, first);
  for (let link = chain.pop(); link; link = chain.pop()) {
    const right = evaluate(context, link.right);
    context.design.meter.spend(link.at, right.gates.length);
    const make = givesWord(link.operator, value.type) ? binaryOnWords : operate;
    value = make(context, link, value, right);
  }
  return value;
}

const BOOLEAN = ["bool"];
const NUMERIC = ["int", "real"];

/** The kinds of type that each operator takes. `=`, `<>` and `->` take any. */
const OPERANDS: Partial<Record<Form<"binary">["operator"], readonly string[]>> = {
  and: BOOLEAN,
  or: BOOLEAN,
  xor: BOOLEAN,
  "=>": BOOLEAN,
  "<": NUMERIC,
  "<=": NUMERIC,
  ">": NUMERIC,
  ">=": NUMERIC,
  "+": NUMERIC,
  "-": NUMERIC,
  "*": NUMERIC,
  "/": ["real"],
  div: ["int"],
  mod: ["int"],
};

function demandOperands(context: Context, { operator, at }: Form<"binary">, a: Type, b: Type) {
  const kinds = OPERANDS[operator];
  const ordersWords = kinds === NUMERIC && (a.kind === "word" || b.kind === "word");
  if (kinds && !ordersWords && !(kinds.includes(a.kind) && kinds.includes(b.kind))) {
    const integers = operator === "/" && a.kind === "int" && b.kind === "int";
    const hint = integers ? "; integers are divided by div" : "";
    refuse(context, at, `${operator} takes ${kinds.join(" or ")}, not ${contrast(a, b)}${hint}`);
  }
  if (!sameType(a, b)) {
    refuse(context, at, `the two sides of ${operator} differ in type: ${contrast(a, b)}`);
  }
}

function operate(context: Context, link: Form<"binary">, left: Value, right: Value) {
  demandOperands(context, link, left.type, right.type);
  const { operator, at } = link;
  const a = left.gates[0];
  const b = right.gates[0];
  switch (operator) {
    case "->":
      return chooseValue(firstStep(context, at), left, right);
    case "=":
    case "<>":
    case "xor": {
      const equal = all(left.gates.map((one, i) => gate("=", one, right.gates[i])));
      return scalar(BOOL, operator === "=" ? equal : gate("not", equal));
    }
    case ">":
      return scalar(BOOL, gate("<", b, a));
    case ">=":
      return scalar(BOOL, gate("<=", b, a));
    case "<":
    case "<=":
      return scalar(BOOL, gate(operator, a, b));
    default:
      return scalar(left.type, gate(operator as Operator, a, b));
  }
}
