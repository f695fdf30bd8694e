// SMV's words, in terms of the word module that all readers share.
import { integer, type Term } from "../../formulas.ts";
import { located } from "../../refusal.ts";
import * as W from "../../words/index.ts";
import { constantIn, integerIn, ordered } from "./numbers.ts";
import { fault, pure, type Result, strict, truthOf, valueIn } from "./results.ts";
import type { Site, Words } from "./site.ts";
import { between, equal, ite, not } from "./terms.ts";
import { positionOf } from "./tokens.ts";
import { boolean, describe, number, type Scalar } from "./values.ts";

type Binary = (a: W.Word, b: W.Word) => W.Word;

const BINARY = new Map<string, Binary>([
  ["+", W.add],
  ["-", W.subtract],
  ["*", W.multiply],
  ["/", W.quotient],
  ["mod", W.remainder],
  ["&", (a, b) => W.bitwise("and", a, b)],
  ["|", (a, b) => W.bitwise("or", a, b)],
  ["xor", (a, b) => W.bitwise("xor", a, b)],
  ["xnor", (a, b) => W.complement(W.bitwise("xor", a, b))],
  ["<->", (a, b) => W.complement(W.bitwise("xor", a, b))],
  ["->", (a, b) => W.bitwise("or", W.complement(a), b)],
  ["::", W.concat],
]);

const BASES = new Map([
  ["b", { prefix: "0b", bits: 1, digits: /^[01]+$/ }],
  ["o", { prefix: "0o", bits: 3, digits: /^[0-7]+$/ }],
  ["h", { prefix: "0x", bits: 4, digits: /^[\da-f]+$/ }],
  ["d", { prefix: "", bits: 0, digits: /^\d+$/ }],
]);

function scalar(word: W.Word): Scalar {
  return { kind: "word", term: word.term, type: word.type, word };
}

function wordIn(result: Result, site: Site): W.Word {
  const value = valueIn(result, site);
  if (value.kind !== "word") site.refuse(`${site.at.text} needs a word, not ${describe(value)}`);
  return value.word ?? W.wordOf(value.term, value.type);
}

/** `0ub4_1010`. A signed decimal may be 2ⁿ⁻¹, so that the least word can be written with `-`. */
function literal(site: Site): Result {
  const [, sign, letter, size, rest] =
    /^0([us]?)(.)(\d*)_(.*)$/.exec(site.at.text.toLowerCase()) ?? [];
  const digits = rest.replaceAll("_", "");
  const base = BASES.get(letter);
  if (!base?.digits.test(digits) || digits.length > 4096)
    site.refuse("these digits do not suit the base");
  if (letter === "d" && size === "") site.refuse("a decimal word needs its width, as in 0ud8_12");
  const type = W.wordType(size === "" ? base.bits * digits.length : Number(size), sign === "s");
  const value = BigInt(base.prefix + digits);
  const most = type.signed && letter === "d" ? -W.rangeOf(type).low : 2n ** BigInt(type.width) - 1n;
  if (value > most) site.refuse(`${site.at.text} does not fit in ${type.width} bits`);
  return pure(scalar(W.constant(value, type)));
}

function shift([word, amount]: readonly Result[], site: Site): Result {
  const a = wordIn(word, site);
  const places = amount.value.kind === "word" ? amount.value.term : integerIn(amount, site);
  const isBad = not(between(0n, places, BigInt(a.type.width)));
  const safe = site.ranges.never(isBad) ? places : ite(isBad, integer(0), places);
  const shifted = site.at.text === "<<" ? W.shiftLeft(a, safe) : W.shiftRight(a, safe);
  return strict(scalar(shifted), [word, amount], fault(isBad, "a shift out of range", site));
}

function sameType(a: W.Word, b: W.Word, site: Site): [Term, Term] {
  const [first, second] = [a, b].map((word) => describe(scalar(word)));
  if (first !== second) site.refuse(`${first} and ${second} do not go together`);
  return [a.term, b.term];
}

