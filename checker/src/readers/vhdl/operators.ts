// The operators and functions of the packages standard, std_logic_1164 and numeric_std.
import { type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { check, type Run } from "./run.ts";
import {
  all,
  any,
  calculate,
  choose,
  compare,
  constant,
  INTEGER,
  level,
  minus,
  NATURAL,
  negate,
  numeric,
  type Scalar,
  spanning,
  truth,
  type Value,
  within,
  wrap,
  ZERO,
} from "./scalars.ts";
import { outside } from "./tokens.ts";

export const LOGICAL = ["and", "or", "xor", "nand", "nor", "xnor"];
export const RELATIONAL = ["=", "/=", "<", "<=", ">", ">="];

const power = (exponent: number): Scalar => constant(2n ** BigInt(exponent));
const typeOf = ({ base, width }: Scalar): Scalar => (width ? numeric(base, width) : INTEGER);

function describe(value: Value): string {
  const [{ base, width, path }] = value;
  return `${path.length > 0 ? `${value.length} of ` : ""}${base}${width ? ` of ${width} bits` : ""}`;
}

export function vector(bits: Value): Value {
  demand(bits.length >= 1 && bits.length <= 1024, "a width must be from 1 to 1024");
  return bits.map((bit, i) => ({ ...bit, path: [bits.length - 1 - i] }));
}

export function numberOf(run: Run, value: Value): Scalar {
  const [a] = value;
  const isNumber = a.path.length === 0 && (a.width || a.base === "integer");
  demand(isNumber, `a number is needed here, not ${describe(value)}`);
  if (!a.width || a.high <= typeOf(a).high) return a;
  check(run, within(a, typeOf(a)), "a metavalue in a number");
  return { ...a, high: a.term.value ? a.high : typeOf(a).high };
}

export function staticInteger([{ base, term }]: Value): number {
  demand(base === "integer" && term.value, "a constant integer is needed here");
  return Number(term.value.n);
}

/** A vector wraps around. An integer that does not fit is a run-time error. */
export function result(run: Run, a: Scalar, type = typeOf(a)): Value {
  if (type.width) return [wrap(a, type)];
  check(run, within(a, INTEGER), "an integer overflows");
  const { low, high } = within(a, INTEGER) === TRUE ? a : INTEGER;
  return [spanning(INTEGER, a.term, low, high)];
}

export function bitsOf(run: Run, value: Value): Value {
  if (value[0].base === "std_logic") return value;
  const a = numberOf(run, value);
  const bit = (i: number): Scalar => calculate("mod", calculate("div", a, power(i)), power(1));
  const bits = Array.from({ length: a.width ?? 0 }, (_, i) => bit(i));
  return vector(bits.reverse().map(({ term }) => spanning(level("0"), term, 0n, 1n)));
}

/** A number if `base` is `signed` or `unsigned`, and else the vector. */
export function fromBits(run: Run, base: string, bits: Value): Value {
  if (base !== "signed" && base !== "unsigned") return vector(bits);
  check(run, all(...bits.map((bit) => isLevel(bit, "01"))), "a metavalue in a number");
  const [top, ...rest] = bits.map((bit) => choose(isLevel(bit, "1"), constant(1), ZERO));
  const append = (a: Scalar, b: Scalar): Scalar => calculate("+", calculate("*", power(1), a), b);
  return [
    wrap(rest.reduce(append, base === "signed" ? minus(top) : top), numeric(base, bits.length)),
  ];
}

/** A literal of bits takes the type of the number that it meets. */
export function adapt(run: Run, value: Value, [other]: Value): Value {
  const isBits = value[0].base === "std_logic" && value[0].path.length === 1;
  return isBits && other.width ? fromBits(run, other.base, value) : value;
}

export function fit(run: Run, given: Value, type: Value): Value {
  const value = adapt(run, given, type);
  const shape = (v: Value): string => v.map((a) => [a.base, a.width, a.path.length]).join();
  demand(shape(value) === shape(type), `${describe(type)} is needed here, not ${describe(value)}`);
  return value;
}

export function isLevel(a: Scalar, names: string): Term {
  return any(...[...names].map((name) => compare("=", a, level(name))));
}

/** In std_logic_1164 what is neither '0' nor '1' is 'U' if an operand is, and else 'X'. */
function gate(op: string, a: Scalar, b: Scalar): Scalar {
  const [isXor, isAnd, inverts] = [op.includes("x"), op.includes("and"), /^x?n/.test(op)];
  if (a.base === "boolean") {
    const plain = isXor ? negate(compare("=", a, b)) : (isAnd ? all : any)(a.term, b.term);
    return { ...a, term: inverts ? negate(plain) : plain };
  }
  const [a0, a1, b0, b1] = [a, b].flatMap((x) => [isLevel(x, "0L"), isLevel(x, "1H")]);
  const zero = isXor ? any(all(a0, b0), all(a1, b1)) : (isAnd ? any : all)(a0, b0);
  const one = isXor ? any(all(a0, b1), all(a1, b0)) : (isAnd ? all : any)(a1, b1);
  const neither = choose(any(isLevel(a, "U"), isLevel(b, "U")), level("U"), level("X"));
  return choose(
    inverts ? one : zero,
    level("0"),
    choose(inverts ? zero : one, level("1"), neither),
  );
}

function logical(run: Run, op: string, left: Value, right: Value): Value {
  const [{ base, path, width }] = fit(run, left, right);
  const [a, b] = [left, right].map((value) => (base === "boolean" ? value : bitsOf(run, value)));
  const bits = a.map((bit, i) => gate(op, bit, b[i]));
  return width || path.length > 0 ? fromBits(run, base, bits) : bits;
}

/** Beside an `unsigned`, an integer must be a natural. */
function numbers(run: Run, left: Value, right: Value): Scalar[] {
  const [a, b] = [numberOf(run, left), numberOf(run, right)];
  demand(a.base === b.base || !a.width || !b.width, "signed and unsigned do not mix");
  const natural = [a, b].some(({ base }) => base === "unsigned") && [a, b].find((x) => !x.width);
  if (natural) check(run, within(natural, NATURAL), "a value is out of range");
  return [a, b];
}

function relation(run: Run, op: string, left: Value, right: Value): Term {
  const [{ base, width, path }] = left;
  const isNumber = path.length === 0 && (width || base === "integer");
  const [a, b] = isNumber
    ? numbers(run, left, right).map((x) => [x])
    : [left, fit(run, right, left)];
  const equal = all(...a.map((each, i) => compare("=", each, b[i])));
  if (op === "=" || op === "/=") return op === "=" ? equal : negate(equal);
  const ordered = path.length === 0 && base !== "std_logic" && base !== "boolean";
  demand(ordered, outside(`"${op}" of ${describe(left)}`));
  const order = op.endsWith("=") ? "<=" : "<";
  return op.startsWith("<") ? compare(order, a[0], b[0]) : compare(order, b[0], a[0]);
}

/** `/` and `rem` round towards zero, and `mod` has the sign of the divisor. */
function divide(run: Run, op: string, a: Scalar, b: Scalar): Scalar {
  check(run, negate(compare("=", b, ZERO)), "a division by zero");
  const [kind, plain] = [
    op === "/" ? "div" : "mod",
    compare("<=", ZERO, op === "mod" ? b : a),
  ] as const;
  return choose(plain, calculate(kind, a, b), minus(calculate(kind, minus(a), b)));
}

/** An integer beside a vector takes the vector's type, and must fit it. */
function arithmetic(run: Run, op: string, [a, b]: Value): Value {
  const [type, other] = a.width ? [typeOf(a), b] : [typeOf(b), a];
  if (type.width && !other.width) check(run, within(other, type), "a value is out of range");
  const exact =
    op === "+" || op === "-" || op === "*" ? calculate(op, a, b) : divide(run, op, a, b);
  if (!type.width) return result(run, exact, INTEGER);
  const [m, n] = [a.width ?? type.width, b.width ?? type.width];
  const width = { "+": Math.max(m, n), "-": Math.max(m, n), "*": m + n, "/": m }[op] ?? n;
  return result(run, exact, numeric(type.base, width));
}

export function binary(run: Run, op: string, first: Value, second: Value): Value {
  const base = first[0].width ? first[0].base : second[0].base;
  if (op === "&") return fromBits(run, base, [...bitsOf(run, first), ...bitsOf(run, second)]);
  const [left, right] = [adapt(run, first, second), adapt(run, second, first)];
  if (LOGICAL.includes(op)) return logical(run, op, left, right);
  if (RELATIONAL.includes(op)) return [truth(relation(run, op, left, right))];
  return arithmetic(run, op, numbers(run, left, right));
}

/** Narrowing a `signed` keeps its sign bit and its lowest bits. */
function resize(a: Scalar, type: Scalar): Scalar {
  const lowest = calculate("mod", a, constant(type.high + 1n));
  const cut = calculate("+", lowest, choose(compare("<", a, ZERO), constant(type.low), ZERO));
  const { term } = choose(within(a, type), a, cut);
  return term === a.term ? wrap(a, type) : spanning(type, term, type.low, type.high);
}

export const CONVERSIONS = ["std_logic_vector", "signed", "unsigned"];
export const FUNCTIONS = [...CONVERSIONS, "to_integer", "to_signed", "to_unsigned", "resize"];

export function call(run: Run, name: string, [value, size]: readonly Value[]): Value {
  const converts = CONVERSIONS.includes(name);
  demand(!size === (converts || name === "to_integer"), `wrong number of arguments to ${name}`);
  if (converts) return fromBits(run, name, bitsOf(run, value));
  const a = numberOf(run, value);
  demand(!a.width === name.endsWith("signed"), `${name} does not take ${describe(value)}`);
  if (name === "to_integer") return result(run, a, INTEGER);
  if (name === "to_unsigned") check(run, within(a, NATURAL), "a value is out of range");
  const type = numeric(a.width ? a.base : name.slice("to_".length), staticInteger(size));
  return [a.width ? resize(a, type) : wrap(a, type)];
}
