// What it takes to compare two models that have words. It builds on their ranges alone.
import { apply, integer, ite, symbol, type Term } from "./formulas.ts";
import { substitution, subterms } from "./kernel/traverse.ts";
import type { Assumption, Stream, System } from "./system.ts";
import { isVariable } from "./well-formed.ts";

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

/** By variable: what is assumed of its type, as a formula over one and the same placeholder. */
export function typingsOf({ assumptions }: System): Map<Term, Term> {
  const typings = new Map<Term, Term>();
  for (const { term } of assumptions.filter(({ typing }) => typing)) {
    for (const variable of subterms([term]).filter(isVariable)) {
      typings.set(variable, substitution(new Map([[variable, symbol("|", variable.sort)]]))(term));
    }
  }
  return typings;
}

/** Beside a variable of another type, the range of a word does rule out runs, and is reported. */
export function stated({ name, term }: Assumption): Assumption {
  return { name, term };
}
