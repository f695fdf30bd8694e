// Expressions of `std_logic`, and of arrays of it or of `boolean`.
import { integerWithin } from "./integers.ts";
import { literal, stringLiteral } from "./literals.ts";
import { number } from "./numbers.ts";
import { placeOf, somePlace } from "./places.ts";
import {
  between,
  binary,
  conversion,
  type Expression,
  eitherWay,
  type Form,
  GATES,
  primary,
  type Scope,
  SHIFTS,
  someForm,
  unary,
} from "./scope.ts";
import {
  downToZero,
  type Indexed,
  isIndexed,
  LOGIC,
  lengthOf,
  numberType,
  type Type,
  VECTOR,
  vectorType,
} from "./types.ts";

/** A name, so that the type is clear. If nothing readable has the type, a new constant does. */
export function named(scope: Scope, type: Type, depth: number): Expression {
  const place = placeOf(scope, type, depth);
  return primary(place?.text ?? scope.declare(type, (literal(scope, type) as Expression).text));
}

/** A second operand, which may take its type from the first. */
export function besideBit(scope: Scope, depth: number): Expression {
  return scope.random.oneIn(4) ? (literal(scope, LOGIC) as Expression) : bit(scope, depth);
}

const BIT_FORMS: readonly Form<Type>[] = [
  [3, (scope, type, depth) => named(scope, type, depth + 1)],
  [1, (scope, _, depth) => unary("not", bit(scope, depth))],
  [
    4,
    (scope, _, depth) =>
      eitherWay(scope, bit(scope, depth), scope.random.pick(GATES), besideBit(scope, depth)),
  ],
];

/** Its type is clear without its context. */
export function bit(scope: Scope, depth: number): Expression {
  return (depth > 0 && someForm(BIT_FORMS, scope, LOGIC, depth - 1)) || named(scope, LOGIC, 0);
}

/** A second operand, which may take its type from the first. */
export function besideVector(scope: Scope, type: Indexed, depth: number): Expression {
  const { random } = scope;
  if (random.oneIn(4)) return stringLiteral(scope, type);
  const width = lengthOf(type);
  if (width === 1 || depth === 0 || !random.oneIn(3)) return vector(scope, type, depth);
  const part = (width: number): Expression =>
    width === 1 && !random.oneIn(4)
      ? besideBit(scope, depth - 1)
      : besideVector(scope, vectorType(downToZero(width)), depth - 1);
  const left = between(random, 1, width - 1);
  return binary(part(left), "&", part(width - left));
}

/** Any array of `std_logic` converts to a vector or a number, if its indices are naturals. */
export function convertedArray(scope: Scope, type: Indexed, depth: number): Expression | undefined {
  const converts = (other: Type): boolean =>
    isIndexed(other) &&
    other.element.kind === "logic" &&
    other.range.low >= 0 &&
    lengthOf(other) === lengthOf(type);
  const place = somePlace(scope, converts, depth);
  return place && conversion(type.name, primary(place.text));
}

const VECTOR_FORMS: readonly Form<Indexed>[] = [
  [1, convertedArray],
  [
    2,
    (scope, type, depth) => {
      const count = integerWithin(scope, -5, 5, depth);
      return binary(vector(scope, type, depth), scope.random.pick(SHIFTS.slice(0, 4)), count);
    },
  ],
  [4, (scope, type, depth) => named(scope, type, depth + 1)],
  [1, (scope, type, depth) => unary("not", vector(scope, type, depth))],
  [
    3,
    (scope, type, depth) => {
      const gate = scope.random.pick(GATES);
      return eitherWay(scope, vector(scope, type, depth), gate, besideVector(scope, type, depth));
    },
  ],
  [
    2,
    (scope, type, depth) => {
      const from = numberType(scope.random.pick(["signed", "unsigned"]), lengthOf(type));
      const operand = scope.random.oneIn(6)
        ? vector(scope, type, depth)
        : number(scope, from, depth);
      return conversion(VECTOR, operand);
    },
  ],
];

/** A `std_logic_vector` whose type is clear without its context. */
export function vector(scope: Scope, { range }: Indexed, depth: number): Expression {
  const type = vectorType(range);
  return (depth > 0 && someForm(VECTOR_FORMS, scope, type, depth - 1)) || named(scope, type, 0);
}

/** For an array of `std_logic` that the text declares. It has `&`, but no logical operator. */
export function joined(scope: Scope, type: Indexed, depth: number): Expression | undefined {
  const { range } = type;
  const rest = lengthOf(type) > 1 && { ...type, range: { ...range, high: range.high - 1 } };
  const place = rest && placeOf(scope, rest, depth);
  return place ? eitherWay(scope, primary(place.text), "&", besideBit(scope, depth)) : undefined;
}

/** VHDL gives the logical operators to each array of `boolean`. */
export function flags(scope: Scope, type: Indexed, depth: number): Expression | undefined {
  const [a, b] = [0, 1].map(() => placeOf(scope, type, depth));
  if (!a || !b) return undefined;
  if (scope.random.oneIn(4)) return unary("not", primary(a.text));
  return binary(primary(a.text), scope.random.pick(GATES), primary(b.text));
}
