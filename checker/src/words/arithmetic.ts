// Arithmetic modulo 2ⁿ, as SMT-LIB defines it. The type of the operands says which sign is meant.
import { apply, equal, integer, ite, or, type Term } from "../formulas.ts";
import type { Bounded, Word } from "./word.ts";
import { commonType, constant, exact, power, wordOf, wrap } from "./word.ts";

export function sum(a: Bounded, b: Bounded): Bounded {
  return { term: apply("+", [a.term, b.term]), low: a.low + b.low, high: a.high + b.high };
}

export function product(a: Bounded, b: Bounded): Bounded {
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  const [low, , , high] = corners.sort((x, y) => Math.sign(Number(x - y)));
  return { term: apply("*", [a.term, b.term]), low, high };
}

export function exactly(value: bigint): Bounded {
  return { term: integer(value), low: value, high: value };
}

export function add(a: Word, b: Word): Word {
  return wrap(sum(a.residue, b.residue), commonType(a, b));
}

export function subtract(a: Word, b: Word): Word {
  const [x, y] = [a.residue, b.residue];
  const term = apply("-", [x.term, y.term]);
  return wrap({ term, low: x.low - y.high, high: x.high - y.low }, commonType(a, b));
}

export function negate({ type, residue: { term, low, high } }: Word): Word {
  return wrap({ term: apply("-", [term]), low: -high, high: -low }, type);
}

export function multiply(a: Word, b: Word): Word {
  const isLinear = a.term.value || b.term.value;
  const whole = isLinear ? product(a.residue, b.residue) : product(exact(a), exact(b));
  return wrap(whole, commonType(a, b));
}

/** `yes` where the word is negative, and else `no`. */
function bySign(word: Word, yes: Term, no: Term): Term {
  const { term, low, high } = exact(word);
  if (low >= 0n) return no;
  return high < 0n ? yes : ite(apply("<", [term, integer(0)]), yes, no);
}

/** `term`, negated where the word is negative. */
function withSignOf(word: Word, term: Term): Term {
  return bySign(word, apply("-", [term]), term);
}

/** `yes` where the word is zero, and else `no`. */
function byZero({ term }: Word, yes: Term, no: Term): Term {
  if (term.value) return term.value.n === 0n ? yes : no;
  return ite(equal(term, integer(0)), yes, no);
}

/** |a| divided by |b|, or by 1 in place of 0: so no term has the kernel's division by zero. */
function divideMagnitudes(op: "div" | "mod", a: Word, b: Word): Term {
  const size = withSignOf(b, b.term);
  const one = integer(1);
  const divisor = size.value ? byZero(b, one, size) : ite(apply("<", [size, one]), one, size);
  return apply(op, [withSignOf(a, a.term), divisor]);
}

/** Rounds towards zero. By zero it has all bits set, or is 1 if `a` is negative. */
export function quotient(a: Word, b: Word): Word {
  const type = commonType(a, b);
  const ofZero = bySign(a, integer(1), constant(-1n, type).term);
  const term = byZero(b, ofZero, withSignOf(b, withSignOf(a, divideMagnitudes("div", a, b))));
  // Only the least signed word divided by -1 is out of range.
  const overflows = type.signed && (b.term.value?.n ?? -1n) === -1n;
  const half = power(type.width - 1);
  return overflows ? wrap({ term, low: -half, high: half }, type) : wordOf(term, type);
}

/** Has the sign of `a`. By zero it is `a`. */
export function remainder(a: Word, b: Word): Word {
  const type = commonType(a, b);
  return wordOf(byZero(b, a.term, withSignOf(a, divideMagnitudes("mod", a, b))), type);
}

/** Has the sign of `b`. By zero it is `a`. */
export function modulo(a: Word, b: Word): Word {
  const rest = remainder(a, b);
  if (!rest.type.signed) return rest;
  const [restIsNegative, bIsNegative] = [rest, b].map(({ term }) => apply("<", [term, integer(0)]));
  const stays = or([equal(rest.term, integer(0)), equal(restIsNegative, bIsNegative)]);
  return wordOf(ite(stays, rest.term, apply("+", [rest.term, b.term])), rest.type);
}
