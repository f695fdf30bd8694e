// Types and values are the same trees: a value has a signal at each leaf.
import { demand, Refusal } from "../../refusal.ts";
import { BOUNDS, grow } from "./bounds.ts";
import { type Leaf, type Scalar, type Signal, staticValue } from "./signals.ts";

export interface Compound<L extends Leaf> {
  readonly kind: "record" | "tuple" | "array" | "list";
  readonly parts: readonly Tree<L>[];
  /** Shared by all the values of one record type. */
  readonly record: { readonly name: string; readonly fields: readonly string[] } | undefined;
  readonly scalars: number;
  readonly depth: number;
}

export type Tree<L extends Leaf> = L | Compound<L>;
export type Type = Tree<Leaf>;
export type Value = Tree<Signal>;

const TOO_WIDE = `a value has more scalars than the limit of ${BOUNDS.scalars}`;
const TOO_DEEP = `a value is nested deeper than the limit of ${BOUNDS.valueNesting}`;

export function compound<L extends Leaf>(
  kind: Compound<L>["kind"],
  parts: readonly Tree<L>[],
  record?: Compound<L>["record"],
): Compound<L> {
  grow(1 + parts.length);
  let [scalars, depth] = [0, 1];
  for (const part of parts) {
    demand(part.kind !== "list", "a list of values cannot be part of another value");
    scalars += part.kind === "scalar" ? 1 : part.scalars;
    if (part.kind !== "scalar") depth = Math.max(depth, part.depth + 1);
  }
  demand(scalars <= BOUNDS.scalars, TOO_WIDE);
  demand(depth <= BOUNDS.valueNesting, TOO_DEEP);
  return { kind, parts, record, scalars, depth };
}

export function repeat<L extends Leaf>(element: Tree<L>, size: bigint): Compound<L> {
  demand(size >= 1n, "an array has at least one element");
  demand(size <= BOUNDS.scalars, TOO_WIDE);
  return compound("array", Array(Number(size)).fill(element));
}

export function members(values: readonly Value[]): Value[] {
  return values.flatMap((value) => (value.kind === "list" ? value.parts : [value]));
}

export function list(values: readonly Value[]): Value {
  const parts = members(values);
  return parts.length === 1 ? parts[0] : compound("list", parts);
}

export function describe(type: Type): string {
  if (type.kind === "scalar") return type.type.name;
  if (type.record) return type.record.name;
  if (type.kind === "array") return `${describe(type.parts[0])}^${type.parts.length}`;
  const parts = type.parts.map(describe).join(", ");
  return type.kind === "tuple" ? `[${parts}]` : `(${parts})`;
}

export function mismatch(expected: string, found: Type): never {
  throw new Refusal(`type mismatch: expected ${expected}, found ${describe(found)}`);
}

/** Combines two trees leaf by leaf. This is the check that two types agree. */
export function zip<A extends Leaf, B extends Leaf, C extends Leaf>(
  a: Tree<A>,
  b: Tree<B>,
  combine: (a: A, b: B, path: string) => C,
  path = "",
): Tree<C> {
  if (a.kind === "scalar") {
    if (b.kind !== "scalar" || a.type.name !== b.type.name) mismatch(describe(a), b);
    return combine(a, b, path);
  }
  if (b.kind !== a.kind || a.record !== b.record || a.parts.length !== b.parts.length) {
    mismatch(describe(a), b);
  }
  const parts = a.parts.map((part, i) => {
    const step = a.kind === "array" ? `[${i}]` : `.${a.record?.fields[i] ?? i}`;
    return zip(part, b.parts[i], combine, path + step);
  });
  return compound(a.kind, parts, a.record);
}

export function map<A extends Leaf, B extends Leaf>(
  tree: Tree<A>,
  change: (leaf: A, path: string) => B,
): Tree<B> {
  return zip<A, A, B>(tree, tree, (leaf, _, path) => change(leaf, path));
}

export function leaves<L extends Leaf>(tree: Tree<L>): L[] {
  grow(1);
  return tree.kind === "scalar" ? [tree] : tree.parts.flatMap((part) => leaves<L>(part));
}

/** Returns `value`, if it is of the type of `type`. */
export function like(type: Type, value: Value): Value {
  return zip(type, value, (_, signal: Signal) => signal);
}

export function scalar(value: Value, ...allowed: Scalar[]): Signal {
  if (value.kind === "scalar" && allowed.some(({ name }) => name === value.type.name)) return value;
  mismatch(allowed.map(({ name }) => name).join(" or "), value);
}

export function demandStatic(signal: Signal): bigint {
  const value = staticValue(signal);
  demand(value !== undefined, "this must be an integer that is known from the text alone");
  return value;
}

export function define(wires: Value, value: Value): void {
  zip(wires, value, (wire: Signal, signal: Signal) => {
    wire.args.push(signal);
    return wire;
  });
}
