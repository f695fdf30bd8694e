// Operators map one to one to the kernel's, with no simplification.

import type { Operator } from "../../../trusted/terms.ts";
import { type Context, refuse } from "../design/design.ts";
import {
  all,
  chooseValue,
  type Gate,
  gate,
  scalar,
  type Value,
  withRanges,
} from "../design/gates.ts";
import { BOOL, describeType, INT, REAL, sameType, type Type } from "../design/types.ts";
import type { BinaryOperator, Expression, Form } from "../syntax/syntax.ts";
import { isFirst, lazyBranch, previous, stateful } from "./clocks.ts";
import { concatenate } from "./compounds.ts";
import { contrast, demandType, evaluate, startOf } from "./expressions.ts";
import { binaryOnWords, givesWord, unaryOnWord } from "./words.ts";

/** A chain of prefixes is walked in a loop, so that it takes no stack. */
export function unary(context: Context, expression: Form<"unary">): Value {
  const chain: Form<"unary">[] = [];
  let last: Expression = expression;
  for (; last.kind === "unary"; last = last.operand) chain.push(last);
  return chain.reduceRight(
    (value, link) => prefixed(context, link, value),
    evaluate(context, last),
  );
}

function prefixed(context: Context, link: Form<"unary">, value: Value): Value {
  const { operator, operand, at } = link;
  const { type, gates } = value;
  const of = (wanted: Type): Gate => {
    demandType(context, startOf(operand), value, wanted, `the operand of ${operator}`);
    return gates[0];
  };
  switch (operator) {
    case "pre":
      return previous(context, at, operand, value);
    case "not":
      return scalar(BOOL, gate("not", of(BOOL)));
    case "real":
      return scalar(REAL, gate("to_real", of(INT)));
    case "floor": {
      const namesake = context.instance && context.design.declarations.nodes.get("floor");
      if (namesake)
        throw context.design.files.unsupported(at, "a node named floor is not supported");
      return scalar(INT, gate("to_int", of(REAL)));
    }
    case "int":
      if (type.kind === "word") return unaryOnWord(context, link, value);
      return type.kind === "int" ? withRanges(value, INT) : scalar(INT, gate("to_int", of(REAL)));
    case "!":
      return unaryOnWord(context, link, value);
    case "-":
      if (type.kind === "word") return unaryOnWord(context, link, value);
      if (type.kind === "int" || type.kind === "real") return scalar(type, gate("-", gates[0]));
      return refuse(context, at, `- takes an int or a real, but this is ${describeType(type)}`);
  }
}

/** A chain that groups to the left is walked in a loop, so it can have any length. */
export function binary(context: Context, expression: Form<"binary">): Value {
  const chain: Form<"binary">[] = [];
  let first: Expression = expression;
  for (; first.kind === "binary"; first = first.left) chain.push(first);
  let value = evaluate(context, first);
  for (let link = chain.pop(); link; link = chain.pop()) {
    const right = evaluate(rightSideOf(context, link, value), link.right);
    context.design.meter.spend(link.at, right.gates.length);
    const make = givesWord(link.operator, value.type) ? binaryOnWords : operate;
    value = make(context, link, value, right);
  }
  return value;
}

const LAZY: Partial<Record<BinaryOperator, Operator>> = {
  "and then": "and",
  "==>": "=>",
  "or else": "or",
};

function rightSideOf(context: Context, { operator, at }: Form<"binary">, left: Value): Context {
  const strict = LAZY[operator];
  if (!strict) return context;
  demandType(context, at, left, BOOL, `the left side of ${operator}`);
  const memoryless = {
    place: `the right side of ${operator}`,
    advice: `use ${strict}, or a local stream`,
  };
  return {
    ...lazyBranch(context, strict === "or" ? "else" : "then", at, left.gates[0]),
    memoryless,
  };
}

const BOOLEAN = ["bool"];
const NUMERIC = ["int", "real"];

/** The kinds of type that each operator takes. `=`, `<>`, `->` and `fby` take any. */
const OPERANDS: Partial<Record<Form<"binary">["operator"], readonly string[]>> = {
  and: BOOLEAN,
  or: BOOLEAN,
  xor: BOOLEAN,
  "=>": BOOLEAN,
  "and then": BOOLEAN,
  "or else": BOOLEAN,
  "==>": BOOLEAN,
  "<": NUMERIC,
  "<=": NUMERIC,
  ">": NUMERIC,
  ">=": NUMERIC,
  "+": NUMERIC,
  "-": NUMERIC,
  "*": NUMERIC,
  "/": ["int", "real"],
  div: ["int"],
  mod: ["int"],
};

function demandOperands(context: Context, { operator, at }: Form<"binary">, a: Type, b: Type) {
  const kinds = OPERANDS[operator];
  const ordersWords = kinds === NUMERIC && (a.kind === "word" || b.kind === "word");
  if (kinds && !ordersWords && !(kinds.includes(a.kind) && kinds.includes(b.kind))) {
    refuse(context, at, `${operator} takes ${kinds.join(" or ")}, not ${contrast(a, b)}`);
  }
  if (!sameType(a, b)) {
    refuse(context, at, `the two sides of ${operator} differ in type: ${contrast(a, b)}`);
  }
}

function operate(context: Context, link: Form<"binary">, left: Value, right: Value) {
  const { operator, at } = link;
  if (operator === "|") return concatenate(context, at, left, right);
  demandOperands(context, link, left.type, right.type);
  const a = left.gates[0];
  const b = right.gates[0];
  switch (operator) {
    case "->":
      return chooseValue(isFirst(stateful(context, at, "->")), left, right);
    case "fby": {
      const first = isFirst(stateful(context, at, "fby"));
      return chooseValue(first, left, previous(context, at, link.right, right));
    }
    case "/":
      return scalar(left.type, gate(left.type.kind === "int" ? "div" : "/", a, b));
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
      return scalar(left.type, gate(LAZY[operator] ?? (operator as Operator), a, b));
  }
}
