// Checks the type of an expression and gives its scalars.
import { FALSE, TRUE } from "../../../trusted/terms.ts";
import { type Context, refuse, varying } from "../design/design.ts";
import { chooseValue, type Gate, known, scalar, type Value } from "../design/gates.ts";
import { lookUp } from "../design/names.ts";
import { BOOL, describeType, groupOf, INT, REAL, sameType, type Type } from "../design/types.ts";
import { readNumber } from "../syntax/numbers.ts";
import type { Expression, Form } from "../syntax/syntax.ts";
import { lastValue } from "./blocks.ts";
import { call, condact } from "./calls.ts";
import { choice } from "./choices.ts";
import { lazyBranch } from "./clocks.ts";
import { array, record, repeat, select, sliceOfArray, tuple, update } from "./compounds.ts";
import { modeReference } from "./contracts.ts";
import { merge, refuseSampled } from "./merges.ts";
import { binary, unary } from "./operators.ts";
import { quantifier } from "./quantifiers.ts";
import { ascription } from "./refinements.ts";
import { cast, extract } from "./words.ts";

export function evaluate(context: Context, expression: Expression): Value {
  const { meter } = context.design;
  meter.descend(expression.at);
  const value = evaluateForm(context, expression);
  meter.ascend();
  // A name costs nothing to copy, so that `A[i]` in each element does not pay for all of A.
  meter.spend(expression.at, expression.kind === "name" ? 1 : 1 + value.gates.length);
  return value;
}

function evaluateForm(context: Context, expression: Expression): Value {
  switch (expression.kind) {
    case "name": {
      const binding = lookUp(context, expression);
      if (binding.kind !== "constant") {
        varying(context, expression.at, `the stream ${expression.text}`);
      }
      return binding.value();
    }
    case "boolean":
      return scalar(BOOL, known(expression.value ? TRUE : FALSE));
    case "number": {
      const term = context.design.files.locate(expression.at, () => readNumber(expression.text));
      return scalar(term.sort === "Int" ? INT : REAL, known(term));
    }
    case "unary":
      return unary(context, expression);
    case "binary":
      return binary(context, expression);
    case "if":
      return conditional(context, expression);
    case "list": {
      const values = expression.items.flatMap((item) => membersOf(evaluate(context, item)));
      return listOf(context, expression.at, values);
    }
    case "tuple":
      return tuple(context, expression);
    case "array":
      return array(context, expression);
    case "repeat":
      return repeat(context, expression);
    case "record":
      return record(context, expression);
    case "select":
      return select(context, expression);
    case "update":
      return update(context, expression);
    case "call":
      return call(context, expression);
    case "condact":
      return condact(context, expression);
    case "cast":
      return cast(context, expression);
    case "bits":
      return extract(context, expression);
    case "mode":
      return modeReference(context, expression);
    case "slice":
      return sliceOfArray(context, expression);
    case "merge":
      return merge(context, expression);
    case "sampled":
    case "activate":
      return refuseSampled(context, expression);
    case "when":
      return lazyConditional(context, expression);
    case "last":
      return lastValue(context, expression);
    case "ascription":
      return ascription(context, expression);
    case "choice":
      return choice(context, expression);
    case "quantifier":
      return quantifier(context, expression);
  }
}

function conditional(context: Context, { branches, otherwise }: Form<"if">): Value {
  const arms: Arm[] = [];
  for (const { at, condition, value } of branches) {
    const test = formula(context, condition, "the condition of an if");
    arms.push({ at, test, value: evaluate(context, value) });
  }
  return firstOf(context, "if", arms, evaluate(context, otherwise));
}

function lazyConditional(context: Context, written: Form<"when">): Value {
  const { at } = written;
  const test = formula(context, written.condition, "the condition of a when");
  const value = evaluate(lazyBranch(context, "then", at, test), written.value);
  const otherwise = evaluate(lazyBranch(context, "else", at, test), written.otherwise);
  return firstOf(context, "when", [{ at, test, value }], otherwise);
}

interface Arm {
  readonly at: number;
  readonly test: Gate;
  readonly value: Value;
}

/** The value of the first arm whose test holds. */
export function firstOf(
  context: Context,
  word: string,
  arms: readonly Arm[],
  otherwise: Value,
): Value {
  return arms.reduceRight((later, { at, test, value }) => {
    if (!sameType(value.type, later.type)) {
      const types = contrast(value.type, later.type);
      refuse(context, at, `the branches of this ${word} differ in type: ${types}`);
    }
    context.design.meter.spend(at, later.gates.length);
    return chooseValue(test, value, later);
  }, otherwise);
}

export function expect(context: Context, expression: Expression, type: Type, what: string): Value {
  const value = evaluate(context, expression);
  demandType(context, startOf(expression), value, type, what);
  return value;
}

export function formula(context: Context, expression: Expression, what: string): Gate {
  return expect(context, expression, BOOL, what).gates[0];
}

export function demandType(context: Context, at: number, value: Value, type: Type, what: string) {
  if (sameType(value.type, type)) return;
  const [wanted, found] = [describeType(type), describeType(value.type)];
  refuse(context, at, `${what} must be ${wanted}, but this is ${found}${advice(type, value.type)}`);
}

export function contrast(a: Type, b: Type): string {
  return `${describeType(a)} and ${describeType(b)}${advice(a, b)}`;
}

function advice(a: Type, b: Type): string {
  if ([a, b].some(({ kind }) => kind === "word") && [a, b].some(({ kind }) => kind === "int")) {
    return "; an int becomes a machine integer by a cast, as in (uint@<8> 1)";
  }
  const mixed = (a.kind === "int" && b.kind === "real") || (a.kind === "real" && b.kind === "int");
  return mixed ? "; write 1.0 for a real 1, and convert with real(…) or floor(…)" : "";
}

/** The place of the expression's first token; `at` is that of its operator. */
export function startOf(expression: Expression): number {
  let first = expression;
  for (;;) {
    if (first.kind === "binary") first = first.left;
    else if ("from" in first) first = first.from;
    else if (first.kind === "sampled" || first.kind === "ascription") first = first.operand;
    else if (first.kind === "repeat") first = first.item;
    else return first.at;
  }
}

/** The members of a list, or else the value alone. */
export function membersOf(value: Value): Value[] {
  if (value.type.kind !== "list") return [value];
  let offset = 0;
  return value.type.items.map((type) => {
    offset += type.width;
    return { type, gates: value.gates.slice(offset - type.width, offset) };
  });
}

/** A list of one is that value. */
export function listOf(context: Context, at: number, values: readonly Value[]): Value {
  if (values.length === 1) return values[0];
  const types = values.map(({ type }) => type);
  return assembled(context, at, groupOf("list", types), values);
}

export function assembled(
  context: Context,
  at: number,
  type: Type,
  parts: readonly Value[],
): Value {
  return { type: context.design.meter.allow(at, type), gates: parts.flatMap(({ gates }) => gates) };
}

export function count(number: number, noun: string): string {
  return `${number === 0 ? "no" : number} ${noun}${number === 1 ? "" : "s"}`;
}
