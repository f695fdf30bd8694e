// The reader of SMT-LIB terms against z3 and cvc5: a random text must equal the term read from it.
import { withTemporaryTerms } from "../../checker/src/kernel/term.ts";
import { readVmt } from "../../checker/src/vmt.ts";
import type { Term } from "../../src/trusted/terms.ts";
import { type Campaign, Random } from "./campaign.ts";
import { decide, Query } from "./judge.ts";

type Sort = "Bool" | "Int" | "Real";
type Solver = "z3" | "cvc5";

const SORTS: readonly Sort[] = ["Bool", "Int", "Real"];

/** The forms whose use is counted, so that a run shows that it has tried each. */
export const FORMS = {
  "a negative numeral": / -\d+[ )]/,
  "a negative decimal": / -\d+\.\d/,
  "to_real of a real": /\(to_real +\(\/ /,
  divisible: /\(_ divisible/,
  ":named": /:named/,
  "declare-sort": /declare-sort/,
  "define-const": /define-const/,
};

/**
 * Each solver gets the forms that it reads. z3 4.8 has no `divisible`, and rounds the argument of
 * `to_real` down. cvc5 takes `-1` for a name, and wants the branches of `ite` of one sort.
 */
class Writer {
  private names = 0;

  constructor(
    private readonly random: Random,
    private readonly solver: Solver,
    private readonly scope: Record<Sort, string[]>,
    /** Makes a name differ from those of other cases, since a solver may keep a `:named` for good. */
    private readonly suffix: number,
  ) {}

  private number(sort: Sort): string {
    const { random } = this;
    const decimals = sort === "Real" ? `.${random.pick(["0", "5", "01", "250"])}` : "";
    const digits = `${random.below(6)}${decimals}`;
    if (random.oneIn(2)) return digits;
    return this.solver === "z3" ? `-${digits}` : `(- ${digits})`;
  }

  private divisor(): string {
    const digits = 1 + this.random.below(4);
    return this.random.oneIn(3) ? `(- ${digits})` : `${digits}`;
  }

  /** `closed` is false under a `let`, where SMT-LIB allows no `:named`. */
  term(sort: Sort, depth: number, closed = true): string {
    const { random, solver, scope } = this;
    if (depth === 0 || random.oneIn(8)) {
      if (random.oneIn(2)) return random.pick(scope[sort]);
      return sort === "Bool" ? random.pick(["true", "false"]) : this.number(sort);
    }
    const one = (of: Sort): string => this.term(of, depth - 1, closed);
    const some = (of: Sort): string =>
      Array.from({ length: 2 + random.below(2) }, () => one(of)).join(" ");
    const number = random.pick(["Int", "Real"] as const);
    const anywhere = [
      () => `(ite ${one("Bool")} ${one(sort)} ${one(sort)})`,
      () => {
        const bound = random.pick(SORTS);
        const value = this.term(bound, depth - 1, false);
        return `(let ((${random.pick(scope[bound])} ${value})) ${this.term(sort, depth - 1, false)})`;
      },
      () => (closed ? `(! ${one(sort)} :named n${this.suffix}_${this.names++})` : one(sort)),
    ];
    const arithmetic = [
      () => `(${random.pick(["+", "-"])} ${some(sort)})`,
      () => `(- ${one(sort)})`,
      () => `(* ${this.number(sort)} ${one(sort)})`,
    ];
    const forms = {
      Bool: [
        () => `(not ${one("Bool")})`,
        () => `(${random.pick(["and", "or", "=>", "xor", "="])} ${some("Bool")})`,
        () => `(${random.pick(["=", "distinct", "<", "<=", ">", ">="])} ${some(number)})`,
        () => `(${random.pick(["<", "<=", ">", ">="])} ${one(number)} ${one(number)})`,
        () => `(is_int ${one("Real")})`,
        ...(solver === "cvc5"
          ? [() => `((_ divisible ${1 + random.below(4)}) ${one("Int")})`]
          : []),
      ],
      Int: [
        ...arithmetic,
        () => `(${random.pick(["div", "mod"])} ${one("Int")} ${this.divisor()})`,
        () => `(abs ${one("Int")})`,
        () => `(to_int ${one("Real")})`,
      ],
      Real: [
        ...arithmetic,
        () => `(/ ${one(number)} ${this.divisor()})`,
        () => `(to_real ${one("Int")})`,
        ...(solver === "cvc5" ? [() => `(to_real (/ ${one(number)} ${this.divisor()}))`] : []),
      ],
    };
    return random.pick([...anywhere, ...forms[sort], ...forms[sort]])();
  }
}

/** The text, and commands that are satisfiable if the solver reads it otherwise than kcert. */
function question(number: number, solver: Solver): { text: string; commands: string } {
  const random = new Random(number);
  const query = new Query();
  // Asked for first, the judge's names for the variables are known, and the text can use them too.
  const [p, x, u] = SORTS.map((sort, i) => query.symbol(`s${i}@0`, sort));
  const scope = { Bool: [p], Int: [x], Real: [u] };
  const writer = new Writer(random, solver, scope, number);
  const sort = random.pick(SORTS);
  const command = random.oneIn(2) ? "define-const d" : "define-fun d ()";
  const definitions = [
    random.oneIn(4) ? `(declare-sort Unused ${random.below(2)})` : "",
    `(${command} ${sort} ${writer.term(sort, 1, false)})`,
  ].join("");
  scope[sort].push("d");
  const formula = writer.term("Bool", 3);

  const declarations = SORTS.map((sort) => `(declare-fun ${scope[sort][0]} () ${sort})`).join("");
  const text = `${declarations}${definitions}(define-fun .p () Bool (! ${formula} :invar-property 0))`;
  const read: Term = readVmt({ name: "random.vmt", text, properties: [] }).properties[0].term;
  const ours = query.assertion(`(= ours ${query.term(read)})`);
  const commands = `(declare-const ours Bool)${ours}${definitions}(assert (distinct ours ${formula}))`;
  return { text, commands };
}

export const vmt: Campaign = (cases, tally) => {
  for (const solver of ["z3", "cvc5"] as const) {
    const asked = cases.flatMap((number) => {
      try {
        return { number, ...withTemporaryTerms(() => question(number, solver)) };
      } catch (error) {
        tally.fault(number, error);
        return [];
      }
    });
    const answers = decide(
      solver,
      asked.map(({ commands }) => commands),
    );
    for (const [i, { number, text }] of asked.entries()) {
      if (answers[i] === "unknown") tally.count(`${solver}: unknown`);
      else if (answers[i] !== "unsat") tally.fault(number, `${solver}: ${answers[i]}\n${text}`);
      else {
        tally.count(`${solver}: agrees`);
        for (const [form, pattern] of Object.entries(FORMS)) {
          if (pattern.test(text)) tally.count(`agreed, with ${form}`);
        }
      }
    }
  }
};
