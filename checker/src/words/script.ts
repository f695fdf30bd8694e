// SMT-LIB's bit-vectors, read for their sorts alone. Each operator stays a symbol whose name has a
// bar, over sorts that the kernel does not know, until vmt.ts in this folder gives it its meaning.
import { integer, type Sort, symbol, type Term } from "../formulas.ts";
import { demand } from "../refusal.ts";
import type { Sexpr } from "../sexpr.ts";
import { itemsOf, nameOf, Script } from "../smtlib.ts";
import { WORD_OPERATORS, type WordOperator } from "./smtlib-operators.ts";
import { constant, wordType } from "./word.ts";

const LITERAL = /^#(b[01]+|x[\da-fA-F]+)$/;
const FROM_INTEGER = ["int2bv", "nat2bv", "int_to_bv"];

function sortOfWidth(width: number): Sort {
  return `(_ BitVec ${wordType(width, false).width})` as Sort;
}

/** Nothing for a term that is no bit-vector. */
export function widthOf({ sort }: Term): number | undefined {
  return sort.startsWith("(_ BitVec ") ? Number(sort.slice(10, -1)) : undefined;
}

/** Besides the operators on bit-vectors there is "int2bv", which also stands for a literal. */
export function operatorOf(term: Term): { name: string; indices: bigint[] } | undefined {
  if (!term.name.startsWith("|word ")) return undefined;
  const [, name, ...indices] = term.name.split(" ");
  return { name, indices: indices.map(BigInt) };
}

function operation(name: string, indices: bigint[], sort: Sort, args: readonly Term[] = []): Term {
  return symbol(["|word", name, ...indices].join(" "), sort, args);
}

function literal(value: bigint, width: number): Term {
  const sort = sortOfWidth(width);
  return operation("int2bv", [], sort, [integer(BigInt.asUintN(width, value))]);
}

function natural({ kind, text }: Sexpr): bigint {
  demand(kind === "number" && /^\d{1,1000}$/.test(text), "a numeral is expected");
  return BigInt(text);
}

/** The sort of the result is that of the result on zeros, which also refuses what does not fit. */
function applied(name: string, indices: bigint[], args: readonly Term[]): Term {
  const { arity, indices: count, make } = WORD_OPERATORS.get(name) as WordOperator;
  demand(indices.length === count, `${name} takes ${count} indices`);
  const fits = arity === "many" ? args.length >= 2 : args.length === arity;
  demand(fits, "the number of arguments is wrong");
  const zeros = args.map((arg) => {
    const width = widthOf(arg);
    demand(width, `${name} takes bit-vectors, and this is ${arg.sort}`);
    return constant(0n, { width, signed: false });
  });
  const result = make(zeros, indices);
  return operation(
    name,
    indices,
    "type" in result ? sortOfWidth(result.type.width) : result.sort,
    args,
  );
}

function fromInteger(indices: bigint[], args: readonly Term[]): Term {
  const fits = indices.length === 1 && args.length === 1 && args[0].sort === "Int";
  demand(fits, "((_ int2bv width) integer) is expected");
  return operation("int2bv", [], sortOfWidth(Number(indices[0])), args);
}

function isIndexed({ items: [mark] }: Sexpr): boolean {
  return mark?.kind === "symbol" && mark.text === "_";
}

export class WordScript extends Script {
  /** None of the names of this theory is reserved: a text may give them meanings of its own. */
  private isOwn(name: string): boolean {
    return this.scope.has(name) || this.locals.get(name) !== undefined;
  }

  override sortOf(sort: Sexpr): Sort {
    if (!isIndexed(sort) || sort.items[1]?.text !== "BitVec") return super.sortOf(sort);
    return sortOfWidth(Number(natural(itemsOf(sort, 3)[2])));
  }

  protected override atom(atom: Sexpr): Term {
    const { kind, text, quoted } = atom;
    if (kind !== "symbol" || quoted || !LITERAL.test(text) || this.isOwn(text))
      return super.atom(atom);
    this.offset = atom.offset;
    const { width } = wordType((text.length - 2) * (text[1] === "x" ? 4 : 1), false);
    return literal(BigInt(`0${text.slice(1)}`), width);
  }

  protected override *list(list: Sexpr): Generator<Sexpr, Term, Term> {
    const [head = list, ...rest] = list.items;
    this.offset = list.offset;
    if (isIndexed(list) && !this.isOwn("_")) {
      const [, value, width] = itemsOf(list, 3);
      demand(/^bv\d{1,1000}$/.test(nameOf(value)), "(_ bvVALUE WIDTH) is expected");
      return literal(BigInt(value.text.slice(2)), Number(natural(width)));
    }
    const [, name = head, ...written] = isIndexed(head) ? head.items : [];
    const isCast = FROM_INTEGER.includes(name.text);
    const isKnown = name.kind === "symbol" && (isCast || WORD_OPERATORS.has(name.text));
    if (rest.length === 0 || !isKnown || (name === head && this.isOwn(name.text))) {
      return yield* super.list(list);
    }
    const indices = written.map(natural);
    const args: Term[] = [];
    for (const item of rest) args.push(yield item);
    this.offset = list.offset;
    return isCast ? fromInteger(indices, args) : applied(name.text, indices, args);
  }
}
