// Records, tuples and arrays: making them, and reading or replacing a part.

import { suggestion } from "../../../runtime/suggest.ts";
import { integer } from "../../../trusted/terms.ts";
import { type Context, refuse, siteOf, varying } from "../design/design.ts";
import { chooseValue, type Gate, gate, known, type Value } from "../design/gates.ts";
import { arrayOf, describeType, groupOf, INT, sameType, type Type } from "../design/types.ts";
import type { Expression, Form, Name, Selector } from "../syntax/syntax.ts";
import { arbitraryValue } from "./arbitrary.ts";
import {
  assembled,
  contrast,
  count,
  demandType,
  evaluate,
  expect,
  startOf,
} from "./expressions.ts";
import { arraySize, namedType, staticInteger } from "./type-expressions.ts";

function member(context: Context, expression: Expression): Value {
  const value = evaluate(context, expression);
  if (value.type.kind !== "list") return value;
  const found = count(value.type.items.length, "value");
  return refuse(context, startOf(expression), `one value is needed here, but this has ${found}`);
}

export function tuple(context: Context, { at, items }: Form<"tuple">): Value {
  const values = items.map((item) => member(context, item));
  const types = values.map(({ type }) => type);
  return assembled(context, at, groupOf("tuple", types), values);
}

export function array(context: Context, { at, items }: Form<"array">): Value {
  const values = items.map((item) => member(context, item));
  const { type } = values[0];
  for (const [i, value] of values.entries()) {
    demandType(context, startOf(items[i]), value, type, "each element of this array");
  }
  return assembled(context, at, arrayOf(type, values.length), values);
}

export function repeat(context: Context, { at, item, size }: Form<"repeat">): Value {
  const value = member(context, item);
  const length = arraySize(context, size);
  return assembled(context, at, arrayOf(value.type, length), new Array(length).fill(value));
}

export function record(context: Context, { at, type: name, fields }: Form<"record">): Value {
  const type = namedType(context, name);
  if (type.kind !== "record") refuse(context, at, `${name.text} is not a record type`);
  const given = new Map<string, Value>();
  for (const field of fields) {
    const part = fieldOf(context, type, field.name);
    const what = `the field ${field.name.text}`;
    if (given.has(field.name.text)) refuse(context, field.name.at, `${what} is given twice`);
    given.set(field.name.text, expect(context, field.value, part.type, what));
  }
  const values = type.fields.map(
    ({ name }) => given.get(name) ?? refuse(context, at, `the field ${name} is missing`),
  );
  return assembled(context, at, type, values);
}

/** A part at a known offset; or an array's element whose index is out of range or not static. */
type Part = { readonly type: Type } & (
  | { readonly kind: "fixed"; readonly offset: number }
  | { readonly kind: "outside" }
  | { readonly kind: "variable"; readonly index: Gate; readonly size: number }
);

const knownFields = new WeakMap<Type, ReadonlyMap<string, Part>>();

function fixedParts(types: readonly Type[]): Part[] {
  let offset = 0;
  return types.map((type) => {
    offset += type.width;
    return { kind: "fixed", type, offset: offset - type.width };
  });
}

function fieldOf(context: Context, type: Type, { text, at }: Name): Part {
  if (type.kind !== "record") {
    refuse(context, at, `only a record has a field ${text}, but this is ${describeType(type)}`);
  }
  let fields = knownFields.get(type);
  if (!fields) {
    const parts = fixedParts(type.fields.map((field) => field.type));
    fields = new Map(type.fields.map(({ name }, i) => [name, parts[i]]));
    knownFields.set(type, fields);
  }
  return (
    fields.get(text) ??
    refuse(context, at, `${type.name} has no field ${text}${suggestion(text, fields.keys())}`)
  );
}

function partOf(context: Context, at: number, type: Type, selector: Selector): Part {
  if (selector.kind === "field") return fieldOf(context, type, selector.name);
  if (type.kind === "tuple") {
    const index = staticInteger(context, selector.index, "the index of a tuple");
    const missing = `a tuple of ${type.items.length} has no part ${index}; they count from 0`;
    return fixedParts(type.items)[Number(index)] ?? refuse(context, at, missing);
  }
  if (type.kind !== "array") {
    refuse(context, at, `only an array or a tuple has indices, but this is ${describeType(type)}`);
  }
  const { element, size } = type;
  const before = context.design.meter.varying;
  const index = expect(context, selector.index, INT, "an index").gates[0];
  const position = before === context.design.meter.varying ? index.term?.value?.n : undefined;
  if (position === undefined) return { kind: "variable", type: element, index, size };
  if (position < 0n || position >= size) return { kind: "outside", type: element };
  return { kind: "fixed", type: element, offset: Number(position) * element.width };
}

