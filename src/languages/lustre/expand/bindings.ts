// Declares streams and constants in a scope.
import { symbol } from "../../../trusted/terms.ts";
import { declaredTwice } from "../design/declarations.ts";
import { type Binding, type Circuit, type Context, refuse } from "../design/design.ts";
import { connect, known, type Value, wire, within } from "../design/gates.ts";
import { leavesOf, type Type } from "../design/types.ts";
import { NAMED_SCALAR_SIZE } from "../syntax/limits.ts";
import type { Constant, Name, TypeExpression, Variable } from "../syntax/syntax.ts";
import { assumeType, assumeWord } from "./clocks.ts";
import { demandType, evaluate, startOf } from "./expressions.ts";
import { readType } from "./type-expressions.ts";

export function bind(
  { design, scope }: Context,
  kind: Binding["kind"],
  name: Name,
  fullName: string,
  read: () => Value,
): Binding {
  const enclosing = scope.outer === design.globals ? undefined : scope.outer;
  const earlier = scope.bindings.get(name.text) ?? enclosing?.bindings.get(name.text);
  if (earlier) throw declaredTwice(design.files, name, earlier.name);
  const binding = { kind, name, fullName, value: design.meter.lazy(name, read) };
  scope.bindings.set(name.text, binding);
  return binding;
}

/** The same place, where `name` stands for `value` and hides any other of that name. */
export function withName(
  context: Context,
  kind: "constant" | "bound",
  name: Name,
  value: Value,
): Context {
  const binding: Binding = { kind, name, fullName: name.text, value: () => value };
  return { ...context, scope: { bindings: new Map([[name.text, binding]]), outer: context.scope } };
}

/** A stream whose scalars are wires, until `define` connects them. */
export function bindStream(
  context: Context,
  kind: Binding["kind"],
  { name, type: written }: Variable,
  fullName: string,
): Binding {
  return bind(context, kind, name, fullName, () => {
    const type = sizedType(context, written);
    const gates = leavesOf(type).map(({ path, range }) =>
      wire({ text: fullName + path, at: name.at }, range),
    );
    return { type, gates };
  });
}

/** Works out a constant or the type of a stream. A refusal of the kernel's is placed at its name. */
export function force({ design }: Context, { name, value }: Binding): Value {
  return design.files.locate(name.at, value);
}

export function define(target: Value, source: Value, at: number): void {
  for (const [i, one] of target.gates.entries()) connect(one, source.gates[i], at);
}

export function sizedType(context: Context, written: TypeExpression): Type {
  const type = readType(context, written);
  // A range takes as much room again, as an assumption or a property.
  const ranges = leavesOf(type).reduce((sum, { range }) => sum + (range ? 1 : 0), 0);
  // The name of each scalar repeats its whole path, so long field names count too.
  const names = leavesOf(type).reduce((sum, { path }) => sum + (path.length >> 5), 0);
  context.design.meter.spend(written.at, NAMED_SCALAR_SIZE * (type.width + ranges) + names);
  return type;
}

/** A variable for each scalar, assumed to be within its type. A rigid one never changes. */
export function freeValue(circuit: Circuit, fullName: string, type: Type, rigid: boolean): Value {
  const gates = leavesOf(type).map(({ path, sort, range, word }) => {
    const variable = symbol(fullName + path, sort);
    const now = known(variable, range);
    if (rigid) circuit.registers.set(variable.name, { variable, next: now });
    if (range) assumeType(circuit, variable.name, within(now, range));
    assumeWord(circuit, variable, word);
    return now;
  });
  return { type, gates };
}

export function bindConstant(
  context: Context,
  circuit: Circuit,
  { name, type, value }: Constant,
  fullName: string,
): Binding {
  const { design, scope } = context;
  return bind(context, "constant", name, fullName, () => {
    const declared = type && sizedType(context, type);
    if (!value) return freeValue(circuit, fullName, declared as Type, true);
    return constantValue(
      context,
      name,
      declared,
      startOf(value),
      evaluate({ design, scope }, value),
    );
  });
}

function constantValue(
  context: Context,
  name: Name,
  declared: Type | null,
  at: number,
  value: Value,
) {
  if (value.type.kind === "list") refuse(context, at, "a constant cannot be a list of values");
  if (!declared) return value;
  demandType(context, at, value, declared, name.text);
  for (const [i, { path, range, labels }] of leavesOf(declared).entries()) {
    if (!range || labels) continue;
    const number = value.gates[i].term?.value?.n;
    const { low = number, high = number } = range;
    if (number === undefined || number < (low as bigint) || number > (high as bigint)) {
      const bounds = `[${range.low ?? "*"}, ${range.high ?? "*"}]`;
      refuse(context, at, `${name.text}${path} must be a known number in its subrange ${bounds}`);
    }
  }
  return retyped(value, declared);
}

/** A constant under the type, and so the subranges, of the name that it is given. */
export function retyped({ gates }: Value, type: Type): Value {
  return { type, gates: leavesOf(type).map(({ range }, i) => ({ ...gates[i], range })) };
}
