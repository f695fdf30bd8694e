// The operators and functions of the packages standard, std_logic_1164 and numeric_std.
import type { Term } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { check, type Run } from "./run.ts";
import type { Scalar, Value } from "./scalars.ts";
import * as S from "./scalars.ts";
import { outside } from "./tokens.ts";

export const LOGICAL = ["and", "or", "xor", "nand", "nor", "xnor"];
export const RELATIONAL = ["=", "/=", "<", "<=", ">", ">="];
export const CONVERSIONS = ["std_logic_vector", "signed", "unsigned"];
export const FUNCTIONS = [...CONVERSIONS, "to_integer", "to_signed", "to_unsigned", "resize"];

const TWO = S.constant(2);
const typeOf = ({ base, width }: Scalar): Scalar => (width ? S.numeric(base, width) : S.INTEGER);
const isNumber = ([a]: Value): boolean => !a.path.length && (!!a.width || a.base === "integer");

const describe = ([{ base, width, path }, ...rest]: Value): string =>
  `${path.length ? `${rest.length + 1} of ` : ""}${base}${width ? ` of ${width} bits` : ""}`;

export function numberOf(run: Run, value: Value): Scalar {
  demand(isNumber(value), `a number is needed here, not ${describe(value)}`);
  if (!value[0].width) return value[0];
  check(run, S.within(value[0], typeOf(value[0])), "a metavalue in a number");
  return S.fitted(value[0], typeOf(value[0]), value[0]);
}

export function staticInteger([{ base, term }]: Value): number {
  demand(base === "integer" && term.value, "a constant integer is needed here");
  return Number(term.value.n);
}

/** A vector wraps around. An integer that does not fit is a run-time error. */
export function result(run: Run, a: Scalar, type = typeOf(a)): Value {
  if (!type.width) check(run, S.within(a, type), "an integer overflows");
  return [type.width ? S.wrap(a, type) : S.fitted(a, type, a)];
}

export function vector(bits: Value): Value {
  demand(bits.length >= 1 && bits.length <= 1024, "a width must be from 1 to 1024");
  return bits.map((bit, i) => ({ ...bit, base: "std_logic", path: [bits.length - 1 - i] }));
}

export function bitsOf(run: Run, value: Value): Value {
  if (value[0].base === "std_logic") return value;
  const { width = 0, ...a } = numberOf(run, value);
  const weights = Array.from({ length: width }, (_, i) => S.constant(1n << BigInt(width - 1 - i)));
  return vector(weights.map((weight) => S.calculate("mod", S.calculate("div", a, weight), TWO)));
}

/** A number if `base` is `signed` or `unsigned`, and else the vector. */
export function fromBits(run: Run, base: string, bits: Value): Value {
  if (base !== "signed" && base !== "unsigned") return vector(bits);
  check(run, S.all(...bits.map((bit) => S.isLevel(bit, "01"))), "a metavalue in a number");
  const digits = bits.map((bit) => S.choose(S.isLevel(bit, "1"), S.constant(1), S.ZERO));
  const sum = digits.reduce((a, digit) => S.calculate("+", S.calculate("*", TWO, a), digit));
  return [S.wrap(sum, S.numeric(base, bits.length))];
}

/** A literal of bits takes the type of the number that it meets. */
export function adapt(run: Run, value: Value, [other]: Value): Value {
  const isBits = value[0].base === "std_logic" && value[0].path.length === 1;
  return isBits && other.width ? fromBits(run, other.base, value) : value;
}

export function fit(run: Run, given: Value, type: Value): Value {
  const value = adapt(run, given, type);
  const [wanted, found] = [type, value].map(describe);
  demand(wanted === found, `${wanted} is needed here, not ${found}`);
  return value;
}

/** In std_logic_1164 what is neither '0' nor '1' is 'U' if an operand is, and else 'X'. */
function gate(op: string, a: Scalar, b: Scalar): Scalar {
  const [isXor, inverts] = [op.includes("x"), /^x?n/.test(op)];
  const [join, dual] = op.includes("and") ? [S.all, S.any] : [S.any, S.all];
  if (a.base === "boolean") {
    const plain = isXor ? S.negate(S.compare("=", a, b)) : join(a.term, b.term);
    return { ...a, term: inverts ? S.negate(plain) : plain };
  }
  const [a0, a1, b0, b1] = [a, b].flatMap((x) => [S.isLevel(x, "0L"), S.isLevel(x, "1H")]);
  const zero = isXor ? S.any(S.all(a0, b0), S.all(a1, b1)) : dual(a0, b0);
  const one = isXor ? S.any(S.all(a0, b1), S.all(a1, b0)) : join(a1, b1);
  const [off, on, u, x] = [...(inverts ? "10UX" : "01UX")].map(S.level);
  const neither = S.choose(S.any(S.isLevel(a, "U"), S.isLevel(b, "U")), u, x);
  return S.choose(zero, off, S.choose(one, on, neither));
}

