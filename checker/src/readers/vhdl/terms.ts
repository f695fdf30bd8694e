// Terms with static bounds. What the bounds decide is folded, so no check and no wrap-around is
// left where none can be needed. Proofs refer to these very terms: to fold more changes the format.
import { and, apply, FALSE, integer, ite, not, or, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";

export interface Bounds {
  readonly low: bigint;
  readonly high: bigint;
}

/** The term lies within its bounds, unless a run-time error has happened. A Boolean has 0 and 1. */
export interface Bounded extends Bounds {
  readonly term: Term;
  /**
   * Set only at the reset edge, on a `signed` or an `unsigned` whose bits may be metavalues. The
   * term and the bounds then describe the case that they are not. Arithmetic hands it on.
   */
  readonly mayBeMeta?: boolean;
  /** Set on a number whose bits, where it is undefined, need not be all 'U'. */
  readonly hasOtherMeta?: boolean;
}

export function constant(value: bigint | number): Bounded {
  return { term: integer(value), low: BigInt(value), high: BigInt(value) };
}

export const ZERO = constant(0);

export function isConstant(term: Term): boolean {
  return term === TRUE || term === FALSE || term.value !== undefined;
}

export function all(parts: readonly Term[]): Term {
  if (parts.includes(FALSE)) return FALSE;
  return and([...new Set(parts)].filter((part) => part !== TRUE));
}

export function any(parts: readonly Term[]): Term {
  if (parts.includes(TRUE)) return TRUE;
  return or([...new Set(parts)].filter((part) => part !== FALSE));
}

export function negate(formula: Term): Term {
  if (formula === TRUE) return FALSE;
  return formula === FALSE ? TRUE : not(formula);
}

export function least(a: bigint, b: bigint): bigint {
  if (a < b) return a;
  return b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return -least(-a, -b);
}

/** `term`, made from `operands`, between the least and the greatest of `extremes`. */
function spanning(term: Term, operands: readonly Bounded[], extremes: readonly bigint[]): Bounded {
  const reached = term.value ? [term.value.n] : extremes;
  return {
    term,
    low: reached.reduce(least),
    high: reached.reduce(greatest),
    mayBeMeta: operands.some(({ mayBeMeta }) => mayBeMeta),
    hasOtherMeta: operands.some(({ hasOtherMeta }) => hasOtherMeta),
  };
}

export function choose(when: Term, yes: Bounded, no: Bounded): Bounded {
  if (when === TRUE) return yes;
  if (when === FALSE) return no;
  const term = yes.term === no.term ? yes.term : ite(when, yes.term, no.term);
  return spanning(term, [yes, no], [yes.low, yes.high, no.low, no.high]);
}

export function equals(a: Bounded, b: Bounded): Term {
  if (a.term === b.term) return TRUE;
  if (a.high < b.low || a.low > b.high) return FALSE;
  return apply("=", [a.term, b.term]);
}

export function less(a: Bounded, b: Bounded): Term {
  if (a.term === b.term) return FALSE;
  if (a.high < b.low) return TRUE;
  if (a.low >= b.high) return FALSE;
  return apply("<", [a.term, b.term]);
}

export function atMost(a: Bounded, b: Bounded): Term {
  if (a.term === b.term || a.high <= b.low) return TRUE;
  if (a.low > b.high) return FALSE;
  return apply("<=", [a.term, b.term]);
}

export function within(a: Bounded, { low, high }: Bounds): Term {
  return all([atMost(constant(low), a), atMost(a, constant(high))]);
}

/** That the term is within its own bounds, which are not taken for granted here. */
export function inOwnBounds({ term, low, high }: Bounded): Term {
  return and([apply("<=", [integer(low), term]), apply("<=", [term, integer(high)])]);
}

export function add(a: Bounded, b: Bounded): Bounded {
  return spanning(apply("+", [a.term, b.term]), [a, b], [a.low + b.low, a.high + b.high]);
}

export function subtract(a: Bounded, b: Bounded): Bounded {
  return spanning(apply("-", [a.term, b.term]), [a, b], [a.low - b.high, a.high - b.low]);
}

export function minus(a: Bounded): Bounded {
  return spanning(apply("-", [a.term]), [a], [-a.high, -a.low]);
}

export function multiply(a: Bounded, b: Bounded): Bounded {
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return spanning(apply("*", [a.term, b.term]), [a, b], corners);
}

/** SMT-LIB's `div`. The bounds are for a divisor other than zero. */
export function div(a: Bounded, b: Bounded): Bounded {
  const extremes = b.low > 0n ? [0n, a.low, a.high] : [a.low, a.high, -a.low, -a.high];
  return spanning(apply("div", [a.term, b.term]), [a, b], extremes);
}

/** SMT-LIB's `mod`, which is never negative. The bounds are for a divisor other than zero. */
export function mod(a: Bounded, b: Bounded): Bounded {
  const extremes = b.low > 0n ? [0n, b.high - 1n] : [0n, b.high, -b.low];
  return spanning(apply("mod", [a.term, b.term]), [a, b], extremes);
}

/** `a` where it is within `bounds`, and else `otherwise`, which the caller answers for. */
export function fit(a: Bounded, bounds: Bounds, otherwise: Bounded): Bounded {
  const fits = within(a, bounds);
  const { low, high } = fits === TRUE ? a : bounds;
  return spanning(choose(fits, a, otherwise).term, [a], [low, high]);
}

/** The number within `bounds` that is congruent to `a`. A sum needs no `mod`. */
export function wrap(a: Bounded, bounds: Bounds): Bounded {
  const low = constant(bounds.low);
  const count = bounds.high - bounds.low + 1n;
  const isNear = a.low >= bounds.low - count && a.high <= bounds.high + count;
  const wrapped = isNear
    ? add(a, choose(less(a, low), constant(count), constant(-count)))
    : add(mod(subtract(a, low), constant(count)), low);
  return fit(a, bounds, wrapped);
}

function holdsOf({ op }: Term, operands: readonly boolean[]): boolean {
  if (op === "and") return operands.every((holds) => holds);
  if (op === "or") return operands.some((holds) => holds);
  if (op === "not") return !operands[0];
  return op === "=" ? operands[0] === operands[1] : op === "true";
}

/**
 * The constant that a static expression's term stands for. All has been folded in it but the
 * equality of two Booleans, and what is built on that.
 */
export function staticValue(root: Term): Term {
  if (root.sort !== "Bool") return root;
  const reached = new Set([root]);
  for (const term of reached) {
    spend(1 + term.args.length);
    for (const arg of term.args) reached.add(arg);
  }
  const holding = new Set<Term>();
  for (const term of [...reached].sort((a, b) => a.id - b.id)) {
    const operands = term.args.map((arg) => holding.has(arg));
    if (holdsOf(term, operands)) holding.add(term);
  }
  return holding.has(root) ? TRUE : FALSE;
}
