// Questions for z3 and cvc5. The printing is the campaigns' own, and shares nothing with src/.
import { spawnSync } from "node:child_process";
import type { Sort, Term } from "../../src/trusted/terms.ts";

/** `true`, `-12`, `1.5` or `5/4`. */
export function constant(text: string, sort: Sort): string {
  if (sort === "Bool") return text;
  if (text.startsWith("-")) return `(- ${constant(text.slice(1), sort)})`;
  const [whole, denominator] = text.split("/");
  if (denominator === undefined && !whole.includes("."))
    return sort === "Int" ? whole : `${whole}.0`;
  const quotient = denominator === undefined ? whole : `(/ ${whole}.0 ${denominator}.0)`;
  return sort === "Int" ? `(to_int ${quotient})` : quotient;
}

/** Names go by first use, so that the same question is always the same text. */
export class Query {
  private readonly symbols = new Map<string, { name: string; domain: string; sort: Sort }>();
  private readonly printed = new Map<string, string>();
  private readonly bindings: string[] = [];

  symbol(key: string, sort: Sort, domain = ""): string {
    const full = `${domain}:${sort}:${key}`;
    const known = this.symbols.get(full) ?? { name: `s${this.symbols.size}`, domain, sort };
    this.symbols.set(full, known);
    return known.name;
  }

  /** Each variable `x` becomes `side` + `x` at `step`. Functions are the same everywhere. */
  term(term: Term, side = "", step = 0, binders = 0): string {
    const { op, name, sort, args } = term;
    if (op === "numeral") return constant(name, sort);
    if (op === "bound") return `b${binders - 1 - Number(name)}`;
    if (args.length === 0)
      return op === "symbol" ? this.symbol(`${side}${name}@${step}`, sort) : op;
    if (op === "forall" || op === "exists") {
      return `(${op} ((b${binders} U)) ${this.term(args[0], side, step, binders + 1)})`;
    }
    const key = `${side}${term.id}@${step}`;
    const known = this.printed.get(key);
    if (known) return known;
    const operator = op === "const" ? `(as const ${sort})` : op;
    const head =
      op === "symbol" ? this.symbol(name, sort, args.map((a) => a.sort).join(" ")) : operator;
    const text = `(${head} ${args.map((arg) => this.term(arg, side, step, binders)).join(" ")})`;
    if (term.loose > 0) return text;
    const local = `t${this.bindings.length}`;
    this.bindings.push(`(let ((${local} ${text}))`);
    this.printed.set(key, local);
    return local;
  }

  private bound(formula: string): string {
    return `${this.bindings.join(" ")} ${formula}${")".repeat(this.bindings.length)}`;
  }

  /** The commands that assert `formula`. */
  assertion(formula: string): string {
    const declarations = [...this.symbols.values()].map(
      ({ name, domain, sort }) => `(declare-fun ${name} (${domain}) ${sort})`,
    );
    return `${declarations.join("")}(assert ${this.bound(formula)})`;
  }

  /** The command that asserts `formula` for all values of the variables. */
  rule(formula: string): string {
    const variables = [...this.symbols.values()].map(({ name, sort }) => `(${name} ${sort})`);
    return `(assert (forall ((unused Bool) ${variables.join(" ")}) ${this.bound(formula)}))`;
  }
}

export function all(formulas: readonly string[]): string {
  return `(and true true ${formulas.join(" ")})`;
}

const SOLVERS = {
  z3: {
    command: ["z3", "-in", "-smt2"],
    limit: "(set-option :rlimit 3000000)",
    logic: "(declare-sort U 0)",
  },
  cvc5: {
    command: ["cvc5", "--incremental", "--lang=smt2", "--rlimit-per=100000", "--tlimit-per=20000"],
    limit: "",
    logic: "(set-logic QF_AUFNIRA)",
  },
};

function ask([program, ...args]: readonly string[], input: string): string {
  const { stdout, error } = spawnSync(program, args, { input, encoding: "utf8" });
  if (error && stdout === null) throw error;
  return stdout;
}

/** `sat`, `unsat`, `unknown` or an error for each assertion. One process answers them all. */
export function decide(solver: keyof typeof SOLVERS, assertions: readonly string[]): string[] {
  const { command, limit, logic } = SOLVERS[solver];
  const answers: string[] = [];
  while (answers.length < assertions.length) {
    const lifted = limit && "(set-option :rlimit 0)";
    const queries = assertions
      .slice(answers.length)
      .map((text) => `(push 1)${text}${limit}(check-sat)${lifted}(pop 1)(echo "@")\n`);
    const parts = ask(command, logic + queries.join("")).split(/^"?@"?$/m);
    // What follows the last mark is empty, or is what the solver said as it died on a query.
    const last = parts.pop();
    answers.push(...parts.map((part) => part.trim()));
    if (answers.length < assertions.length) answers.push(`died: ${last?.trim()}`);
  }
  return answers;
}

/** `sat` if the Horn clauses have a solution, that is, if z3 finds an invariant of its own. */
export function solveHorn(clauses: string): string {
  return ask(["z3", "-in", "-smt2", "-T:60"], `(set-logic HORN)${clauses}(check-sat)`).trim();
}
