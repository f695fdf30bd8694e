// The form of Kind 2's machine integers: their types, casts and operators.
import { integer, ite, type Term } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import type { Model, Source, WordType } from "../../system.ts";
import type { Word } from "../../words/index.ts";
import * as W from "../../words/index.ts";
import { placed, within } from "./bounds.ts";
import { integerOf } from "./cast.ts";
import { expression, operand, PRODUCT, SUM } from "./expressions.ts";
import type { Expression, Meaning } from "./instances.ts";
import { unary } from "./operators.ts";
import type { Form, Parser } from "./parser.ts";
import { computed, INT, type Scalar, type Signal, wire } from "./signals.ts";
import { mismatch, scalar, type Value } from "./values.ts";
import { withOrWithoutWords } from "./word-texts.ts";

const SIZED = /^(u?)int(8|16|32|64)$/;

function scalarOf(type: WordType): Scalar {
  const inRange = (term: Term): Term => W.inRange(term, type);
  const confine = (term: Term): Term => ite(inRange(term), term, integer(0));
  const name = `${type.signed ? "s" : "u"}int<${type.width}>`;
  return { name, sort: "Int", word: { type, inRange, confine, operate } };
}

/** The signal, and its type as a word. */
function wordIn(value: Value): [Signal, WordType] {
  if (value.kind === "scalar" && value.type.word) return [value, value.type.word.type];
  return mismatch("a machine integer", value);
}

/** What `make` gives for the words of `args`. An operator's result keeps its residue and its bits. */
function result(type: WordType, args: Signal[], make: (...words: Word[]) => Word): Signal {
  const made: { word?: Word } = {};
  const signal = computed(scalarOf(type), args, (terms) => {
    made.word = make(...args.map((arg, i) => arg.made?.word ?? W.wordOf(terms[i], wordIn(arg)[1])));
    return made.word.term;
  });
  return { ...signal, made };
}

const ALIKE = new Map<string, (a: Word, b: Word) => Word>([
  ["+", W.add],
  ["-", W.subtract],
  ["*", W.multiply],
  ["div", W.quotient],
  ["mod", W.remainder],
  ["&&", (a, b) => W.bitwise("and", a, b)],
  ["||", (a, b) => W.bitwise("or", a, b)],
]);

function unsigned(value: Value): [Signal, number] {
  const [x, { signed, width }] = wordIn(value);
  return signed ? mismatch("an unsigned machine integer", value) : [x, width];
}

/** Nothing for an operator that is the same as on integers, or that words do not have. */
function operate(op: string, left: Signal, right: Value): Signal | undefined {
  const [a, type] = wordIn(left);
  const alike = ALIKE.get(op);
  if (alike) return result(type, [a, scalar(right, a.type)], alike);
  if (op === "lsh" || op === "rsh") {
    const shift = op === "lsh" ? W.shiftLeft : W.shiftRight;
    const amount = scalar(right, scalarOf({ ...type, signed: false }));
    return result(type, [a, amount], (x, y) => shift(x, y.term));
  }
  if (op !== "++") return undefined;
  const [[, upper], [b, lower]] = [unsigned(a), unsigned(right)];
  return result(W.wordType(upper + lower, false), [a, b], W.concat);
}

function cast(type: WordType, value: Value): Signal {
  if (value.kind === "scalar" && value.type.word) {
    const kept = value.type.word.type.signed === type.signed;
    demand(kept, "a cast cannot change whether a machine integer is signed");
    return result(type, [value], (word) => W.cast(word, type));
  }
  return computed(scalarOf(type), [scalar(value, INT)], ([n]) => W.fromInteger(n, type).term);
}

function natural(p: Parser): number {
  const at = p.take("number");
  return within(
    at,
    () => {
      demand(/^\d+$/.test(at.text), "a decimal numeral is expected");
      return Number(at.text);
    },
    undefined,
  );
}

/** `uint8`, or `uint` with `marks` and a width. */
function written(p: Parser, ...marks: string[]): WordType | undefined {
  const at = p.peek();
  const sized = SIZED.exec(at.kind);
  if (!sized && at.kind !== "uint" && at.kind !== "sint") return undefined;
  p.next();
  if (sized) return W.wordType(Number(sized[2]), sized[1] === "");
  p.expect(...marks);
  const width = natural(p);
  p.expect(">");
  return within(at, () => W.wordType(width, at.kind === "sint"), undefined);
}

function type(p: Parser): Meaning<Value> | undefined {
  const at = p.peek();
  const word = written(p, "<");
  return word && (() => wire(scalarOf(word), at));
}

function negative(value: Value): Signal {
  if (value.kind !== "scalar" || !value.type.word) return unary("-", value);
  return result(value.type.word.type, [value], W.negate);
}

function complement(value: Value): Signal {
  const [x, word] = wordIn(value);
  return result(word, [x], W.complement);
}

function toInteger(value: Value): Signal {
  if (value.kind !== "scalar" || !value.type.word) return integerOf(value);
  return computed(INT, [value], ([term]) => term);
}

/** As in Kind 2, a cast takes a whole sum, and a minus all that binds tighter than a product. */
function prefixed(p: Parser): Expression | undefined {
  const at = p.peek();
  const applied = (
    apply: (value: Value) => Signal,
    rule: (p: Parser) => Expression,
  ): Expression => {
    const inner = within(at, rule, p);
    return placed(at, (scope) => apply(inner(scope)));
  };
  if (p.accept("!")) return applied(complement, operand);
  if (p.accept("int")) return applied(toInteger, operand);
  if (p.accept("-")) return applied(negative, () => expression(p, PRODUCT + 1));
  const target = written(p, "@", "<");
  return (
    target &&
    applied(
      (value) => cast(target, value),
      () => expression(p, SUM),
    )
  );
}

/** `x[high:low]`, after its bracket. */
function slice(p: Parser, base: Expression): Expression | undefined {
  if (p.peek(1).kind !== ":") return undefined;
  const high = natural(p);
  p.expect(":");
  const low = natural(p);
  p.expect("]");
  return (scope) => {
    const [x, width] = unsigned(base(scope));
    demand(low <= high && high < width, `a word of ${width} bits has no such bits`);
    return result(W.wordType(high - low + 1, false), [x], (word) => W.extract(word, high, low));
  };
}

const WORDS: Form = {
  layer: "words",
  type,
  operand: prefixed,
  selection: slice,
  reserved: /^(u?int(8|16|32|64)|[su]int|[lr]sh)$/,
};

/** Reads by `plain`. A text that this refuses, and that names a type of words, is read by `read`. */
export function orWithWords(
  plain: (source: Source) => Model,
  read: (source: Source, words: Form) => Model,
): (source: Source) => Model {
  return (source) => withOrWithoutWords(source, plain, () => read(source, WORDS));
}
