// A word is an integer term whose value lies in the range of its type. certificates/words.md
// specifies the terms that this folder builds: they are part of the format.
import { and, apply, equal, integer, ite, type Term } from "../formulas.ts";
import { demand } from "../refusal.ts";
import type { WordType } from "../system.ts";

export const WIDEST = 1024;

/** A number that can lie in more windows of 2ⁿ values than this is reduced by `mod`. */
const MOST_WINDOWS = 8n;

/** An integer term, and bounds on its value. */
export interface Bounded {
  readonly term: Term;
  readonly low: bigint;
  readonly high: bigint;
}

export interface Word {
  readonly type: WordType;
  /** Its value, which is negative where a signed word has its top bit set. */
  readonly term: Term;
  /** Congruent to `term` modulo 2ⁿ. Sums are built on this, so that a long one wraps only once. */
  readonly residue: Bounded;
  /** Its bits, the lowest first, where it was made from them. */
  readonly bits?: readonly Term[];
}

export function wordType(width: number, signed: boolean): WordType {
  const fits = Number.isInteger(width) && width >= 1 && width <= WIDEST;
  demand(fits, `the width of a word is from 1 to ${WIDEST}`);
  return { width, signed };
}

export function power(exponent: number): bigint {
  return 1n << BigInt(exponent);
}

export function rangeOf({ width, signed }: WordType): { low: bigint; high: bigint } {
  const low = signed ? -power(width - 1) : 0n;
  return { low, high: low + power(width) - 1n };
}

export function atMost(a: Term, b: Term): Term {
  return apply("<=", [a, b]);
}

/** What a reader must assume, at every step, of each input and register that holds a word. */
export function inRange(term: Term, type: WordType): Term {
  const { low, high } = rangeOf(type);
  return and([atMost(integer(low), term), atMost(term, integer(high))]);
}

/** The word that is congruent to `value`. Its residue is the one nearest to zero. */
export function constant(value: bigint, type: WordType): Word {
  const nearest = BigInt.asIntN(type.width, value);
  const term = integer(type.signed ? nearest : BigInt.asUintN(type.width, value));
  return { type, term, residue: { term: integer(nearest), low: nearest, high: nearest } };
}

/** Takes a term that is known to be in the range of `type`: a variable, or the term of a word. */
export function wordOf(term: Term, type: WordType): Word {
  if (term.value) return constant(term.value.n, type);
  return { type, term, residue: { term, ...rangeOf(type) } };
}

/** The value of the word, with the best bounds that are known. */
export function exact({ type, term, residue }: Word): Bounded {
  if (term.value) return { term, low: term.value.n, high: term.value.n };
  return residue.term === term ? residue : { term, ...rangeOf(type) };
}

/** Any integer, modulo 2ⁿ. */
export function fromInteger(term: Term, type: WordType): Word {
  if (term.value) return constant(term.value.n, type);
  const modulus = integer(power(type.width));
  if (!type.signed) return wordOf(apply("mod", [term, modulus]), type);
  const half = integer(power(type.width - 1));
  return wordOf(apply("-", [apply("mod", [apply("+", [term, half]), modulus]), half]), type);
}

/** The word that is congruent to `residue`. Cases need no reasoning about divisibility. */
export function wrap(residue: Bounded, type: WordType): Word {
  const { term } = residue;
  const { low, high } = rangeOf(type);
  // Window k is the range of the type, moved up by k·2ⁿ.
  const first = (residue.low - low) >> BigInt(type.width);
  const last = (residue.high - low) >> BigInt(type.width);
  if (term.value || last - first >= MOST_WINDOWS) return fromInteger(term, type);
  if (first === 0n && last === 0n) return { type, term, residue };
  const modulus = power(type.width);
  let correction = integer(-last * modulus);
  for (let k = last - 1n; k >= first; k--) {
    correction = ite(atMost(term, integer(high + k * modulus)), integer(-k * modulus), correction);
  }
  return { type, term: apply("+", [term, correction]), residue };
}

/** Keeps the value modulo the new 2ⁿ: so it cuts, extends by the old sign, or reinterprets. */
export function cast(word: Word, type: WordType): Word {
  const { width, signed } = word.type;
  if (type.width === width && type.signed === signed) return word;
  return wrap(type.width > width ? exact(word) : word.residue, type);
}

export function withSign(word: Word, signed: boolean): Word {
  return cast(word, { width: word.type.width, signed });
}

/** The type that both have. */
export function commonType({ type: a }: Word, { type: b }: Word): WordType {
  demand(a.width === b.width, `words of ${a.width} and of ${b.width} bits cannot be combined`);
  demand(a.signed === b.signed, "a signed and an unsigned word cannot be combined");
  return a;
}

export function choose(condition: Term, yes: Word, no: Word): Word {
  return wordOf(ite(condition, yes.term, no.term), commonType(yes, no));
}

export function compare(relation: "=" | "<" | "<=", a: Word, b: Word): Term {
  commonType(a, b);
  return relation === "=" ? equal(a.term, b.term) : apply(relation, [a.term, b.term]);
}
