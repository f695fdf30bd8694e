// A lemma about bits, as one about the words that they belong to.
import { negation } from "../../../solvers/smt/facts/facts.ts";
import type { Split } from "../../../trusted/bits.ts";
import { and, apply, equal, integer, or, substitution, type Term } from "../../../trusted/terms.ts";

/** That the bits of a word from `low` upwards are `values`. */
function field(word: Term, { type }: Split, low: number, values: readonly boolean[]): Term {
  const value = values.reduceRight((n, isSet) => 2n * n + BigInt(isSet), 0n);
  const unit = 1n << BigInt(low);
  if (low + values.length < type.width) {
    const lowered = low === 0 ? word : apply("div", [word, integer(unit)]);
    return equal(apply("mod", [lowered, integer(1n << BigInt(values.length))]), integer(value));
  }
  // The top bits say in which interval the word lies.
  const least = (type.signed ? BigInt.asIntN(values.length, value) : value) * unit;
  if (low === 0) return equal(word, integer(least));
  const [bottom, top] = type.signed ? [-1n, 1n] : [0n, 2n];
  const half = 1n << BigInt(type.width - 1);
  return and([
    ...(least > bottom * half ? [apply("<=", [integer(least), word])] : []),
    ...(least + unit < top * half ? [apply("<", [word, integer(least + unit)])] : []),
  ]);
}

/** That the bits of a word are as `fixed` says, with a formula for each run of them. */
function fields(word: Term, split: Split, fixed: ReadonlyMap<Term, boolean>): Term[] {
  const found: Term[] = [];
  let run: boolean[] = [];
  for (let index = 0; index <= split.bits.length; index++) {
    const value = fixed.get(split.bits[index]);
    if (value !== undefined) run.push(value);
    else if (run.length > 0) {
      found.push(field(word, split, index - run.length, run));
      run = [];
    }
  }
  return found;
}

export function asWords(splits: ReadonlyMap<Term, Split>): (lemma: Term) => Term {
  const owners = new Map<Term, Term>();
  const meanings = new Map<Term, Term>();
  for (const [word, split] of splits) {
    for (const [index, bit] of split.bits.entries()) {
      owners.set(bit, word);
      meanings.set(bit, field(word, split, index, [true]));
    }
  }
  const bitByBit = substitution(meanings);
  return (lemma) => {
    // A clause rules out one value of each of its bits.
    const ruledOut = new Map<Term, boolean>();
    const others: Term[] = [];
    for (const literal of lemma.op === "or" ? lemma.args : [lemma]) {
      const atom = literal.op === "not" ? literal.args[0] : literal;
      if (owners.has(atom) && !ruledOut.has(atom)) ruledOut.set(atom, atom !== literal);
      else others.push(bitByBit(literal));
    }
    const words = new Set([...ruledOut.keys()].map((bit) => owners.get(bit) as Term));
    const parts = [...words].flatMap((word) => fields(word, splits.get(word) as Split, ruledOut));
    return or([...others, ...parts.map(negation)]);
  };
}
