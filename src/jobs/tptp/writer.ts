// Writes facts as TESC. The searches make many facts, and only those that a proof needs get here.
import { subterms, symbol, type Term } from "../../trusted/terms.ts";
import { signatureOf } from "./terms.ts";

/** A clause, and how to prove it. */
export interface Fact {
  readonly literals: readonly Term[];
  readonly needs: readonly Fact[];
  /** Makes the clause the last entry, given the entries of `needs`. */
  readonly write: (writer: Writer, entries: readonly number[]) => void;
}

/** A fresh symbol's index is known only when it is written. Till then it is named `#…`. */
const introductions = new Map<string, Fact>();
let placeholders = 0;

export function placeholder(): string {
  return `#${++placeholders}`;
}

export function newConstant(): Term {
  return symbol(placeholder(), "U");
}

/** `fact` is written before the first term that holds the placeholder, and calls `bind` for it. */
export function introduce(name: string, fact: Fact): Fact {
  introductions.set(name, fact);
  return fact;
}

/** For a variable whose value does not matter. No rule ever gives `#0` a meaning. */
export function anything(): Term {
  return symbol("#0", "U");
}

export class Writer {
  private readonly lines: string[] = [];
  private readonly numbers = new Map<Term, number>();
  private readonly heads = new Map<string, number>();
  private readonly indices = new Map([["#0", 0]]);
  private readonly entries = new Map<Fact, number>();
  /** The keys of `entries`, oldest first. */
  private readonly written: Fact[] = [];
  /** The number of entries in the current branch. */
  size: number;

  constructor(hypotheses: readonly Fact[]) {
    introductions.clear();
    for (const term of subterms(hypotheses.map(({ literals }) => literals[0]))) {
      this.numbers.set(term, this.numbers.size + 1);
      if (term.op === "symbol") this.heads.set(signatureOf(term), this.numbers.size);
    }
    for (const [entry, fact] of hypotheses.entries()) this.entries.set(fact, entry);
    this.size = hypotheses.length;
  }

  get text(): string {
    return `${this.lines.join("\n")}\n`;
  }

  /** Whether a symbol is the problem's or a placeholder. */
  knows(term: Term): boolean {
    return term.name[0] === "#" || this.heads.has(signatureOf(term));
  }

  /** The term's number. This may add entries, to introduce the placeholders in it. */
  term(term: Term): number {
    const known = this.numbers.get(term);
    if (known) return known;
    if (term.op === "not" && term.args[0].op !== "not") return -this.term(term.args[0]);
    const args = term.args.map((arg) => this.term(arg));
    const head = this.head(term);
    // Its introduction may have written this very term.
    if (!this.numbers.has(term)) {
      this.lines.push(["t", head, ...args].join(" "));
      this.numbers.set(term, this.numbers.size + 1);
    }
    return this.numbers.get(term) as number;
  }

  private head(term: Term): string {
    const { op, name, sort } = term;
    if (op !== "symbol") return op === "bound" ? `bound ${name}` : op;
    if (name[0] !== "#") return `like ${this.heads.get(signatureOf(term))}`;
    if (!this.indices.has(name)) this.entry(introductions.get(name) as Fact);
    return `fresh ${this.indices.get(name)} ${sort}`;
  }

  /** The placeholder is the fresh symbol of the next step. */
  bind(name: string): void {
    this.indices.set(name, this.size);
  }

  /** The number of the fresh constant that rule D made with this entry. */
  constant(entry: number): number {
    const name = placeholder();
    this.indices.set(name, entry);
    return this.term(symbol(name, "U"));
  }

  /** Writes a step that adds an entry, and returns that. */
  step(...words: (string | number)[]): number {
    this.lines.push(words.join(" "));
    return this.size++;
  }

  /** Rule S. `refute` is given the entry ¬φ and closes that branch; then φ is the last entry. */
  lemma(formula: Term, refute: (denial: number) => void): number {
    const denial = this.step("S", this.term(formula));
    const kept = this.written.length;
    refute(denial);
    for (const fact of this.written.splice(kept)) this.entries.delete(fact);
    this.size = denial + 1;
    return denial;
  }

  has(fact: Fact): boolean {
    return this.entries.has(fact);
  }

  record(fact: Fact, entry: number): void {
    this.entries.set(fact, entry);
    this.written.push(fact);
  }

  /** Writes the fact after what it needs, unless the branch has it already. */
  entry(goal: Fact): number {
    const pending = [goal];
    for (let fact = pending.at(-1); fact; fact = pending.at(-1)) {
      const missing = fact.needs.filter((need) => !this.entries.has(need));
      if (this.entries.has(fact)) pending.pop();
      else if (missing.length > 0) for (const need of missing.reverse()) pending.push(need);
      else {
        fact.write(
          this,
          fact.needs.map((need) => this.entries.get(need) as number),
        );
        this.record(fact, this.size - 1);
      }
    }
    return this.entries.get(goal) as number;
  }
}
