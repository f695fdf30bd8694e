// Expressions of `signed` and `unsigned`. The type of each is clear without its context.
import { bit, convertedArray, vector } from "./bits.ts";
import { TOO_WIDE } from "./design.ts";
import { integer, integerWithin } from "./integers.ts";
import { numeral, stringLiteral } from "./literals.ts";
import { placeOf, somePlace } from "./places.ts";
import {
  type Bounded,
  between,
  binary,
  conversion,
  dares,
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
  LARGEST,
  lengthOf,
  numberType,
  SMALLEST,
  valuesOf,
  vectorType,
} from "./types.ts";

/** Mostly the type of something readable. */
export function someNumberType(scope: Scope): Indexed {
  const { random } = scope;
  const place = !random.oneIn(5) && somePlace(scope, ({ kind }) => kind === "number", 0);
  if (place) return place.type as Indexed;
  return numberType(random.pick(["signed", "unsigned"]), between(random, 1, 6));
}

function ofWidth(scope: Scope, { name }: Indexed, width: number, depth: number): Expression {
  return number(scope, numberType(name, width), depth);
}

/** A second operand, which may take its type from the first. */
export function besideNumber(scope: Scope, type: Indexed, depth: number): Expression {
  if (scope.random.oneIn(4)) return stringLiteral(scope, type);
  const joined = depth > 0 && scope.random.oneIn(5) && joinedNumber(scope, type, depth - 1);
  return joined || number(scope, type, depth);
}

function integerBeside(scope: Scope, type: Indexed, depth: number): Bounded {
  const [low, high] = valuesOf(type).map(Number);
  const a = integerWithin(scope, Math.max(low, SMALLEST), Math.min(high, LARGEST), depth);
  if (a.low < low || a.high > high) scope.cautions.add(TOO_WIDE);
  return a;
}

function sum(scope: Scope, type: Indexed, depth: number): Expression {
  const { random } = scope;
  const narrower = numberType(type.name, between(random, 1, lengthOf(type)));
  const other = random.oneIn(3)
    ? integerBeside(scope, type, depth)
    : besideNumber(scope, narrower, depth);
  return eitherWay(scope, number(scope, type, depth), random.pick(["+", "-"]), other);
}

function product(scope: Scope, type: Indexed, depth: number): Expression | undefined {
  const width = lengthOf(type);
  if (width === 1) return undefined;
  const withInteger = width % 2 === 0 && scope.random.oneIn(3);
  const left = numberType(type.name, withInteger ? width / 2 : between(scope.random, 1, width - 1));
  const right = numberType(type.name, width - lengthOf(left));
  const other = withInteger ? integerBeside(scope, left, depth) : besideNumber(scope, right, depth);
  return eitherWay(scope, number(scope, left, depth), "*", other);
}

function divisor(scope: Scope, type: Indexed, depth: number): Expression {
  const b = number(scope, type, depth);
  return dares(scope) ? b : binary(b, "or", primary(`"${"1".padStart(lengthOf(type), "0")}"`));
}

/** A quotient is as wide as the dividend, and a remainder as the divisor. */
function division(scope: Scope, type: Indexed, depth: number): Expression | undefined {
  const { random } = scope;
  const operator = random.pick(["/", "mod", "rem"]);
  if (random.oneIn(4)) {
    return binary(integerBeside(scope, type, depth), operator, divisor(scope, type, depth));
  }
  if (random.oneIn(3)) {
    const b = integerBeside(scope, type, 0);
    const safe = b.low > 0 || b.high < 0 || (b.varies && dares(scope));
    return safe ? binary(number(scope, type, depth), operator, b) : undefined;
  }
  const other = numberType(type.name, between(random, 1, 6));
  const [a, b] = operator === "/" ? [type, other] : [other, type];
  return binary(besideNumber(scope, a, depth), operator, divisor(scope, b, depth));
}

/** Bits may be metavalues, which the reader takes for a run-time error in a number. */
function takesBits(scope: Scope): boolean {
  return scope.levels === "01" || dares(scope);
}

/** Its type needs a context, as it might also be an array of two numbers. */
function joinedNumber(scope: Scope, type: Indexed, depth: number): Expression | undefined {
  const { random } = scope;
  const width = lengthOf(type);
  if (width === 1) return undefined;
  const rest = numberType(type.name, between(random, 1, width - 1));
  const isBit = lengthOf(rest) === 1 && takesBits(scope);
  const other = isBit ? bit(scope, depth) : besideNumber(scope, rest, depth);
  return eitherWay(scope, ofWidth(scope, type, width - lengthOf(rest), depth), "&", other);
}

function converted(scope: Scope, type: Indexed, depth: number): Expression | undefined {
  const width = lengthOf(type);
  const from =
    scope.random.oneIn(2) && takesBits(scope)
      ? vector(scope, vectorType(downToZero(width)), depth)
      : number(scope, numberType(scope.random.pick(["signed", "unsigned"]), width), depth);
  return conversion(type.name, from);
}

function fromInteger(scope: Scope, type: Indexed, depth: number): Expression {
  const a =
    type.name === "signed" ? integer(scope, depth) : integerWithin(scope, 0, LARGEST, depth);
  return primary(`to_${type.name}(${a.text}, ${lengthOf(type)})`);
}

function resized(scope: Scope, type: Indexed, depth: number): Expression {
  const { text } = ofWidth(scope, type, between(scope.random, 1, lengthOf(type) + 3), depth);
  const width = lengthOf(type);
  const size = scope.random.oneIn(8) ? binary(numeral(width + 2), "-", numeral(2)) : numeral(width);
  return primary(`resize(${text}, ${size.text})`);
}

function shifted(scope: Scope, type: Indexed, depth: number): Expression {
  const { random } = scope;
  const [a, most] = [number(scope, type, depth), lengthOf(type) + 2];
  if (random.oneIn(2))
    return binary(a, random.pick(SHIFTS), integerWithin(scope, -most, most, depth));
  const name = random.pick(["shift_left", "shift_right", "rotate_left", "rotate_right"]);
  return primary(`${name}(${a.text}, ${integerWithin(scope, 0, most, depth).text})`);
}

const FORMS: readonly Form<Indexed>[] = [
  [5, (scope, type, depth) => leaf(scope, type, depth + 1)],
  [5, sum],
  [2, product],
  [3, shifted],
  [3, division],
  [2, converted],
  [1, (scope, type, depth) => takesBits(scope) && convertedArray(scope, type, depth)],
  [2, fromInteger],
  [2, resized],
  [
    2,
    (scope, type, depth) => {
      const gate = scope.random.pick(GATES);
      return eitherWay(scope, number(scope, type, depth), gate, besideNumber(scope, type, depth));
    },
  ],
  [
    2,
    (scope, type, depth) => {
      const operator =
        type.name === "signed" ? scope.random.pick(["-", "abs", "not"] as const) : "not";
      return unary(operator, number(scope, type, depth));
    },
  ],
];

function leaf(scope: Scope, type: Indexed, depth: number): Expression {
  const place = placeOf(scope, type, depth);
  if (place) return primary(place.text);
  const other = somePlace(scope, ({ kind }) => kind === "number", depth);
  const operand = other && primary(other.text);
  const alike =
    other?.type.name === type.name ? operand : operand && conversion(type.name, operand);
  return alike ? primary(`resize(${alike.text}, ${lengthOf(type)})`) : fromInteger(scope, type, 0);
}

export function number(scope: Scope, type: Indexed, depth: number): Expression {
  return (depth > 0 && someForm(FORMS, scope, type, depth - 1)) || leaf(scope, type, 0);
}
