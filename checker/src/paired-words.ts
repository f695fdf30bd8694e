// What it takes to compare two models that have words. It builds on their ranges alone.
import { apply, integer, ite, type Term } from "./formulas.ts";
import type { Assumption, Stream, System } from "./system.ts";

type Value = Pick<Stream, "term" | "word">;

/** Whether the two are words of one width, of which only one is signed. */
export function differInSign(a: Value, b: Value): boolean {
  return Boolean(a.word && a.word.width === b.word?.width && a.word.signed !== b.word.signed);
}

/** The word with the same bits and the other sign. */
export function withOtherSign({ term, word }: Required<Value>): Term {
  const modulus = 1n << BigInt(word.width);
  const isMoved = word.signed
    ? apply("<", [term, integer(0)])
    : apply("<=", [integer(modulus / 2n), term]);
  return ite(isMoved, apply("+", [term, integer(word.signed ? modulus : -modulus)]), term);
}

/** By variable: the two bounds of `(and (<= low x) (<= x high))`, as text. */
export function wordRanges({ assumptions }: System): Map<Term, string> {
  const ranges = new Map<Term, string>();
  for (const { term, typing } of assumptions) {
    const [lower, upper] = term.args;
    if (typing && term.op === "and")
      ranges.set(lower.args[1], `${lower.args[0]?.name} ${upper.args[1]?.name}`);
  }
  return ranges;
}

/** Beside a variable of another type, the range of a word does rule out runs, and is reported. */
export function stated({ name, term }: Assumption): Assumption {
  return { name, term };
}