function infix(operands: readonly Result[], site: Site): Result {
  const sign = site.at.text;
  if (sign === "<<" || sign === ">>") return shift(operands, site);
  const words = operands.map((operand) => wordIn(operand, site));
  if (sign !== "::") for (const word of words) sameType(words[0], word, site);
  const operate = BINARY.get(sign);
  if (!operate) return strict(boolean(ordered(sign, words[0].term, words[1].term)), operands);
  if (sign !== "/" && sign !== "mod") {
    return strict(scalar(words.reduce((a, b) => operate(a, b))), operands);
  }
  const [dividend, divisor] = words;
  const isZero = equal(divisor.term, integer(0));
  const safe = divisor.term.value
    ? divisor
    : W.choose(isZero, W.constant(1n, divisor.type), divisor);
  return strict(scalar(operate(dividend, safe)), operands, fault(isZero, "division by zero", site));
}

/** A signed word that is cut keeps its sign bit. */
function resized(word: W.Word, width: number): W.Word {
  const type = W.wordType(width, word.type.signed);
  if (!type.signed || width >= word.type.width) return W.cast(word, type);
  const bits = W.bitsOf(word);
  return W.fromBits([...bits.slice(0, width - 1), bits[bits.length - 1]], true);
}

function wordFunction(name: string, args: readonly Result[], site: Site): W.Word {
  const [first, second, third] = args;
  const count = (arg: Result): number => Number(constantIn(arg, site));
  if (name === "word1") return W.fromBits([truthOf(first, site)], false);
  if (name === "uwconst" || name === "swconst") {
    const [value, type] = [constantIn(first, site), W.wordType(count(second), name === "swconst")];
    // As in NuSMV, a negative number gives its two's complement to either kind of word.
    const [{ low }, { high }] = [{ ...type, signed: true }, type].map(W.rangeOf);
    if (value < low || high < value) site.refuse(`${value} does not fit in ${type.width} bits`);
    return W.constant(value, type);
  }
  const word = wordIn(first, site);
  const { width, signed } = word.type;
  if (name === "-") return W.negate(word);
  if (name === "!") return W.complement(word);
  if (name === "signed" || name === "unsigned") return W.withSign(word, name === "signed");
  if (name === "resize") return resized(word, count(second));
  if (name === "extend") {
    if (count(second) < 0) site.refuse("extend cannot take bits away: use resize");
    return W.cast(word, W.wordType(width + count(second), signed));
  }
  if (name === "[") {
    const [high, low] = [count(second), count(third)];
    const fits = 0 <= low && low <= high && high < width;
    return fits
      ? W.extract(word, high, low)
      : site.refuse(`a word of ${width} bits has no [${high}:${low}]`);
  }
  if (name !== "min" && name !== "max") site.refuse(`${name} does not apply to a word`);
  const other = wordIn(second, site);
  const isLess = ordered("<", ...sameType(word, other, site));
  return name === "min" ? W.choose(isLess, word, other) : W.choose(isLess, other, word);
}

/** A function, a prefix operator, or the selection of bits. */
function call(args: readonly Result[], site: Site): Result {
  const name = site.at.text;
  if (name !== "sizeof" && name !== "toint" && name !== "bool") {
    return strict(scalar(wordFunction(name, args, site)), args);
  }
  const { term, type } = wordIn(args[0], site);
  if (name === "sizeof") return pure(number(integer(type.width)));
  if (name === "toint") return strict(number(term), args);
  if (type.width !== 1) site.refuse("bool needs a word of one bit");
  return strict(boolean(not(equal(term, integer(0)))), args);
}

export const WORDS: Words = {
  literal,
  infix,
  call,
  type(width, signed, { at }) {
    const word = located(
      () => positionOf(at),
      () => W.wordType(Number(width), signed),
    );
    return { sort: "Int", interval: W.rangeOf(word), word };
  },
};
