// Fields, elements and slices (IEEE 1076-2008, 8.3 to 8.5).
import { type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { demand } from "../../refusal.ts";
import type { Check } from "./run.ts";
import { all, type Bounded, constant, equals, greatest, least, within } from "./terms.ts";
import {
  type ArrayType,
  arrayType,
  contains,
  describe,
  indexAt,
  lengthOf,
  positionOf,
  type Range,
  type Type,
} from "./types.ts";
import {
  type ArrayValue,
  chooseValue,
  type RecordValue,
  type Scalar,
  scalarsOf,
  type Value,
} from "./values.ts";

export interface Candidate<Leaf extends Scalar> {
  readonly when: Term;
  readonly part: Value<Leaf>;
}

/** What a name may denote: one part of an object, or several if an index varies. All have `type`. */
export interface Selection<Leaf extends Scalar> {
  readonly type: Type;
  readonly candidates: readonly Candidate<Leaf>[];
}

export function whole<Leaf extends Scalar>(part: Value<Leaf>): Selection<Leaf> {
  return { type: part.type, candidates: [{ when: TRUE, part }] };
}

export function selectField<Leaf extends Scalar>(
  { type, candidates }: Selection<Leaf>,
  name: string,
): Selection<Leaf> {
  demand(type.kind === "record", `${describe(type)} has no fields`);
  spend(type.fields.length + candidates.length);
  const position = type.fields.findIndex((field) => field.name.toLowerCase() === name);
  demand(position >= 0, `${type.name} has no field ${name}`);
  return {
    type: type.fields[position].type,
    candidates: candidates.map(({ when, part }) => ({
      when,
      part: (part as RecordValue<Leaf>).parts[position],
    })),
  };
}

function indexable(type: Type): ArrayType {
  demand(type.kind === "array", `${describe(type)} has no elements`);
  return type;
}

export function selectElement<Leaf extends Scalar>(
  check: Check,
  { type, candidates }: Selection<Leaf>,
  index: Bounded,
  isSpared = false,
): Selection<Leaf> {
  const { range, element } = indexable(type);
  const low = greatest(index.low, range.low);
  const high = least(index.high, range.high);
  if (low > high && isSpared)
    return selectElement(check, { type, candidates }, constant(range.low));
  demand(low <= high, "there is no such element");
  check(within(index, range), "an index is out of range");
  const reached = { ...range, low, high };
  const keys = Array.from({ length: lengthOf(reached) }, (_, i) => indexAt(reached, i));
  spend(candidates.length * keys.length);
  const elements = candidates.flatMap(({ when, part }) =>
    keys.map((key) => ({
      when: all([when, equals(index, constant(key))]),
      part: (part as ArrayValue<Leaf>).parts[positionOf(range, key)],
    })),
  );
  return { type: element, candidates: elements };
}

export function selectSlice<Leaf extends Scalar>(
  { type, candidates }: Selection<Leaf>,
  slice: Range,
): Selection<Leaf> {
  const array = indexable(type);
  const { range } = array;
  demand(slice.isAscending === range.isAscending, "this slice runs against its array's direction");
  demand(contains(range, slice), "this slice is not within its array");
  const sliceType = arrayType(array, slice);
  const start = positionOf(range, indexAt(slice, 0));
  spend(candidates.length * lengthOf(slice));
  const slices = candidates.map(({ when, part }): Candidate<Leaf> => {
    const parts = (part as ArrayValue<Leaf>).parts.slice(start, start + lengthOf(slice));
    return { when, part: { kind: "array", type: sliceType, parts } };
  });
  return { type: sliceType, candidates: slices };
}

export function leavesOf<Leaf extends Scalar>({ candidates }: Selection<Leaf>): Leaf[] {
  return candidates.flatMap(({ part }) => scalarsOf(part));
}

/** The first candidate stands where none is chosen, which is an index out of range. */
export function selectedValue<Leaf extends Scalar>(
  { candidates }: Selection<Leaf>,
  read: (part: Value<Leaf>) => Value,
): Value {
  let value = read(candidates[0].part);
  for (const { when, part } of candidates.slice(1)) value = chooseValue(when, read(part), value);
  return value;
}
