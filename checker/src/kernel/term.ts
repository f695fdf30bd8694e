import { reserve, spend } from "../limits.ts";
import { demand, Refusal } from "../refusal.ts";
import { calculate, formatRational, type Rational } from "./rational.ts";
import { isOperator, type Operator, SIGNATURES, type Sort } from "./sorts.ts";

/** A well-sorted node of the one term graph. Equal terms are the same object. */
export interface Term {
  /** Positive, and greater than the id of each argument. */
  readonly id: number;
  readonly op: Operator | "true" | "false" | "numeral" | "symbol" | "fresh" | "bound";
  readonly sort: Sort;
  readonly args: readonly Term[];
  /** A symbol's name, a numeral's text, or the index of a fresh symbol or a bound variable. */
  readonly name: string;
  /** Present exactly in a numeral. */
  readonly value: Rational | undefined;
  /** The id of what stands under the leading `not`s, negative if their number is odd. */
  readonly literal: number;
  /** How many quantifiers it takes to bind every variable: 0 in a closed term. */
  readonly loose: number;
  /** The largest index of a fresh symbol inside, or -1. */
  readonly fresh: number;
}

const table = new Map<string, Term>();
let lastId = 0;
/** The keys that the innermost `withTemporaryTerms` must remove again. */
let temporary: string[] | undefined;

type Head = Term["op"];

function intern(op: Head, sort: Sort, args: readonly Term[], name = "", value?: Rational): Term {
  spend(6 + 2 * args.length + (name.length >> 4));
  let key = op + sort;
  for (const arg of args) {
    // V8 hashes a very long string by its length alone, so a long start is replaced by a number.
    if (key.length > 4096) key = `${symbol(key, "U").id}`;
    key += `,${arg.id}`;
  }
  key += `:${name}`;
  const known = table.get(key);
  if (known) return known;

  reserve(320 + 32 * args.length + 4 * name.length);
  let loose = op === "bound" ? Number(name) + 1 : 0;
  let fresh = op === "fresh" ? Number(name) : -1;
  for (const arg of args) {
    loose = Math.max(loose, isQuantifier(op) ? arg.loose - 1 : arg.loose);
    fresh = Math.max(fresh, arg.fresh);
  }
  const id = ++lastId;
  const literal = op === "not" ? -args[0].literal : id;
  const term = { id, op, sort, args, name, value, literal, loose, fresh };
  temporary?.push(key);
  table.set(key, term);
  return term;
}

/** Forgets the terms that `action` made when it ends, so none of them may be used later. */
export function withTemporaryTerms<T>(action: () => T): T {
  const outer = temporary;
  const keys: string[] = [];
  temporary = keys;
  try {
    return action();
  } finally {
    for (const key of keys) table.delete(key);
    temporary = outer;
  }
}

export const TRUE = intern("true", "Bool", []);
export const FALSE = intern("false", "Bool", []);

export function isQuantifier(op: Head): boolean {
  return op === "forall" || op === "exists";
}

export function numeral(value: Rational, sort: Sort): Term {
  demand(sort === "Real" || (sort === "Int" && value.d === 1n), "a numeral is not of its sort");
  return intern("numeral", sort, [], formatRational(value), value);
}

/** A variable, or an uninterpreted function applied. Symbols that differ in sorts are unrelated. */
export function symbol(name: string, sort: Sort, args: readonly Term[] = []): Term {
  return intern("symbol", sort, args, name);
}

export function freshSymbol(index: number, sort: Sort, args: readonly Term[] = []): Term {
  return intern("fresh", sort, args, indexName(index));
}

/** De Bruijn's notation: 0 is bound by the nearest quantifier. */
export function bound(index: number): Term {
  return intern("bound", "U", [], indexName(index));
}

function indexName(index: number): string {
  demand(Number.isInteger(index) && index >= 0 && index < 2 ** 30, "an index is out of range");
  return `${index}`;
}

/** The only simplification in the checker: arithmetic on numerals gives a numeral. */
export function apply(op: Operator, args: readonly Term[]): Term {
  const sorts = args.map((arg) => arg.sort);
  const sort = SIGNATURES[op](sorts);
  if (!sort) throw new Refusal(`${op} does not apply to (${sorts.join(", ")})`);
  if (sort !== "Bool" && args.every((arg) => arg.value)) {
    const values = args.map((arg) => arg.value as Rational);
    const value = calculate(op, values);
    if (value) return numeral(value, sort);
  }
  return intern(op, sort, args);
}

export function not(formula: Term): Term {
  return apply("not", [formula]);
}

export function equal(a: Term, b: Term): Term {
  return apply("=", [a, b]);
}

/** The head of `term` over other arguments of the same sorts. */
export function rebuild(term: Term, args: readonly Term[]): Term {
  spend(args.length);
  const fits = args.every((arg, i) => arg.sort === term.args[i]?.sort);
  demand(fits && args.length === term.args.length, "the new arguments do not fit the head");
  if (args.every((arg, i) => arg === term.args[i])) return term;
  return isOperator(term.op) ? apply(term.op, args) : intern(term.op, term.sort, args, term.name);
}
