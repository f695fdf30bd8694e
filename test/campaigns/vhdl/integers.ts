// Integer expressions. Their bounds keep them free of run-time errors, unless one is dared.
import { integerIn, numeral } from "./literals.ts";
import { number, someNumberType } from "./numbers.ts";
import { placeOf, somePlace } from "./places.ts";
import {
  atLeast,
  type Bounded,
  between,
  binary,
  dares,
  FACTOR,
  type Form,
  namesObject,
  type Place,
  PRIMARY,
  primary,
  type Scope,
  SUM,
  someForm,
  unary,
} from "./scope.ts";
import {
  INTEGER,
  type Integer,
  isIndexed,
  LARGEST,
  lengthOf,
  SMALLEST,
  valuesOf,
} from "./types.ts";

export function integerAt({ text, type, kind }: Place): Bounded {
  const { low, high } = (type as Integer).range;
  return { ...primary(text), low, high, varies: kind !== "constant" };
}

function magnitude({ low, high }: Bounded): number {
  return Math.max(-low, high);
}

function extremes(a: Bounded, operator: string, b: Bounded): number[] {
  const largest = Math.max(magnitude(b) - 1, 0);
  switch (operator) {
    case "+":
      return [a.low + b.low, a.high + b.high];
    case "-":
      return [a.low - b.high, a.high - b.low];
    case "*":
      return [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
    case "/":
      return b.low >= 0 ? [0, a.low, a.high] : [-magnitude(a), magnitude(a)];
    case "mod":
      return [b.low < 0 ? -largest : 0, b.high > 0 ? largest : 0];
    default:
      return [a.low < 0 ? -largest : 0, a.high > 0 ? largest : 0];
  }
}

export function calculated(a: Bounded, operator: string, b: Bounded): Bounded {
  const values = extremes(a, operator, b);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { ...binary(a, operator, b), low, high, varies: a.varies || b.varies };
}

/** `a`, if it cannot overflow or that is dared. */
function checked(scope: Scope, a: Bounded): Bounded | undefined {
  if (a.low >= SMALLEST && a.high <= LARGEST) return a;
  if (!a.varies || !dares(scope)) return undefined;
  return { ...a, low: Math.max(a.low, SMALLEST), high: Math.min(a.high, LARGEST) };
}

function divisor(scope: Scope, depth: number): Bounded {
  if (scope.random.oneIn(2)) return numeral(scope.random.pick([1, 2, 3, 4, 7, 10, -2, -3]));
  const b = integer(scope, depth);
  // A processor's division fails on the smallest integer and -1, even for a remainder.
  if (b.low > 0 || b.high < -1 || (b.varies && b.low >= 0 && dares(scope))) return b;
  const [low, high] = scope.random.pick([
    [1, 5],
    [-6, -2],
  ]);
  return folded(b, low, high);
}

function division(scope: Scope, depth: number): Bounded | undefined {
  const a = integer(scope, depth);
  const operator = scope.random.pick(["/", "mod", "rem"]);
  const anySign = a.low > SMALLEST && scope.random.oneIn(4) ? integer(scope, depth) : undefined;
  if (anySign?.varies && dares(scope)) return calculated(a, operator, anySign);
  return checked(scope, calculated(a, operator, divisor(scope, depth)));
}

function signed(scope: Scope, depth: number): Bounded | undefined {
  const a = integer(scope, depth);
  // GHDL does not see that these two overflow on the smallest integer.
  if (a.low === SMALLEST) return undefined;
  if (scope.random.oneIn(2))
    return { ...unary("-", a), low: -a.high, high: -a.low, varies: a.varies };
  return { ...unary("abs", a), low: 0, high: magnitude(a), varies: a.varies };
}

function toInteger(scope: Scope, depth: number): Bounded | undefined {
  const type = someNumberType(scope);
  if (lengthOf(type) > (type.name === "signed" ? 32 : 31)) return undefined;
  const [low, high] = valuesOf(type).map(Number);
  const { text } = number(scope, type, depth);
  return { ...primary(`to_integer(${text})`), low, high, varies: namesObject(text) };
}

function constantOf(text: string, value: number, level = PRIMARY): Bounded {
  return { text, level, low: value, high: value, varies: false };
}

function attribute(scope: Scope): Bounded | undefined {
  const place = somePlace(scope, (type) => isIndexed(type) || /^sub\d+$/.test(type.text), 0);
  if (!place || !("range" in place.type)) return undefined;
  const { type, text } = place;
  const { low, high, down } = type.range;
  const ends = { low, high, left: down ? high : low, right: down ? low : high };
  const values = isIndexed(type) ? { ...ends, length: lengthOf(type) } : ends;
  const [name, value] = scope.random.pick(Object.entries(values));
  return constantOf(`${isIndexed(type) ? text : type.text}'${name}`, value);
}

function position(scope: Scope, depth: number): Bounded | undefined {
  const place = somePlace(scope, ({ kind }) => kind === "enumeration", depth);
  if (place?.type.kind !== "enumeration") return undefined;
  // The sum gives it the type integer, whose range GHDL checks.
  const text = `${scope.declare(INTEGER, "0")} + ${place.type.name}'pos(${place.text})`;
  return {
    text,
    level: SUM,
    low: 0,
    high: place.type.labels.length - 1,
    varies: namesObject(text),
  };
}

function power({ random, declare }: Scope): Bounded {
  const [base, exponent] = [between(random, -3, 4), random.below(6)];
  const right = random.oneIn(2) ? declare(INTEGER, `${exponent}`) : exponent;
  return constantOf(`${atLeast(PRIMARY, numeral(base))} ** ${right}`, base ** exponent, FACTOR);
}

const FORMS: readonly Form<undefined, Bounded>[] = [
  [5, (scope, _, depth) => leaf(scope, depth + 1)],
  [
    5,
    (scope, _, depth) => {
      const operator = scope.random.pick(["+", "-", "*"]);
      return checked(scope, calculated(integer(scope, depth), operator, integer(scope, depth)));
    },
  ],
  [2, attribute],
  [1, (scope, _, depth) => position(scope, depth)],
  [1, power],
  [3, (scope, _, depth) => division(scope, depth)],
  [2, (scope, _, depth) => signed(scope, depth)],
  [
    2,
    (scope, _, depth) => somePlace(scope, (t) => t.kind === "number", 0) && toInteger(scope, depth),
  ],
];

function leaf(scope: Scope, depth: number): Bounded {
  const { random, guarded } = scope;
  if (guarded.length > 0 && random.oneIn(2)) return random.pick(guarded);
  const place = !random.oneIn(4) && placeOf(scope, INTEGER, depth);
  if (place) return integerAt(place);
  return numeral(random.oneIn(10) ? integerIn(random, -70_000, 70_000) : between(random, -3, 9));
}

export function integer(scope: Scope, depth: number): Bounded {
  return (depth > 0 && someForm(FORMS, scope, undefined, depth - 1)) || leaf(scope, 0);
}

/** `a mod n + low`, which is in the range whatever `a` is. */
function folded(a: Bounded, low: number, high: number): Bounded {
  const rest = calculated(a, "mod", numeral(Math.min(high - low + 1, LARGEST)));
  if (low === 0) return rest;
  return calculated(
    rest,
    low < 0 && low > SMALLEST ? "-" : "+",
    numeral(low > SMALLEST ? Math.abs(low) : low),
  );
}

/** An integer for a place that takes only this range. */
export function integerWithin(scope: Scope, low: number, high: number, depth: number): Bounded {
  const a = integer(scope, depth);
  if (low <= a.low && a.high <= high) return a;
  if (a.varies && a.low <= high && low <= a.high && dares(scope)) return a;
  return a.varies || depth > 0 ? folded(a, low, high) : numeral(integerIn(scope.random, low, high));
}
