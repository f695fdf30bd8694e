// A value has the shape of its type, with a term at each scalar.
import type { Term } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { type Bounded, choose } from "./terms.ts";
import {
  type ArrayBase,
  type ArrayType,
  arrayOfLength,
  BOOLEAN,
  extentOf,
  type RecordType,
  type ScalarType,
} from "./types.ts";

/** Its bounds are the term's own, which may be narrower or wider than its type's. */
export interface Scalar extends Bounded {
  readonly kind: "scalar";
  readonly type: ScalarType;
}

export interface ArrayValue<Leaf extends Scalar = Scalar> {
  readonly kind: "array";
  readonly type: ArrayType;
  /** The elements, from left to right. */
  readonly parts: readonly Value<Leaf>[];
}

export interface RecordValue<Leaf extends Scalar = Scalar> {
  readonly kind: "record";
  readonly type: RecordType;
  /** The fields, in the order of the type's. */
  readonly parts: readonly Value<Leaf>[];
}

export type Value<Leaf extends Scalar = Scalar> = Leaf | ArrayValue<Leaf> | RecordValue<Leaf>;

export function scalar(type: ScalarType, value: Bounded): Scalar {
  const { term, low, high, mayBeMeta, hasOtherMeta } = value;
  return { kind: "scalar", type, term, low, high, mayBeMeta, hasOtherMeta };
}

export function truth(term: Term): Scalar {
  return scalar(BOOLEAN, { term, low: 0n, high: 1n });
}

export function arrayOf(base: ArrayBase, parts: readonly Value[]): ArrayValue {
  spend(parts.length);
  return { kind: "array", type: arrayOfLength(base, parts.length), parts };
}

/** From left to right. */
export function scalarsOf<Leaf extends Scalar>(value: Value<Leaf>, found: Leaf[] = []): Leaf[] {
  spend(1);
  if (value.kind === "scalar") found.push(value);
  else for (const part of value.parts) scalarsOf(part, found);
  return found;
}

/** A value of the same type, with the image of each scalar, taken from left to right. */
export function mapScalars<Leaf extends Scalar>(
  value: Value<Leaf>,
  image: (leaf: Leaf) => Bounded,
): Value {
  spend(1);
  if (value.kind === "scalar") return scalar(value.type, image(value));
  return { ...value, parts: value.parts.map((part) => mapScalars(part, image)) };
}

/** The scalars of two values of one type, side by side. */
export function pairsOf<Leaf extends Scalar>(a: Value<Leaf>, b: Value): [Leaf, Scalar][] {
  if (extentOf(a.type).scalars !== extentOf(b.type).scalars) throw new Error("unlike shapes");
  const others = scalarsOf(b);
  return scalarsOf(a).map((leaf, i) => [leaf, others[i]]);
}

/** Between two values of one type. */
export function chooseValue(when: Term, yes: Value, no: Value): Value {
  const others = scalarsOf(no).values();
  return mapScalars(yes, (leaf) => choose(when, leaf, others.next().value as Scalar));
}
