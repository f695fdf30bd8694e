// Names of the parts of objects: fields, elements and slices.
import { integerWithin } from "./integers.ts";
import { integerIn, numeral } from "./literals.ts";
import { between, type Place, type Scope } from "./scope.ts";
import {
  INTEGER,
  type Indexed,
  isIndexed,
  lengthOf,
  type Range,
  rangeText,
  type Type,
} from "./types.ts";

type Test = (type: Type) => boolean;

export function contains(type: Type, test: Test): boolean {
  if (test(type)) return true;
  if (type.kind === "record") return type.fields.some((field) => contains(field.type, test));
  return isIndexed(type) && contains(type.element, test);
}

export function sliced(place: Place, low: number, high: number): Place {
  const type = place.type as Indexed;
  const range: Range = { low, high, down: type.range.down };
  return { ...place, text: `${place.text}(${rangeText(range)})`, type: { ...type, range } };
}

export function someSlice({ random, declare }: Scope, place: Place, length: number): Place {
  const { low, high, down } = (place.type as Indexed).range;
  const from = between(random, low, high - length + 1);
  const slice = sliced(place, from, from + length - 1);
  // A machine has no constants, and no variables either.
  if (place.kind !== "variable" || !random.oneIn(3)) return slice;
  const start = declare(INTEGER, `${from}`);
  const end = `${start} + ${length - 1}`;
  const range = down ? `${end} downto ${start}` : `${start} to ${end}`;
  return { ...slice, text: `${place.text}(${range})` };
}

export function elementAt(place: Place, index: string): Place {
  return { ...place, text: `${place.text}(${index})`, type: (place.type as Indexed).element };
}

export function fieldsOf(place: Place): Place[] {
  const fields = place.type.kind === "record" ? place.type.fields : [];
  return fields.map(({ name, type }) => ({ ...place, text: `${place.text}.${name}`, type }));
}

/** At depth 0 the index is a literal. */
export function someElement(scope: Scope, whole: Place, depth: number): Place {
  const { random } = scope;
  const length = between(random, 1, lengthOf(whole.type as Indexed));
  const place = random.oneIn(12) ? someSlice(scope, whole, length) : whole;
  const { low, high } = (place.type as Indexed).range;
  const fixed = depth === 0 || random.oneIn(3);
  const index = fixed
    ? numeral(integerIn(random, low, high))
    : integerWithin(scope, low, high, depth - 1);
  return elementAt(place, index.text);
}

/** A readable place whose type passes the test. */
export function somePlace(scope: Scope, test: Test, depth: number): Place | undefined {
  const roots = scope.readable.filter(({ type }) => contains(type, test));
  if (roots.length === 0) return undefined;
  let place = scope.random.pick(roots);
  while (!test(place.type)) {
    const fields = fieldsOf(place).filter(({ type }) => contains(type, test));
    place = fields.length > 0 ? scope.random.pick(fields) : someElement(scope, place, depth);
  }
  return place;
}

/** A readable place that can be assigned to one of type `wanted`, but for an integer's range. */
export function placeOf(scope: Scope, wanted: Type, depth: number): Place | undefined {
  if (!isIndexed(wanted)) return somePlace(scope, ({ name }) => name === wanted.name, depth);
  const length = lengthOf(wanted);
  const fits: Test = (type) => type.name === wanted.name && lengthOf(type as Indexed) >= length;
  const place = somePlace(scope, fits, depth);
  if (!place || (lengthOf(place.type as Indexed) === length && !scope.random.oneIn(10)))
    return place;
  return someSlice(scope, place, length);
}

/** `whole`, or a part of it that may be assigned. The bits of a number may not. */
export function someTarget(scope: Scope, whole: Place, depth: number): Place {
  const { random } = scope;
  if (random.oneIn(3)) return whole;
  if (whole.type.kind === "record") return someTarget(scope, random.pick(fieldsOf(whole)), depth);
  if (whole.type.kind !== "array") return whole;
  if (random.oneIn(4)) return someSlice(scope, whole, between(random, 1, lengthOf(whole.type)));
  return someTarget(scope, someElement(scope, whole, depth), depth);
}
