// Boolean expressions, and the conditions that guard a run-time error.
import { besideBit, besideVector, bit, vector } from "./bits.ts";
import { calculated, integer, integerAt, integerWithin } from "./integers.ts";
import { literal, numeral } from "./literals.ts";
import { besideNumber, number, someNumberType } from "./numbers.ts";
import { contains, elementAt, placeOf, somePlace } from "./places.ts";
import {
  type Bounded,
  between,
  binary,
  COMPARISONS,
  dares,
  type Expression,
  eitherWay,
  type Form,
  GATES,
  primary,
  type Scope,
  someForm,
  unary,
} from "./scope.ts";
import {
  BOOLEAN,
  INTEGER,
  type Indexed,
  isIndexed,
  LARGEST,
  lengthOf,
  numberType,
  type Type,
  VECTOR,
  valuesOf,
} from "./types.ts";
import { joinedElements } from "./values.ts";

/** `value` can be evaluated where `holds` is true. `fails` is the opposite of `holds`. */
export interface Guard {
  readonly holds: Expression;
  readonly fails: Expression;
  readonly value: Bounded;
}

function nonzero(subject: Expression, value: Bounded): Guard {
  return {
    holds: binary(subject, "/=", numeral(0)),
    fails: binary(subject, "=", numeral(0)),
    value,
  };
}

const GUARDS: readonly Form<Bounded, Guard>[] = [
  [
    3,
    (scope, n) => {
      const operator = scope.random.pick(["/", "mod", "rem"]);
      return nonzero(n, calculated(numeral(between(scope.random, 1, 20)), operator, n));
    },
  ],
  [
    3,
    (scope, n) => {
      const array = somePlace(scope, (t) => t.kind === "array" && t.element.kind === "integer", 0);
      if (!array) return undefined;
      const { low, high } = (array.type as Indexed).range;
      if (n.high < low || high < n.low) return undefined;
      return {
        holds: binary(binary(n, ">=", numeral(low)), "and", binary(n, "<=", numeral(high))),
        fails: binary(binary(n, "<", numeral(low)), "or", binary(n, ">", numeral(high))),
        value: integerAt(elementAt(array, n.text)),
      };
    },
  ],
  [
    1,
    (_, n) => ({
      holds: binary(n, ">=", numeral(0)),
      fails: binary(n, "<", numeral(0)),
      value: { ...primary(`to_integer(to_unsigned(${n.text}, 3))`), low: 0, high: 7, varies: true },
    }),
  ],
  [
    1,
    (scope) => {
      const u = somePlace(
        scope,
        (type) => type.name === "unsigned" && lengthOf(type as Indexed) < 9,
        0,
      );
      if (!u) return undefined;
      const quotient = primary(`to_integer("111" / ${u.text})`);
      return nonzero(primary(u.text), { ...quotient, low: 0, high: 7, varies: true });
    },
  ],
];

/** It reads no variable, as one may be assigned between the condition and the value. */
export function someGuard(outer: Scope): Guard | undefined {
  const scope = { ...outer, readable: outer.readable.filter(({ kind }) => kind === "signal") };
  const place = placeOf(scope, INTEGER, 0);
  const guard = place && someForm(GUARDS, scope, integerAt(place), 0);
  return guard && dares(scope) ? { ...guard, holds: guard.fails, fails: guard.holds } : guard;
}

export function under(scope: Scope, { value }: Guard): Scope {
  return { ...scope, guarded: [...scope.guarded, value] };
}

/** A comparison that needs the guard. */
export function usingGuard(scope: Scope, guard: Guard, depth: number): Expression {
  const other = integer(under(scope, guard), depth);
  return eitherWay(scope, guard.value, scope.random.pick(COMPARISONS), other);
}

function shortCircuit(scope: Scope, depth: number): Expression | undefined {
  const guard = someGuard(scope);
  if (!guard) return undefined;
  const gate = scope.random.pick(dares(scope) ? GATES : ["and", "nand", "or", "nor"]);
  return binary(
    gate.endsWith("and") ? guard.holds : guard.fails,
    gate,
    usingGuard(scope, guard, depth),
  );
}

/** An end of a number's type can decide a comparison, unless the number has a metavalue. */
export function endOf({ random }: Scope, type: Indexed): Bounded {
  const ends = valuesOf(type).map(Number);
  return numeral(random.pick([0, ...ends.filter((end) => Math.abs(end) < LARGEST)]));
}

