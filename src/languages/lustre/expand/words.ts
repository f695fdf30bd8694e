// Kind 2's machine integers: their types, and the operators that are theirs alone.
import type { WordType } from "../../../trusted/terms.ts";
import type { Word } from "../../../trusted/words.ts";
import * as W from "../../../trusted/words.ts";
import { type Context, refuse } from "../design/design.ts";
import { combine, scalar, type Value } from "../design/gates.ts";
import { describeType, INT, type Type, wordOfType } from "../design/types.ts";
import type { BinaryOperator, Form, WrittenWord } from "../syntax/syntax.ts";
import { contrast, evaluate } from "./expressions.ts";

export function readWordType({ design }: Context, { at, width, signed }: WrittenWord): WordType {
  return design.files.locate(at, () => W.wordType(Number(width), signed));
}

function typeOfWord(context: Context, at: number, type: Type, what: string): WordType {
  if (type.kind === "word") return type.word;
  return refuse(context, at, `${what} takes a machine integer, but this is ${describeType(type)}`);
}

function widthOfUnsigned(context: Context, at: number, type: Type, what: string): number {
  const { width, signed } = typeOfWord(context, at, type, what);
  if (signed) refuse(context, at, `${what} takes an unsigned word, not ${describeType(type)}`);
  return width;
}

/** The gate keeps the word that was made, so that a sum of sums wraps once. */
function compute(type: WordType, operands: Value[], make: (...words: Word[]) => Word): Value {
  const made: { word?: Word } = {};
  const inputs = operands.map(({ gates }) => gates[0]);
  const gate = combine(inputs, (terms) => {
    const words = operands.map(
      ({ type }, i) =>
        inputs[i].made?.word ?? W.wordOf(terms[i], (type as Type & { kind: "word" }).word),
    );
    made.word = make(...words);
    return made.word.term;
  });
  return scalar(wordOfType(type), { ...gate, made });
}

export function unaryOnWord(context: Context, { operator, at }: Form<"unary">, value: Value) {
  const type = typeOfWord(context, at, value.type, operator);
  if (operator !== "int") return compute(type, [value], operator === "!" ? W.complement : W.negate);
  return scalar(
    INT,
    combine(value.gates, ([term]) => term),
  );
}

export function cast(context: Context, { at, target, operand }: Form<"cast">): Value {
  const type = readWordType(context, target);
  const value = evaluate(context, operand);
  if (value.type.kind === "int") {
    return scalar(
      wordOfType(type),
      combine(value.gates, ([n]) => W.fromInteger(n, type).term),
    );
  }
  if (value.type.kind !== "word" || value.type.word.signed !== type.signed) {
    const wanted = `an int or ${type.signed ? "a signed" : "an unsigned"} word`;
    const reach = operand.kind === "binary" ? "; a cast takes the whole sum after it" : "";
    refuse(context, at, `this cast takes ${wanted}, not ${describeType(value.type)}${reach}`);
  }
  return compute(type, [value], (word) => W.cast(word, type));
}

export function extract(context: Context, { at, from, high, low }: Form<"bits">): Value {
  const value = evaluate(context, from);
  const width = widthOfUnsigned(context, at, value.type, "[high:low]");
  const [top, bottom] = [Number(high), Number(low)];
  if (!(bottom <= top && top < width)) {
    refuse(context, at, `the bits of ${describeType(value.type)} are [${width - 1}:0]`);
  }
  const type = { width: top - bottom + 1, signed: false };
  return compute(type, [value], (word) => W.extract(word, top, bottom));
}

const OF_ONE_TYPE: Partial<Record<BinaryOperator, (a: Word, b: Word) => Word>> = {
  "+": W.add,
  "-": W.subtract,
  "*": W.multiply,
  div: W.quotient,
  mod: W.remainder,
  "&&": (a, b) => W.bitwise("and", a, b),
  "||": (a, b) => W.bitwise("or", a, b),
};

/** Whether the operator gives a word, so that `binaryOnWords` must check and build it. */
export function givesWord(operator: BinaryOperator, left: Type): boolean {
  const isOwn = ["&&", "||", "++", "lsh", "rsh"].includes(operator);
  return isOwn || (left.kind === "word" && operator in OF_ONE_TYPE);
}

export function binaryOnWords(context: Context, link: Form<"binary">, a: Value, b: Value): Value {
  const { operator, at } = link;
  if (a.type.kind === "bool" && (operator === "&&" || operator === "||")) {
    refuse(context, at, `${operator} takes machine integers; the Boolean operators are and, or`);
  }
  const type = typeOfWord(context, at, a.type, operator);
  if (operator === "++") {
    const [upper, lower] = [a, b].map((one) => widthOfUnsigned(context, at, one.type, operator));
    const joined = readWordType(context, { at, width: `${upper + lower}`, signed: false });
    return compute(joined, [a, b], W.concat);
  }
  const make = OF_ONE_TYPE[operator];
  const wanted = describeType(wordOfType(make ? type : { ...type, signed: false }));
  if (describeType(b.type) !== wanted || b.type.kind !== "word") {
    const problem = make
      ? `the two sides of ${operator} differ in type: ${contrast(a.type, b.type)}`
      : `the amount of this shift must be ${wanted}, but is ${describeType(b.type)}`;
    refuse(context, at, problem);
  }
  const shift = operator === "lsh" ? W.shiftLeft : W.shiftRight;
  return compute(type, [a, b], make ?? ((x, y) => shift(x, y.term)));
}