function logical(run: Run, op: string, left: Value, right: Value): Value {
  const [{ base, path, width }] = fit(run, left, right);
  const [a, b] = [left, right].map((value) => (base === "boolean" ? value : bitsOf(run, value)));
  const bits = a.map((bit, i) => gate(op, bit, b[i]));
  return base !== "boolean" && (width || path.length > 0) ? fromBits(run, base, bits) : bits;
}

function relation(op: string, a: Value, b: Value): Term {
  const equal = S.all(...a.map((each, i) => S.compare("=", each, b[i])));
  if (op === "=" || op === "/=") return op === "=" ? equal : S.negate(equal);
  const ordered = a[0].path.length === 0 && !["std_logic", "boolean"].includes(a[0].base);
  demand(ordered, outside(`"${op}" of ${describe(a)}`));
  const [[less], [more]] = op.startsWith("<") ? [a, b] : [b, a];
  return S.compare(op.endsWith("=") ? "<=" : "<", less, more);
}

/** `/` and `rem` round towards zero, and `mod` has the sign of the divisor. */
function exactly(run: Run, op: string, a: Scalar, b: Scalar): Scalar {
  if (op === "+" || op === "-" || op === "*") return S.calculate(op, a, b);
  check(run, S.negate(S.compare("=", b, S.ZERO)), "a division by zero");
  const [plain, mirror] = [a, S.minus(a)].map((x) => S.calculate(op === "/" ? "div" : "mod", x, b));
  return S.choose(S.compare("<=", S.ZERO, op === "mod" ? b : a), plain, S.minus(mirror));
}

/** An integer beside an `unsigned` must be a natural, and in arithmetic it must fit the vector. */
function ofNumbers(run: Run, op: string, a: Scalar, b: Scalar): Value {
  const [type, other] = a.width ? [typeOf(a), b] : [typeOf(b), a];
  demand(!other.width || a.base === b.base, "signed and unsigned do not mix");
  const compares = RELATIONAL.includes(op);
  const allowed = !compares ? type : type.base === "unsigned" ? S.NATURAL : other;
  if (type.width && !other.width) check(run, S.within(other, allowed), "a value is out of range");
  if (compares) return [S.truth(relation(op, [a], [b]))];
  const [m, n] = [a, b].map(({ width }) => width ?? type.width ?? 0);
  const width = { "+": Math.max(m, n), "-": Math.max(m, n), "*": m + n, "/": m }[op] ?? n;
  return result(run, exactly(run, op, a, b), width ? S.numeric(type.base, width) : type);
}

export function binary(run: Run, op: string, first: Value, second: Value): Value {
  const { base } = first[0].width ? first[0] : second[0];
  if (op === "&") return fromBits(run, base, [...bitsOf(run, first), ...bitsOf(run, second)]);
  const [a, b] = [adapt(run, first, second), adapt(run, second, first)];
  if (LOGICAL.includes(op)) return logical(run, op, a, b);
  if (RELATIONAL.includes(op) && !isNumber(a)) return [S.truth(relation(op, a, fit(run, b, a)))];
  return ofNumbers(run, op, numberOf(run, a), numberOf(run, b));
}

export function call(run: Run, name: string, [value, size, more]: readonly Value[]): Value {
  const isSized = name === "resize" || /^to_.*signed/.test(name);
  demand(!!size === isSized && !more, `${name} takes ${isSized ? "two arguments" : "one"}`);
  if (CONVERSIONS.includes(name)) return fromBits(run, name, bitsOf(run, value));
  const a = numberOf(run, value);
  demand(!a.width === name.endsWith("signed"), `${name} does not take ${describe(value)}`);
  if (name === "to_integer") return result(run, a, S.INTEGER);
  if (name === "resize") return [S.resize(a, S.numeric(a.base, staticInteger(size)))];
  if (name === "to_unsigned") check(run, S.within(a, S.NATURAL), "a value is out of range");
  return [S.wrap(a, S.numeric(name.slice("to_".length), staticInteger(size)))];
}
