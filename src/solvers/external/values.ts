// A solver's model, extended to every term.
import { signatureOf } from "../../system/smtlib.ts";
import {
  callText,
  isVariable,
  operate,
  parseSexprs,
  Q,
  type Rational,
  Refusal,
  type Sexpr,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { type Session, SolverFailure, unexpected } from "../common/session.ts";
import type { Encoding } from "./encoding.ts";

/** The model holds a value that is no rational within the limits, such as the root of 2. */
export class InexactValue extends SolverFailure {}

/** The items of the one list that `question` is answered with. */
export function askList(session: Session, question: string): readonly Sexpr[] {
  const reply = session.ask(question);
  try {
    const [list, ...more] = parseSexprs(reply, session.name);
    if (list?.kind === "list" && more.length === 0 && list.items[0]?.text !== "error") {
      return list.items;
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  throw unexpected(session.name, reply);
}

function numberIn({ kind, text, items }: Sexpr): Rational {
  if (kind === "number") return Q.parseRational(text);
  const [head, ...args] = items;
  const known = ["-", "/", "to_real"].includes(head?.text) && args.length > 0;
  const value = known && Q.calculate(head.text, args.map(numberIn));
  if (!value) throw new Refusal("it is not a rational number");
  return value;
}

function defaultOf({ sort }: Term): Value {
  return sort === "Bool" ? false : Q.ZERO;
}

/**
 * Only variables, calls and divisions are asked for, and the rest is computed here: to define a new
 * term in the solver would cost it its model. What the solver never saw is free, and gets a default.
 */
export class Values {
  private readonly values = new Map<Term, Value>();
  private results: Map<string, Value> | undefined;
  /** The variables that were read from this model. */
  readonly read = new Set<Term>();

  /** `likely` variables are fetched along with the first that is needed, to save round trips. */
  constructor(
    private readonly session: Session,
    private readonly encoding: Encoding,
    private likely: Iterable<Term>,
  ) {}

  of(root: Term): Value {
    const pending = (term: Term): boolean => isVariable(term) || !this.values.has(term);
    const terms = subterms([root], ({ args }) => args.filter(pending));
    const declared = terms.filter((term) => this.encoding.variables.has(term));
    for (const variable of declared) this.read.add(variable);
    this.load(declared);
    for (const term of terms) {
      if (this.values.has(term)) continue;
      const args = term.args.map((arg) => this.values.get(arg) as Value);
      const value = isVariable(term) ? undefined : (operate(term, args) ?? this.result(term, args));
      this.values.set(term, value ?? defaultOf(term));
    }
    return this.values.get(root) as Value;
  }

  /** Fetches all that the solver chose, so that a value with no exact form shows at once. */
  loadAll(): void {
    this.load([...this.encoding.variables]);
    this.results = this.fetchResults();
  }

  private load(variables: readonly Term[]): void {
    const missing = variables.filter((variable) => !this.values.has(variable));
    if (missing.length === 0) return;
    const batch = [...new Set([...missing, ...this.likely])];
    this.likely = [];
    for (const [term, value] of this.fetch(batch)) this.values.set(term, value);
  }

  private result(term: Term, args: readonly Value[]): Value | undefined {
    this.results ??= this.fetchResults();
    return this.results.get(signatureOf(term) + callText(term, args));
  }

  private fetchResults(): Map<string, Value> {
    const { partial } = this.encoding;
    const values = this.fetch([...new Set(partial.flatMap((term) => [term, ...term.args]))]);
    const lookup = (term: Term): Value => values.get(term) as Value;
    const key = (term: Term): string => signatureOf(term) + callText(term, term.args.map(lookup));
    return new Map(partial.map((term) => [key(term), lookup(term)]));
  }

  private fetch(terms: readonly Term[]): Map<Term, Value> {
    if (terms.length === 0) return new Map();
    const texts = terms.map((term) => this.encoding.text(term));
    const pairs = askList(this.session, `(get-value (${texts.join(" ")}))`);
    return new Map(terms.map((term, i) => [term, this.parse(term, pairs[i]?.items[1])]));
  }

  private parse({ sort }: Term, value: Sexpr | undefined): Value {
    const { name } = this.session;
    if (!value) throw new SolverFailure(`${name} left out a value that it was asked for`);
    try {
      if (sort !== "Bool") return numberIn(value);
      if (value.text === "true" || value.text === "false") return value.text === "true";
      throw new Refusal("it is neither true nor false");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new InexactValue(`${name} gave a value that cannot be used: ${error.message}`);
    }
  }
}
