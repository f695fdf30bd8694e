import type { Sort, WordType } from "../../../trusted/terms.ts";

/** The bounds of a subrange or an enum. An open end is undefined. */
export interface Range {
  readonly low: bigint | undefined;
  readonly high: bigint | undefined;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
}

/** `width` counts scalars. A list is what `(a, b)` or a call gives; no other type holds one. */
export type Type = {
  readonly width: number;
  readonly depth: number;
  /** By their places in the design's list. */
  readonly predicates?: readonly number[];
} & Readonly<
  | { kind: "bool" | "real" }
  | { kind: "int"; range?: Range }
  | { kind: "word"; word: WordType }
  | { kind: "abstract"; name: string }
  | { kind: "enum"; name: string; labels: readonly string[]; range: Range }
  | { kind: "record"; name: string; fields: readonly Field[] }
  | { kind: "tuple" | "list"; items: readonly Type[] }
  | { kind: "array"; element: Type; size: number }
>;

export const BOOL: Type = { kind: "bool", width: 1, depth: 0 };
export const INT: Type = { kind: "int", width: 1, depth: 0 };
export const REAL: Type = { kind: "real", width: 1, depth: 0 };

export function wordOfType(word: WordType): Type {
  return { kind: "word", word, width: 1, depth: 0 };
}

function measure(parts: readonly Type[]): { width: number; depth: number } {
  return {
    width: parts.reduce((sum, { width }) => sum + width, 0),
    depth: parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + 1,
  };
}

export function recordOf(name: string, fields: readonly Field[]): Type {
  return { kind: "record", name, fields, ...measure(fields.map(({ type }) => type)) };
}

export function groupOf(kind: "tuple" | "list", items: readonly Type[]): Type {
  return { kind, items, ...measure(items) };
}

export function arrayOf(element: Type, size: number): Type {
  return { kind: "array", element, size, width: element.width * size, depth: element.depth + 1 };
}

export function partsOf(type: Type): readonly Type[] {
  if (type.kind === "record") return type.fields.map((field) => field.type);
  if (type.kind === "array") return new Array(type.size).fill(type.element);
  return "items" in type ? type.items : [];
}

const refined = new WeakMap<Type, boolean>();

/** Whether it or any part of it has a predicate. */
export function isRefined(type: Type): boolean {
  if (type.predicates || type.depth === 0) return type.predicates !== undefined;
  if (type.kind === "array") return isRefined(type.element);
  if (!refined.has(type)) refined.set(type, partsOf(type).some(isRefined));
  return refined.get(type) as boolean;
}

/** Subranges and predicates do not count here. A type with a name is equal by its declaration. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "enum":
    case "record":
    case "abstract":
      return b.kind === a.kind && b.name === a.name;
    case "word":
      return b.kind === "word" && a.word.width === b.word.width && a.word.signed === b.word.signed;
    case "array":
      return b.kind === "array" && a.size === b.size && sameType(a.element, b.element);
    case "tuple":
    case "list":
      return (
        b.kind === a.kind &&
        a.items.length === b.items.length &&
        a.items.every((item, i) => sameType(item, b.items[i]))
      );
    default:
      return a.kind === b.kind;
  }
}

export function describeType(type: Type): string {
  switch (type.kind) {
    case "enum":
    case "record":
    case "abstract":
      return type.name;
    case "word":
      return `${type.word.signed ? "s" : "u"}int<${type.word.width}>`;
    case "array":
      return `${describeType(type.element)}^${type.size}`;
    case "tuple":
      return `[${type.items.map(describeType).join(", ")}]`;
    case "list":
      return `(${type.items.map(describeType).join(", ")})`;
    default:
      return type.kind;
  }
}

/** One scalar of a type. Its path is made of `.field`, `.0` and `[2]`. */
export interface Leaf {
  readonly path: string;
  readonly sort: Sort;
  readonly range?: Range;
  readonly labels?: readonly string[];
  readonly word?: WordType;
}

const knownLeaves = new WeakMap<Type, readonly Leaf[]>();

export function leavesOf(type: Type): readonly Leaf[] {
  const known = knownLeaves.get(type);
  if (known) return known;
  const leaves: Leaf[] = [];
  collectLeaves(type, "", leaves);
  knownLeaves.set(type, leaves);
  return leaves;
}

function collectLeaves(type: Type, path: string, leaves: Leaf[]): void {
  switch (type.kind) {
    case "bool":
    case "real":
      leaves.push({ path, sort: type.kind === "bool" ? "Bool" : "Real" });
      return;
    case "int":
      leaves.push({ path, sort: "Int", range: type.range });
      return;
    case "abstract":
      leaves.push({ path, sort: "Int" });
      return;
    case "word":
      leaves.push({ path, sort: "Int", word: type.word });
      return;
    case "enum":
      leaves.push({ path, sort: "Int", range: type.range, labels: type.labels });
      return;
    case "record":
      for (const field of type.fields) collectLeaves(field.type, `${path}.${field.name}`, leaves);
      return;
    case "array":
      for (let i = 0; i < type.size; i++) collectLeaves(type.element, `${path}[${i}]`, leaves);
      return;
    default:
      for (const [i, item] of type.items.entries()) collectLeaves(item, `${path}.${i}`, leaves);
  }
}
