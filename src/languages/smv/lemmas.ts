// A lemma in SMV's syntax, with the names of the model and its symbolic constants.
import {
  type Model,
  operate,
  Q,
  type Rational,
  type Stream,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { primitive, type Sum, sumOf } from "../common/linear-sum.ts";
import { phraseOf, type Surroundings } from "./expressions.ts";
import { atom, call, infix, numberPhrase, type Phrase } from "./phrases.ts";

/** A term shares its parts, so its text can be exponentially longer. The rest becomes `…`. */
const LONGEST = 2000;
/** A formula over one enumeration is tried on each value, if that takes at most so many steps. */
const MOST_STEPS = 20_000;

const MIRRORED = new Map([
  ["<", ">"],
  ["<=", ">="],
  [">", "<"],
  [">=", "<="],
]);
const DENIED = new Map([
  ["<", ">="],
  ["<=", ">"],
  ["=", "!="],
]);

class LemmaPrinter {
  private readonly streams = new Map<Term, Stream>();
  private readonly phrases = new Map<Term, Phrase>();
  private readonly around: Surroundings;

  constructor({ streams }: Model) {
    for (const stream of streams) {
      const { term } = stream;
      const isWorthAName = term.op === "symbol" || (term.args.length > 0 && term.op !== "not");
      if (isWorthAName && !this.streams.has(term)) this.streams.set(term, stream);
    }
    this.around = {
      nameOf: ({ name, op }) => (/^[\w$#.[\]"-]+$/.test(name) ? name : `"${name || op}"`),
      arrayOf: (sort) => streams.find(({ term }) => term.sort === sort)?.name ?? sort,
      isAtLeast: ({ value }, least) => value !== undefined && value.n >= least * value.d,
    };
  }

  private readonly partsOf = (term: Term): readonly Term[] =>
    this.streams.has(term) ? [] : term.args;

  print(root: Term): string {
    for (const term of subterms([root], this.partsOf)) {
      const phrase = this.phraseOf(term);
      this.phrases.set(
        term,
        phrase.text.length > LONGEST ? atom(`${phrase.text.slice(0, LONGEST)}…`) : phrase,
      );
    }
    return this.known(root).text;
  }

  private readonly known = (term: Term): Phrase => this.phrases.get(term) as Phrase;

  private nameOf({ name }: Stream): Phrase {
    return atom(name.includes(" ") && !name.includes('"') ? `"${name}"` : name);
  }

  /** As a number: SMV computes with neither a word nor a symbolic constant as it does with one. */
  private named(stream: Stream): Phrase {
    const { labels, word } = stream;
    const name = this.nameOf(stream);
    if (!labels) return word ? call("toint", [name]) : name;
    const arms = labels.map((label, i) => `${name.text} = ${label} : ${i};`);
    return atom(`case ${arms.join(" ")} esac`);
  }

  private phraseOf(term: Term): Phrase {
    const stream = this.streams.get(term);
    if (stream) return this.named(stream);
    if (term.op === "to_real") return this.known(term.args[0]);
    const special = term.sort === "Bool" && (this.membership(term) ?? this.comparison(term));
    return special || phraseOf(term, term.args.map(this.known), this.around);
  }

  /** A formula about one enumeration, as the set of its values that meet it. */
  private membership(formula: Term): Phrase | undefined {
    const terms = subterms([formula], this.partsOf);
    const [leaf, other] = terms.filter((term) => this.streams.has(term) || term.op === "symbol");
    const stream = other ? undefined : this.streams.get(leaf);
    const labels = stream?.labels;
    if (!labels || labels.length * terms.length > MOST_STEPS) return undefined;
    const truths = labels.map((_, i) => {
      const values = new Map<Term, Value | undefined>([[leaf, Q.rational(BigInt(i))]]);
      for (const term of terms.filter((each) => each !== leaf)) {
        const args = term.args.map((arg) => values.get(arg));
        values.set(term, args.includes(undefined) ? undefined : operate(term, args as Value[]));
      }
      return values.get(formula);
    });
    if (truths.includes(undefined)) return undefined;
    const [inside, outside] = [true, false].map((truth) =>
      labels.filter((_, i) => truths[i] === truth),
    );
    const name = this.nameOf(stream);
    if (inside.length === 0 || outside.length === 0)
      return atom(inside.length > 0 ? "TRUE" : "FALSE");
    if (inside.length === 1) return infix("=", [name, atom(inside[0])]);
    if (outside.length === 1) return infix("!=", [name, atom(outside[0])]);
    return infix("in", [name, atom(`{${inside.join(", ")}}`)]);
  }

  /** A comparison of numbers, with no negative coefficient on either side. */
  private comparison(formula: Term): Phrase | undefined {
    const denied = formula.op === "not";
    const positive = denied ? formula.args[0] : formula;
    const { op, args } = positive;
    const sign = denied ? DENIED.get(op) : op;
    const isNumeric = DENIED.has(op) && ["Int", "Real"].includes(args[0].sort);
    if (!sign || !isNumeric || this.streams.has(positive)) return undefined;
    const [a, b] = args.map((arg) => this.streams.get(arg));
    if (op === "=" && a?.labels && b?.labels && `${a.labels}` === `${b.labels}`) {
      return infix(sign, [this.nameOf(a), this.nameOf(b)]);
    }
    const { atoms, constant } = primitive(
      sumOf(args[0], args[1], (term) => this.streams.has(term)),
    );
    const left = atoms.filter(([, weight]) => weight.n > 0n);
    const right = atoms
      .filter(([, { n }]) => n < 0n)
      .map(([term, w]) => [term, Q.negate(w)] as const);
    if (left.length > 0)
      return infix(sign, [this.sum(left, Q.ZERO), this.sum(right, Q.negate(constant))]);
    return infix(MIRRORED.get(sign) ?? sign, [this.sum(right, Q.ZERO), this.sum([], constant)]);
  }

  private sum(atoms: Sum["atoms"], constant: Rational): Phrase {
    const numeral = (value: Rational): Phrase =>
      numberPhrase(value, value.d === 1n ? "Int" : "Real");
    const parts = atoms.map(([term, weight]) =>
      weight.n === weight.d ? this.known(term) : infix("*", [numeral(weight), this.known(term)]),
    );
    if (parts.length === 0) return numeral(constant);
    const whole = parts.length === 1 ? parts[0] : infix("+", parts);
    if (constant.n === 0n) return whole;
    return constant.n > 0n
      ? infix("+", [whole, numeral(constant)])
      : infix("-", [whole, numeral(Q.negate(constant))]);
  }
}

export function printLemma(lemma: Term, model: Model): string {
  return new LemmaPrinter(model).print(lemma);
}
