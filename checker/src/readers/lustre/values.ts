// A value is a tree with a signal at each leaf. A type is given by any one value of it.
import { demand, Refusal } from "../../refusal.ts";
import { BOUNDS, grow } from "./bounds.ts";
import type { Refinable, Scalar, Signal } from "./signals.ts";

export type Value = Signal | Compound;

export interface Compound extends Refinable {
  readonly kind: "record" | "tuple" | "array" | "list";
  readonly parts: readonly Value[];
  /** One object for each declared record type. */
  readonly record?: { readonly name: string; readonly fields: readonly string[] };
  readonly depth: number;
}

export function compound(
  kind: Compound["kind"],
  parts: Value[],
  record?: Compound["record"],
): Compound {
  grow(1 + parts.length);
  let depth = 1;
  for (const part of parts) {
    demand(part.kind !== "list", "a list of values cannot be part of another value");
    if (part.kind !== "scalar") depth = Math.max(depth, part.depth + 1);
  }
  demand(depth <= BOUNDS.depth, `a value is nested deeper than the limit of ${BOUNDS.depth}`);
  return { kind, parts, record, depth };
}

export function repeat(element: Value, size: bigint): Value {
  demand(size >= 1n && size <= BOUNDS.array, `the size of an array is from 1 to ${BOUNDS.array}`);
  return compound("array", Array(Number(size)).fill(element));
}

export function members(values: readonly Value[]): Value[] {
  return values.flatMap((value) => (value.kind === "list" ? value.parts : [value]));
}

export function list(values: readonly Value[]): Value {
  const parts = members(values);
  return parts.length === 1 ? parts[0] : compound("list", parts);
}

function describe(type: Value): string {
  if (type.kind === "scalar") return type.type.name;
  if (type.kind === "array") return `${describe(type.parts[0])}^${type.parts.length}`;
  return type.record?.name ?? `a ${type.kind} of ${type.parts.length}`;
}

export function mismatch(expected: string, found: Value): never {
  throw new Refusal(`type mismatch: expected ${expected}, found ${describe(found)}`);
}

/** What the part at `i` adds to a path. */
function stepTo({ kind, record }: Compound, i: number): string {
  if (kind === "array") return `[${i}]`;
  return record ? `.${record.fields[i]}` : `.${i}`;
}

type Combine = (a: Signal, b: Signal, path: string) => Signal;

/** Combines two values leaf by leaf; by default, gives `b`. This is the check that types agree. */
export function zip(a: Value, b: Value, combine: Combine = (_, y) => y, path = ""): Value {
  if (a.kind === "scalar") return combine(a, scalar(b, a.type), path);
  const fits = b.kind === a.kind && a.record === b.record && a.parts.length === b.parts.length;
  if (!fits) return mismatch(describe(a), b);
  const parts = a.parts.map((part, i) => zip(part, b.parts[i], combine, path + stepTo(a, i)));
  return compound(a.kind, parts, a.record);
}

export function map(value: Value, make: (leaf: Signal, path: string) => Signal): Value {
  return zip(value, value, (leaf, _, path) => make(leaf, path));
}

export function leaves(value: Value): Signal[] {
  return value.kind === "scalar" ? [value] : value.parts.flatMap(leaves);
}

/** Demands a scalar of `type`, or else of `or`. */
export function scalar(value: Value, type: Scalar, or = type): Signal {
  if (value.kind === "scalar" && [type.name, or.name].includes(value.type.name)) return value;
  return mismatch(type === or ? type.name : `${type.name} or ${or.name}`, value);
}

/** Connects each wire to its scalar of `value`, which must have the same type. */
export function define(wires: Value, value: Value): void {
  const signals = leaves(zip(wires, value));
  for (const [i, wire] of leaves(wires).entries()) wire.args.push(signals[i]);
}
