// SMT-LIB's operators on bit-vectors. These have no sign: an operator that needs one says which.
import { not, type Term } from "../formulas.ts";
import { both } from "./gates.ts";
import type { Word } from "./index.ts";
import * as W from "./index.ts";
import { commonType } from "./word.ts";

export interface WordOperator {
  readonly indices: number;
  /** How many words it takes. With "many", two or more. */
  readonly arity: number | "many";
  /** All the words have one sign. A word that results may have either. */
  readonly make: (words: readonly Word[], indices: readonly bigint[]) => Word | Term;
}

type Binary<T = Word> = (a: Word, b: Word) => T;

function unary(make: (a: Word) => Word | Term): WordOperator {
  return { indices: 0, arity: 1, make: ([a]) => make(a) };
}

function binary(make: Binary<Word | Term>): WordOperator {
  return { indices: 0, arity: 2, make: ([a, b]) => make(a, b) };
}

function leftToRight(join: Binary): WordOperator {
  return { indices: 0, arity: "many", make: (words) => words.reduce((a, b) => join(a, b)) };
}

function indexed(indices: number, make: (a: Word, ...indices: bigint[]) => Word): WordOperator {
  return { indices, arity: 1, make: ([a], values) => make(a, ...values) };
}

/** A binary operator that takes its operands as signed, or as unsigned. */
function taking(signed: boolean, make: Binary<Word | Term>): WordOperator {
  return binary((a, b) => make(W.withSign(a, signed), W.withSign(b, signed)));
}

/** A signed amount that is negative is a long shift, as it is when taken as unsigned. */
function amountOf(a: Word, b: Word): Term {
  commonType(a, b);
  return b.term;
}

function extend(word: Word, signed: boolean, more: bigint): Word {
  const type = W.wordType(word.type.width + Number(more), word.type.signed);
  return more === 0n ? word : W.cast(W.withSign(word, signed), type);
}

function repeat(word: Word, times: bigint): Word {
  W.wordType(word.type.width * Number(times), false);
  return Array<Word>(Number(times))
    .fill(word)
    .reduce((a, b) => W.concat(a, b));
}

/** Whether the exact result of `op` is outside the range of the operands' type. */
function overflows(op: Binary): Binary<Term> {
  return (a, b) => {
    const type = commonType(a, b);
    const wide = { width: 2 * type.width + 1, signed: true };
    return not(W.inRange(op(W.cast(a, wide), W.cast(b, wide)).term, type));
  };
}

const and: Binary = (a, b) => W.bitwise("and", a, b);
const or: Binary = (a, b) => W.bitwise("or", a, b);
const xor: Binary = (a, b) => W.bitwise("xor", a, b);
const less: Binary<Term> = (a, b) => W.compare("<", a, b);
const notMore: Binary<Term> = (a, b) => W.compare("<=", a, b);
const more: Binary<Term> = (a, b) => less(b, a);
const notLess: Binary<Term> = (a, b) => notMore(b, a);

export const WORD_OPERATORS: ReadonlyMap<string, WordOperator> = new Map([
  ["bvnot", unary(W.complement)],
  ["bvneg", unary(W.negate)],
  ["bvand", leftToRight(and)],
  ["bvor", leftToRight(or)],
  ["bvxor", leftToRight(xor)],
  ["bvnand", binary((a, b) => W.complement(and(a, b)))],
  ["bvnor", binary((a, b) => W.complement(or(a, b)))],
  ["bvxnor", binary((a, b) => W.complement(xor(a, b)))],
  ["bvcomp", binary((a, b) => W.fromBits([W.compare("=", a, b)], false))],
  ["bvadd", leftToRight(W.add)],
  ["bvsub", binary(W.subtract)],
  ["bvmul", leftToRight(W.multiply)],
  ["bvudiv", taking(false, W.quotient)],
  ["bvurem", taking(false, W.remainder)],
  ["bvsdiv", taking(true, W.quotient)],
  ["bvsrem", taking(true, W.remainder)],
  ["bvsmod", taking(true, W.modulo)],
  ["bvshl", binary((a, b) => W.shiftLeft(a, amountOf(a, b)))],
  ["bvlshr", binary((a, b) => W.shiftRight(W.withSign(a, false), amountOf(a, b)))],
  ["bvashr", binary((a, b) => W.shiftRight(W.withSign(a, true), amountOf(a, b)))],
  ["bvult", taking(false, less)],
  ["bvule", taking(false, notMore)],
  ["bvugt", taking(false, more)],
  ["bvuge", taking(false, notLess)],
  ["bvslt", taking(true, less)],
  ["bvsle", taking(true, notMore)],
  ["bvsgt", taking(true, more)],
  ["bvsge", taking(true, notLess)],
  ["concat", leftToRight(W.concat)],
  ["extract", indexed(2, (a, high, low) => W.extract(a, Number(high), Number(low)))],
  ["zero_extend", indexed(1, (a, more) => extend(a, false, more))],
  ["sign_extend", indexed(1, (a, more) => extend(a, true, more))],
  ["repeat", indexed(1, repeat)],
  ["rotate_left", indexed(1, (a, places) => W.rotateLeft(a, places))],
  ["rotate_right", indexed(1, (a, places) => W.rotateLeft(a, -places))],
  ["bvnego", unary((a) => isLeast(W.withSign(a, true)))],
  ["bvuaddo", taking(false, overflows(W.add))],
  ["bvsaddo", taking(true, overflows(W.add))],
  ["bvusubo", taking(false, overflows(W.subtract))],
  ["bvssubo", taking(true, overflows(W.subtract))],
  ["bvumulo", taking(false, overflows(W.multiply))],
  ["bvsmulo", taking(true, overflows(W.multiply))],
  ["bvsdivo", taking(true, divisionOverflows)],
  ["bv2nat", unary((a) => W.withSign(a, false).term)],
  ["bv2int", unary((a) => W.withSign(a, false).term)],
  ["ubv_to_int", unary((a) => W.withSign(a, false).term)],
  ["sbv_to_int", unary((a) => W.withSign(a, true).term)],
]);

function isLeast(a: Word): Term {
  return W.compare("=", a, W.constant(W.rangeOf(a.type).low, a.type));
}

function divisionOverflows(a: Word, b: Word): Term {
  return both(isLeast(a), W.compare("=", b, W.constant(-1n, commonType(a, b))));
}
