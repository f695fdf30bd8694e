// A proof that grows by random lines. Each is tried on the kernel, and kept if that takes it.
import {
  apply,
  arraySort,
  bound,
  integer,
  not,
  type Sort,
  subterms,
  symbol,
  type Term,
} from "../../../src/trusted/terms.ts";
import type { Random } from "../campaign.ts";

export const ARRAY = arraySort("Int");
export const NUMBERS: readonly Sort[] = ["Int", "Real"];
export const SORTS: readonly Sort[] = ["Bool", ...NUMBERS, "U", ARRAY];

/** They have a term of each sort, and an entry for each of the rules A, B, C, D and N. */
export function startingHypotheses(): Term[] {
  const [p, q] = ["p", "q"].map((name) => symbol(name, "Bool"));
  const [x, y] = ["x", "y"].map((name) => symbol(name, "Int"));
  const [r, s] = ["r", "s"].map((name) => symbol(name, "Real"));
  const [a, b] = ["a", "b"].map((name) => symbol(name, ARRAY));
  const related = (left: Term, right: Term): Term => symbol("R", "Bool", [left, right]);
  const nested = apply("forall", [apply("exists", [related(bound(1), bound(0))])]);
  return [
    apply("and", [p, not(not(q)), apply("or", [p, q])]),
    not(apply("=", [p, apply("<", [r, s])])),
    apply("=>", [apply("=", [a, b]), apply("<=", [symbol("f", "Int", [x]), y])]),
    nested,
    not(apply("forall", [related(symbol("g", "U", [bound(0)]), symbol("c", "U"))])),
    apply("<", [integer(0), x]),
  ];
}

/** Ends a move at a line that the kernel refuses. */
export class Refused extends Error {}

type Made = Pick<Term, "sort"> & { readonly op: string };

const NUMERALS = ["0", "1", "-1", "2", "3", "-2", "6", "4/2", "1/2", "-3/2", "0.25", "2.0"];

export class Draft {
  readonly random: Random;
  /** Exact until a branch closes. */
  entries: number;
  private readonly terms: Made[];
  private readonly lines: string[] = [];
  private readonly takes: (proof: string) => boolean;

  constructor(random: Random, hypotheses: readonly Term[], takes: (proof: string) => boolean) {
    this.random = random;
    this.entries = hypotheses.length;
    this.terms = subterms(hypotheses);
    this.takes = takes;
  }

  write(...words: (string | number)[]): void {
    const line = words.join(" ");
    if (!this.takes([...this.lines, line].join("\n"))) throw new Refused();
    this.lines.push(line);
    if (!line.startsWith("t ")) this.entries++;
  }

  make(sort: Sort, op: string, ...words: (string | number)[]): number {
    this.write("t", op, ...words);
    return this.terms.push({ sort, op });
  }

  /** The numbers of the terms that fit. */
  where(fits: (term: Made) => boolean): number[] {
    return this.terms.flatMap((term, i) => (fits(term) ? [i + 1] : []));
  }

  sortOf(term: number): Sort {
    return this.terms[Math.abs(term) - 1].sort;
  }

  /** Mostly what is asked for, and now and then something near it. */
  usually<T>(right: T, ...wrong: T[]): T {
    return this.random.oneIn(8) ? this.random.pick(wrong) : right;
  }

  entry(): number {
    const { random, entries } = this;
    return random.oneIn(2) ? entries - 1 - random.below(2) : random.below(entries + 1);
  }

  numeral(sort: Sort): number {
    const whole = NUMERALS.slice(0, 8);
    const values = sort === "Int" ? this.usually(whole, NUMERALS) : NUMERALS;
    return this.make(sort, sort, this.random.pick(values));
  }

  /** An old term or a new one, nearly always of that sort. */
  term(wanted: Sort, depth = 1): number {
    const { random } = this;
    const sort = random.oneIn(40) ? random.pick(SORTS) : wanted;
    if (depth > 0 && random.oneIn(2)) return this.compound(sort, depth - 1);
    if (NUMBERS.includes(sort) && random.oneIn(4)) return this.numeral(sort);
    const old = random.pick(this.where((term) => term.sort === sort));
    return (sort === "Bool" ? random.oneIn(4) : random.oneIn(200)) ? -old : old;
  }

  compound(sort: Sort, depth = 0, only?: readonly string[]): number {
    const { random } = this;
    const [any, number] = [random.pick(SORTS), random.pick(NUMBERS)];
    const arithmetic = [
      ["+", sort, sort],
      ["+", sort, sort, sort],
      ["-", sort],
      ["-", sort, sort],
      ["*", sort, sort],
    ];
    const forms: Record<string, string[][]> = {
      Bool: [
        ["true"],
        ["false"],
        ["not", sort],
        ["forall", sort],
        ["exists", sort],
        ["=>", sort, sort],
        ["and", sort, sort],
        ["and", sort, sort, sort],
        ["or", sort, sort],
        ["or", sort, sort, sort],
        ["=", any, any],
        ["=", number, number],
        ["<", number, number],
        ["<=", number, number],
      ],
      Int: [
        ...arithmetic,
        ["div", sort, sort],
        ["mod", sort, sort],
        ["to_int", "Real"],
        ["select", ARRAY, sort],
      ],
      Real: [...arithmetic, ["/", sort, sort], ["to_real", "Int"]],
      U: [[`bound ${random.below(3)}`], [`fresh ${this.entries - 2 + random.below(4)} U`]],
      [ARRAY]: [
        ["store", sort, "Int", "Int"],
        ["const", "Int"],
      ],
    };
    const all = [...forms[sort], ["ite", "Bool", sort, sort]];
    const fitting = all.filter(([op]) => only?.includes(op));
    const [op, ...right] = random.pick(fitting.length > 0 ? fitting : all);
    const sorts = random.oneIn(30) ? random.pick([right.slice(1), [...right, sort]]) : right;
    return this.make(sort, op, ...sorts.map((each) => this.term(each as Sort, depth)));
  }
}