export function slice({ gates }: Value, type: Type, offset: number): Value {
  return { type, gates: gates.slice(offset, offset + type.width) };
}

/** An index that is not static costs a numeral and a test an element, and a choice a scalar. */
function spendOnIndex({ design }: Context, at: number, whole: Value, size: number): void {
  design.meter.spend(at, 2 * size + whole.gates.length);
}

function isAt(index: Gate, position: number): Gate {
  return gate("=", index, known(integer(position)));
}

/** A chain such as `r.points[3].x` copies only what it ends in. */
export function select(context: Context, expression: Form<"select">): Value {
  const chain: Form<"select">[] = [];
  let first: Expression = expression;
  for (; first.kind === "select"; first = first.from) chain.push(first);
  let whole = evaluate(context, first);
  let [type, offset] = [whole.type, 0];
  for (const { at, selector } of chain.reverse()) {
    const part = partOf(context, at, type, selector);
    if (part.kind === "fixed") offset += part.offset;
    else [whole, offset] = [elementAt(context, at, slice(whole, type, offset), part), 0];
    type = part.type;
  }
  return slice(whole, type, offset);
}

function elementAt(context: Context, at: number, whole: Value, part: Part): Value {
  const { prefix, circuit } = varying(context, at, "an index that may be out of range");
  let result = arbitraryValue(circuit, `${prefix}%index~${siteOf(context, at)}`, part.type);
  if (part.kind !== "variable") {
    context.design.meter.spend(at, part.type.width);
    // In an element-wise definition, `A[i - 1]` under a test of i is common and sound.
    if (context.element) return result;
    const bounds = `outside ${describeType(whole.type)}`;
    context.design.files.warn(at, `this index is ${bounds}, so the value is arbitrary`);
    return result;
  }
  spendOnIndex(context, at, whole, part.size);
  for (let k = part.size - 1; k >= 0; k--) {
    result = chooseValue(isAt(part.index, k), slice(whole, part.type, k * part.type.width), result);
  }
  return result;
}

function arrayType(context: Context, at: number, { type }: Value, what: string) {
  if (type.kind === "array") return type;
  return refuse(context, at, `${what} takes an array, but this is ${describeType(type)}`);
}

export function concatenate(context: Context, at: number, left: Value, right: Value): Value {
  const [a, b] = [left, right].map((side) => arrayType(context, at, side, "|"));
  if (!sameType(a.element, b.element)) {
    refuse(
      context,
      at,
      `the elements on the two sides of | differ: ${contrast(a.element, b.element)}`,
    );
  }
  context.design.meter.spend(at, left.gates.length);
  return assembled(context, at, arrayOf(a.element, a.size + b.size), [left, right]);
}

export function sliceOfArray(context: Context, written: Form<"slice">): Value {
  const { at } = written;
  const whole = evaluate(context, written.from);
  const { element, size } = arrayType(context, at, whole, "a slice");
  const [first, last] = [written.first, written.last].map((end) =>
    staticInteger(context, end, "the end of a slice"),
  );
  if ([first, last].some((end) => end < 0n || end >= size)) {
    refuse(context, at, `the slice [${first}..${last}] is outside ${describeType(whole.type)}`);
  }
  const plain = last < first ? -1n : 1n;
  const step = written.step ? staticInteger(context, written.step, "the step of a slice") : plain;
  if (step === 0n || (last - first) * step < 0n) {
    refuse(context, at, `a step of ${step} does not lead from ${first} to ${last}`);
  }
  const elements = Array.from({ length: Number((last - first) / step) + 1 }, (_, k) =>
    slice(whole, element, Number(first + BigInt(k) * step) * element.width),
  );
  return assembled(context, at, arrayOf(element, elements.length), elements);
}

export function update(context: Context, { at, from, selector, value }: Form<"update">): Value {
  const whole = evaluate(context, from);
  // Kind 2 writes `r[f := v]` where JKind writes `r{f := v}`.
  const key = selector.kind === "index" && selector.index;
  const part =
    whole.type.kind === "record" && key && key.kind === "name"
      ? fieldOf(context, whole.type, key)
      : partOf(context, at, whole.type, selector);
  const fresh = expect(context, value, part.type, "the new value");
  if (part.kind === "outside") return whole;
  const { width } = part.type;
  if (part.kind === "fixed") {
    const gates = whole.gates.map((old, i) => fresh.gates[i - part.offset] ?? old);
    return { type: whole.type, gates };
  }
  spendOnIndex(context, at, whole, part.size);
  const elements = Array.from({ length: part.size }, (_, k) =>
    chooseValue(isAt(part.index, k), fresh, slice(whole, part.type, k * width)),
  );
  return assembled(context, at, whole.type, elements);
}
