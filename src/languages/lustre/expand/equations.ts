// The values that an equation gives its streams.
import { integer } from "../../../trusted/terms.ts";
import { type Binding, type Context, refuse } from "../design/design.ts";
import { type Gate, known, scalar, type Value } from "../design/gates.ts";
import { lookUp } from "../design/names.ts";
import { describeType, INT, type Type } from "../design/types.ts";
import type { Equation, Name } from "../syntax/syntax.ts";
import { define, withName } from "./bindings.ts";
import { count, demandType, evaluate, expect, membersOf, startOf } from "./expressions.ts";

export interface Definition {
  readonly stream: Binding;
  readonly value: Value;
  /** The place of the stream's name. */
  readonly at: number;
}

export function definitionsOf(context: Context, equation: Equation): Definition[] {
  const { at, targets, indices, value } = equation;
  const streams = targets.map((target) => definable(context, target));
  if (indices.length > 0) {
    const { type } = streams[0].value();
    const gates: Gate[] = [];
    collectElements(context, equation, type, 0, gates);
    return [{ stream: streams[0], value: { type, gates }, at: targets[0].at }];
  }
  const values = membersOf(evaluate(context, value));
  if (values.length !== streams.length) {
    const [left, right] = [count(streams.length, "stream"), count(values.length, "value")];
    refuse(context, at, `this equation has ${left} on the left, and ${right} on the right`);
  }
  return streams.map((stream, i) => {
    demandType(context, startOf(value), values[i], stream.value().type, targets[i].text);
    return { stream, value: values[i], at: targets[i].at };
  });
}

/** An output or a local. */
export function definable(
  context: Context,
  target: Name,
  effect = "it cannot have an equation",
): Binding {
  const binding = lookUp(context, target);
  if (binding.kind === "output" || binding.kind === "local") return binding;
  const what = binding.kind === "input" ? "an input" : "a constant";
  return refuse(context, target.at, `${target.text} is ${what}, so ${effect}`);
}

export function definedTwice(context: Context, { stream, at }: Definition, earlier: number): never {
  const where = context.design.files.describe(earlier, at);
  return refuse(context, at, `${stream.name.text} already has an equation, ${where}`);
}

export function commit(context: Context, definitions: Iterable<Definition>): void {
  for (const definition of definitions) {
    const { stream, value, at } = definition;
    if (stream.definedAt !== undefined) definedTwice(context, definition, stream.definedAt);
    stream.definedAt = at;
    define(stream.value(), value, at);
  }
}

/** Adds the scalars of a part of the target, of this type, once the first `level` indices are bound. */
function collectElements(
  context: Context,
  equation: Equation,
  type: Type,
  level: number,
  gates: Gate[],
): void {
  const { element = "" } = context;
  const part = equation.targets[0].text + element;
  const index = equation.indices[level];
  if (!index) {
    for (const one of expect(context, equation.value, type, part).gates) gates.push(one);
    return;
  }
  if (type.kind !== "array") {
    refuse(context, index.at, `${part} has no elements, since it is ${describeType(type)}`);
  }
  for (let k = 0; k < type.size; k++) {
    const inner = withName(context, "constant", index, scalar(INT, known(integer(k))));
    const at = { ...inner, element: `${element}[${k}]` };
    collectElements(at, equation, type.element, level + 1, gates);
  }
}