function ofNumbers(scope: Scope, depth: number): Expression {
  const { random } = scope;
  const type = someNumberType(scope);
  const other = random.pick([
    () => besideNumber(scope, numberType(type.name, between(random, 1, 6)), depth),
    () =>
      type.name === "signed" ? integer(scope, depth) : integerWithin(scope, 0, LARGEST, depth),
    () => endOf(scope, type),
  ])();
  return eitherWay(scope, number(scope, type, depth), random.pick(COMPARISONS), other);
}

function equality(scope: Scope, a: Expression, b: Expression): Expression {
  return eitherWay(scope, a, scope.random.pick(["=", "/="]), b);
}

/** Of enumerations, records and arrays. */
function ofPlaces(scope: Scope, depth: number): Expression | undefined {
  const kind = scope.random.pick(["enumeration", "array", "record"]);
  const place = somePlace(scope, (type) => type.kind === kind, depth);
  if (!place) return undefined;
  const [a, { type }] = [primary(place.text), place];
  if (type.name === VECTOR) {
    return equality(
      scope,
      vector(scope, type as Indexed, depth),
      besideVector(scope, type as Indexed, depth),
    );
  }
  const joined = type.kind === "array" && scope.random.oneIn(3) && joinedElements(scope, type, 0);
  const b = joined || primary(placeOf(scope, type, depth)?.text ?? place.text);
  // GHDL 2.0 crashes on some comparisons of two composite constants.
  if (type.kind !== "enumeration")
    return place.kind === "constant" ? undefined : equality(scope, a, b);
  const other = scope.random.oneIn(3) ? b : (literal(scope, type) as Expression);
  return eitherWay(scope, a, scope.random.pick(COMPARISONS), other);
}

/** As in `v = (v'range => '1')`. */
function filled(scope: Scope): Expression | undefined {
  const place = somePlace(scope, (type) => type.kind === "number" || type.name === VECTOR, 0);
  const isDeclared = (type: Type): boolean =>
    type.kind === "array" && type.element.kind === "logic" && type.name !== VECTOR;
  if (!place || scope.readable.some(({ type }) => contains(type, isDeclared))) return undefined;
  const level = scope.random.pick([..."01"]);
  return equality(scope, primary(place.text), primary(`(${place.text}'range => '${level}')`));
}

function direction(scope: Scope): Expression | undefined {
  const place = somePlace(scope, isIndexed, 0);
  return place && primary(`${place.text}'ascending`);
}

const FORMS: readonly Form<undefined>[] = [
  [1, (scope) => (scope.random.oneIn(4) ? direction(scope) : filled(scope))],
  [2, (scope, _, depth) => leaf(scope, depth + 1)],
  [1, (scope, _, depth) => unary("not", condition(scope, depth))],
  [
    4,
    (scope, _, depth) => {
      const operator = scope.random.pick([...GATES, "=", "/="]);
      return binary(condition(scope, depth), operator, condition(scope, depth));
    },
  ],
  [2, (scope, _, depth) => shortCircuit(scope, depth)],
  [
    3,
    (scope, _, depth) =>
      binary(integer(scope, depth), scope.random.pick(COMPARISONS), integer(scope, depth)),
  ],
  [
    3,
    (scope, _, depth) =>
      somePlace(scope, ({ kind }) => kind === "number", 0) && ofNumbers(scope, depth),
  ],
  [2, (scope, _, depth) => equality(scope, bit(scope, depth), besideBit(scope, depth))],
  [4, (scope, _, depth) => ofPlaces(scope, depth)],
];

function leaf(scope: Scope, depth: number): Expression {
  const place = placeOf(scope, BOOLEAN, depth);
  if (place) return primary(place.text);
  if (scope.random.oneIn(6)) return literal(scope, BOOLEAN) as Expression;
  return (
    ofPlaces(scope, 0) ?? binary(integer(scope, 0), scope.random.pick(COMPARISONS), numeral(1))
  );
}

export function condition(scope: Scope, depth: number): Expression {
  return (depth > 0 && someForm(FORMS, scope, undefined, depth - 1)) || leaf(scope, 0);
}

/** What may follow `if` or `when`: a `std_logic` too. */
export function test(scope: Scope, depth: number): Expression {
  return scope.random.oneIn(12) ? bit(scope, depth) : condition(scope, depth);
}
