// Terms with a type and static bounds. What the bounds decide is folded, so no check and no
// wrap-around is left where none can be needed.
import { and, apply, FALSE, integer, ite, not, or, type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";

export interface Scalar {
  readonly term: Term;
  /** The term lies within these, unless a run-time error has happened. */
  readonly low: bigint;
  readonly high: bigint;
  /** The name of the base type. A `signed` or an `unsigned` is one number, of `width` bits. */
  readonly base: string;
  readonly width?: number;
  readonly labels?: readonly string[];
  /** The indices and fields that lead to it within its value. */
  readonly path: readonly (number | string)[];
}

/** Arrays and records are flattened. A type is its default value, with the type's bounds. */
export type Value = readonly Scalar[];

export function constant(value: bigint | number, base = "integer"): Scalar {
  return { term: integer(value), low: BigInt(value), high: BigInt(value), base, path: [] };
}

/** The nine values of `std_logic`, each at the index that stands for it. */
const LEVELS = [..."01UXZWLH-"];
export const ZERO = constant(0);
export const INTEGER = { ...constant(-(2 ** 31)), high: 2n ** 31n - 1n };
export const NATURAL = { ...ZERO, high: INTEGER.high };
export const LOGIC = { ...level("U"), low: 0n, high: 8n, labels: LEVELS };
export const truth = (term: Term): Scalar => ({ ...ZERO, term, high: 1n, base: "boolean" });

export function level(name: string): Scalar {
  demand(LEVELS.includes(name), `'${name}' is not a value of std_logic`);
  return constant(LEVELS.indexOf(name), "std_logic");
}

/** The default value is the number past the last, which stands for "all bits 'U'". */
export function numeric(base: string, width: number): Scalar {
  demand(width >= 1 && width <= 1024, "a width must be from 1 to 1024");
  const count = 2n ** BigInt(width);
  const low = base === "signed" ? -count / 2n : 0n;
  return { ...constant(low + count, base), low, high: low + count - 1n, width };
}

const without = (unit: Term, ps: Term[]): Term[] => [...new Set(ps)].filter((p) => p !== unit);
export const all = (...ps: Term[]): Term => (ps.includes(FALSE) ? FALSE : and(without(TRUE, ps)));
export const any = (...ps: Term[]): Term => (ps.includes(TRUE) ? TRUE : or(without(FALSE, ps)));
export const negate = (p: Term): Term => (p === TRUE ? FALSE : p === FALSE ? TRUE : not(p));

/** A scalar of the type of `like`, between the least and the greatest of `extremes`. */
export function spanning(like: Scalar, term: Term, ...extremes: bigint[]): Scalar {
  const sorted = term.value ? [term.value.n] : extremes.sort((a, b) => Number(a - b));
  return { ...like, term, low: sorted[0], high: sorted[sorted.length - 1] };
}

export function choose(when: Term, yes: Scalar, no: Scalar): Scalar {
  if (when === TRUE || when === FALSE) return when === TRUE ? yes : no;
  const term = yes.term === no.term ? yes.term : ite(when, yes.term, no.term);
  return spanning(yes, term, yes.low, yes.high, no.low, no.high);
}

export function compare(op: "=" | "<" | "<=", a: Scalar, b: Scalar): Term {
  if (a.term === b.term) return op === "<" ? FALSE : TRUE;
  if (a.high < b.low) return op === "=" ? FALSE : TRUE;
  if (a.low > b.high || (op === "<" && a.low === b.high)) return FALSE;
  return op === "<=" && a.high === b.low ? TRUE : apply(op, [a.term, b.term]);
}

export const within = (a: Scalar, { low, high }: Scalar): Term =>
  all(compare("<=", constant(low), a), compare("<=", a, constant(high)));

export const isLevel = (a: Scalar, names: string): Term =>
  any(...[...names].map((name) => compare("=", a, level(name))));

/** `div` and `mod` are SMT-LIB's, and their bounds are for a divisor other than zero. */
export function calculate(op: "+" | "-" | "*" | "div" | "mod", a: Scalar, b: Scalar): Scalar {
  const extremes = {
    "+": [a.low + b.low, a.high + b.high],
    "-": [a.low - b.high, a.high - b.low],
    "*": [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high],
    div: b.low > 0n ? [0n, a.low, a.high] : [a.low, a.high, -a.low, -a.high],
    mod: b.low > 0n ? [0n, b.high - 1n] : [0n, b.high, -b.low],
  };
  return spanning(a, apply(op, [a.term, b.term]), ...extremes[op]);
}

export const minus = (a: Scalar): Scalar => spanning(a, apply("-", [a.term]), -a.low, -a.high);

/** `a` as a value of `type`, with `otherwise` where it does not fit. */
export function fitted(a: Scalar, type: Scalar, otherwise: Scalar): Scalar {
  const { low, high } = within(a, type) === TRUE ? a : type;
  return spanning(type, choose(within(a, type), a, otherwise).term, low, high);
}

/** The value of `type` that is congruent to `a`. A sum needs no `mod`. */
export function wrap(a: Scalar, type: Scalar): Scalar {
  const [first, size] = [constant(type.low), type.high - type.low + 1n];
  const near = calculate("+", a, choose(compare("<", a, first), constant(size), constant(-size)));
  const far = calculate("+", calculate("mod", calculate("-", a, first), constant(size)), first);
  return fitted(a, type, a.low >= type.low - size && a.high <= type.high + size ? near : far);
}

/** Narrowing a `signed` keeps its sign bit and its lowest bits. */
export function resize(a: Scalar, type: Scalar): Scalar {
  const sign = choose(compare("<", a, ZERO), constant(type.low), ZERO);
  return fitted(a, type, calculate("+", calculate("mod", a, constant(type.high + 1n)), sign));
}
