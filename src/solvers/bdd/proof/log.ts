// A .tesc file as it is written, with the numbers of its terms and entries.
import { FALSE, subterms, type Term, TRUE } from "../../../trusted/terms.ts";
import { definitionFact, type Fact } from "../../smt/facts/facts.ts";
import { GivesWay } from "../core/bdd.ts";

/** An entry of the context. A literal is the number of a term that is no `not`, with a sign. */
export interface Clause {
  readonly entry: number;
  readonly literals: readonly number[];
}

/** What the checker is likely to count against its limit on memory, in bytes. */
const COST = { entry: 112, term: 800, givenTerm: 1100 };
const [SPACE, MINUS, ZERO_DIGIT, LINE_FEED] = [32, 45, 48, 10];

export class Log {
  /** The entries that say `true` and ¬`false`. */
  readonly units: readonly Clause[];
  /** Every subterm of the hypotheses, each after its arguments. */
  readonly given: readonly Term[];
  private bytes = Buffer.allocUnsafe(1 << 14);
  private length = 0;
  private entries: number;
  private terms: number;
  private readonly numbers = new Map<Term, number>();
  private readonly axioms = new Map<string, number>();

  /** The proof gives way where checking it would take more than `memory` bytes. */
  constructor(
    hypotheses: readonly Term[],
    private readonly memory: number,
  ) {
    this.given = subterms(hypotheses);
    for (const [i, term] of this.given.entries()) this.numbers.set(term, i + 1);
    this.entries = hypotheses.length;
    this.terms = this.given.length;
    this.units = [this.definition(TRUE, 0), this.definition(FALSE, 0)];
  }

  private get cost(): number {
    const made = this.terms - this.given.length;
    return COST.entry * this.entries + COST.term * made + COST.givenTerm * this.given.length;
  }

  /** The text so far, in ASCII. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Begins a line with these words, and makes room for `count` numbers after them. */
  begin(words: string, count: number): void {
    const needed = this.length + words.length + 11 * count + 1;
    if (needed > this.bytes.length) {
      const bytes = Buffer.allocUnsafe(2 * needed);
      this.bytes.copy(bytes, 0, 0, this.length);
      this.bytes = bytes;
    }
    for (let i = 0; i < words.length; i++) this.bytes[this.length++] = words.charCodeAt(i);
  }

  number(value: number): void {
    const { bytes } = this;
    bytes[this.length++] = SPACE;
    if (value < 0) bytes[this.length++] = MINUS;
    let rest = Math.abs(value);
    for (let power = 10; power <= rest; power *= 10) this.length++;
    let at = this.length++;
    do {
      const tenth = (rest / 10) | 0;
      bytes[at--] = ZERO_DIGIT + rest - 10 * tenth;
      rest = tenth;
    } while (rest > 0);
  }

  /** Ends a line that adds an entry, and returns its number. */
  endEntry(): number {
    this.bytes[this.length++] = LINE_FEED;
    if (this.entries % 4096 === 0 && this.cost > this.memory) {
      throw new GivesWay("its proof is over the checker's limit on memory");
    }
    return this.entries++;
  }

  endTerm(): number {
    this.bytes[this.length++] = LINE_FEED;
    return ++this.terms;
  }

  numberOf(term: Term): number {
    const known = this.numbers.get(term);
    if (known !== undefined) return known;
    if (term.op === "not" && term.args[0].op !== "not") return -this.numberOf(term.args[0]);
    const args = term.args.map((arg) => this.numberOf(arg));
    this.begin(term.value ? `t ${term.sort} ${term.name}` : `t ${term.op}`, args.length);
    for (const arg of args) this.number(arg);
    this.numbers.set(term, this.endTerm());
    return this.terms;
  }

  literalOf(term: Term): number {
    return term.op === "not" ? -this.literalOf(term.args[0]) : this.numberOf(term);
  }

  definition(term: Term, index: number): Clause {
    return this.clauseOf(definitionFact(term, index));
  }

  /** Writes a fact of the arithmetic, after what it rests on. */
  clauseOf(fact: Fact): Clause {
    const literals = fact.clause.map((term) => this.literalOf(term));
    if (fact.entry >= 0) return { entry: fact.entry, literals };
    const step = fact.justify();
    if (step.rule === "T") {
      const words = step.words.map((each) =>
        typeof each === "string" ? each : this.numberOf(each),
      );
      const line = `T ${words.join(" ")}`;
      if (!this.axioms.has(line)) {
        this.begin(line, 0);
        this.axioms.set(line, this.endEntry());
      }
      fact.entry = this.axioms.get(line) as number;
    } else {
      const hints = step.premises.map((premise) => this.clauseOf(premise).entry);
      fact.entry = step.rule === "same" ? hints[0] : this.resolvent(literals, hints);
    }
    return { entry: fact.entry, literals };
  }

  /** The clause, which must follow from `supports` by propagation. An absent one is passed over. */
  derive(literals: readonly number[], supports: readonly (Clause | undefined)[]): Clause {
    const falsified = new Set(literals);
    const hints: number[] = [];
    let waiting = [...this.units, ...supports.filter((clause) => clause !== undefined)];
    for (let before = -1; before < hints.length; ) {
      before = hints.length;
      const later: Clause[] = [];
      for (const clause of waiting) {
        const open = clause.literals.filter((literal) => !falsified.has(literal));
        if (open.some((literal) => falsified.has(-literal))) continue;
        if (open.some((literal) => literal !== open[0])) later.push(clause);
        else {
          hints.push(clause.entry);
          if (open.length === 0) return { entry: this.resolvent(literals, hints), literals };
          falsified.add(-open[0]);
        }
      }
      waiting = later;
    }
    throw new Error("a step of a proof by BDDs does not follow from its supports");
  }

  private resolvent(literals: readonly number[], hints: readonly number[]): number {
    this.begin("R", literals.length + 1 + hints.length);
    for (const literal of literals) this.number(literal);
    this.number(0);
    for (const hint of hints) this.number(hint);
    return this.endEntry();
  }
}
