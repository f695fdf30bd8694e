// Types and subtypes. A `signed` or an `unsigned` counts as a scalar: it is held as one number.
import { demand } from "../../refusal.ts";
import { MAX_NESTING, MAX_SCALARS } from "./syntax.ts";
import type { Bounds } from "./terms.ts";

const MAX_WIDTH = 1024;

/** It is never empty. */
export interface Range extends Bounds {
  readonly isAscending: boolean;
}

export interface IntegerType extends Range {
  readonly kind: "integer";
  /** Of what is made of literals alone, which VHDL does not confine to 32 bits. */
  readonly isUniversal?: boolean;
  /** Whether its range is not locally static, so that a `case` must cover all of `integer`. */
  readonly isLate?: boolean;
}

/** Each value is its position among the labels. */
export interface EnumerationType extends Bounds {
  readonly kind: "std_logic" | "enumeration";
  readonly name: string;
  readonly labels: readonly string[];
}

/** Its indices are `width - 1 downto 0`, or else `0 to 0`. */
export interface NumberType extends Bounds {
  readonly kind: "signed" | "unsigned";
  readonly width: number;
  readonly isAscending?: boolean;
}

export type ScalarType =
  (Bounds & { readonly kind: "boolean" }) | IntegerType | EnumerationType | NumberType;

interface Extent {
  readonly scalars: number;
  readonly depth: number;
}

export interface ArrayType extends Extent {
  readonly kind: "array";
  /** The base type. A string has none: it takes the type of what it meets. */
  readonly name: string | undefined;
  /** The index subtype of the base type, which holds the range of each value. */
  readonly indices: Range;
  readonly range: Range;
  readonly element: Type;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
}

export interface RecordType extends Extent {
  readonly kind: "record";
  readonly name: string;
  readonly fields: readonly Field[];
}

export type Type = ScalarType | ArrayType | RecordType;

export function enumerationType(name: string, labels: readonly string[]): EnumerationType {
  return { kind: "enumeration", name, labels, low: 0n, high: BigInt(labels.length - 1) };
}

export const BOOLEAN: ScalarType = { kind: "boolean", low: 0n, high: 1n };
export const INTEGER: IntegerType = {
  kind: "integer",
  low: -(2n ** 31n),
  high: 2n ** 31n - 1n,
  isAscending: true,
};
export const NATURAL: IntegerType = { ...INTEGER, low: 0n };
export const POSITIVE: IntegerType = { ...INTEGER, low: 1n };
export const UNIVERSAL_INTEGER: IntegerType = { ...INTEGER, isUniversal: true };
export const STD_LOGIC: EnumerationType = {
  ...enumerationType("std_logic", [..."01UXZWLH-"]),
  kind: "std_logic",
};

export function numberType(kind: NumberType["kind"], width: number): NumberType {
  demand(width >= 1 && width <= MAX_WIDTH, `a width must be from 1 to ${MAX_WIDTH}`);
  const count = 2n ** BigInt(width);
  const low = kind === "signed" ? -count / 2n : 0n;
  return { kind, width, low, high: low + count - 1n };
}

export function isNumberType(type: Type): type is NumberType {
  return type.kind === "signed" || type.kind === "unsigned";
}

export function isBitArray(type: Type): boolean {
  return type.kind === "array" && type.element.kind === "std_logic";
}

/** Of an array or a number. */
export function indicesOf(type: Type): Range | undefined {
  if (type.kind === "array") return type.range;
  if (!isNumberType(type)) return undefined;
  return { low: 0n, high: BigInt(type.width - 1), isAscending: type.isAscending ?? false };
}

export function extentOf(type: Type): Extent {
  return type.kind === "array" || type.kind === "record" ? type : { scalars: 1, depth: 0 };
}

export function lengthOf({ low, high }: Bounds): number {
  return Number(high - low + 1n);
}

export function contains(outer: Bounds, inner: Bounds): boolean {
  return outer.low <= inner.low && inner.high <= outer.high;
}

/** The index of the element at `position`, which counts from 0 at the left. */
export function indexAt({ low, high, isAscending }: Range, position: number): bigint {
  return isAscending ? low + BigInt(position) : high - BigInt(position);
}

export function positionOf({ low, high, isAscending }: Range, index: bigint): number {
  return Number(isAscending ? index - low : high - index);
}

/** The extent of `count` values of a type, side by side in an array or a record. */
function repeated(count: number, type: Type): Extent {
  const { scalars, depth } = extentOf(type);
  demand(count * scalars <= MAX_SCALARS, `a type may have ${MAX_SCALARS} scalars at most`);
  demand(depth < MAX_NESTING, `this type is nested too deeply: the limit is ${MAX_NESTING} levels`);
  return { scalars: count * scalars, depth: depth + 1 };
}

export type ArrayBase = Pick<ArrayType, "name" | "indices" | "element">;

export function arrayType({ name, indices, element }: ArrayBase, range: Range): ArrayType {
  return { kind: "array", name, indices, range, element, ...repeated(lengthOf(range), element) };
}

/** A `std_logic_vector`, the bits of a number, or with no name a string. */
export function vectorBase(name: string | undefined): ArrayBase {
  return { name, indices: NATURAL, element: STD_LOGIC };
}

/** A string and the result of `&` begin at the left end of the index subtype (9.2.5, 9.3.2). */
export function arrayOfLength(base: ArrayBase, length: number): ArrayType {
  const { name, indices } = base;
  demand(length <= lengthOf(indices), `${name} has no room for ${length} elements`);
  const last = indexAt(indices, length - 1);
  return arrayType(
    base,
    indices.isAscending ? { ...indices, high: last } : { ...indices, low: last },
  );
}

export function recordType(name: string, fields: readonly Field[]): RecordType {
  const extents = fields.map(({ type }) => repeated(1, type));
  const scalars = extents.reduce((sum, extent) => sum + extent.scalars, 0);
  const depth = extents.reduce((deepest, extent) => Math.max(deepest, extent.depth), 0);
  return { kind: "record", name, fields, scalars, depth };
}

/** No two types that can meet, if only in a property, have one name. */
export function baseNameOf(type: Type): string | undefined {
  return "name" in type ? type.name : type.kind;
}

/** Two types have the same description exactly if a value of one can be assigned to the other. */
export function describe(type: Type): string {
  if (isNumberType(type)) return `${type.kind} of ${type.width} bits`;
  if (type.kind !== "array") return `${baseNameOf(type)}`;
  const unit = isBitArray(type) ? "bits" : "elements";
  return `${type.name ?? "a string"} of ${lengthOf(type.range)} ${unit}`;
}
