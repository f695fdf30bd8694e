// Writes a refutation as a .tesc file.
import type { Task } from "../../../runtime/task.ts";
import { subterms, type Term } from "../../../trusted/terms.ts";
import { introductionOf } from "../facts/arrays.ts";
import type { Fact, Step } from "../facts/facts.ts";

const FACTS_BETWEEN_YIELDS = 500;

function headOf({ name, sort, args }: Term): string {
  return `${sort}(${args.map((arg) => arg.sort).join()})${name}`;
}

/** The lines of a proof. It numbers terms and entries as the checker does. */
export class ProofWriter {
  private readonly texts: string[] = [];
  private readonly numbers = new Map<Term, number>();
  /** An application of each uninterpreted function. */
  private readonly samples = new Map<string, Term>();
  private readonly axioms = new Map<string, number>();
  private size: number;
  /** The entry of each cut whose first branch is open. */
  private readonly cuts: number[] = [];

  constructor(hypotheses: readonly Term[]) {
    this.size = hypotheses.length;
    for (const term of subterms(hypotheses)) {
      this.numbers.set(term, this.numbers.size + 1);
      if (term.op === "symbol" && term.args.length > 0) this.samples.set(headOf(term), term);
    }
  }

  /** Goes on with ¬formula, and once that is closed with the formula. Returns the entry of both. */
  cut(formula: Term): number {
    const number = this.of(formula);
    this.texts.push(`S ${number}`);
    this.cuts.push(this.size);
    return this.size++;
  }

  /** Writes the facts that `refutation` rests on, each after its premises, and no others. */
  *close(refutation: Fact): Task {
    const open: { fact: Fact; step: Step; next: number }[] = [];
    const enter = (fact: Fact): unknown => open.push({ fact, step: fact.justify(), next: 0 });
    enter(refutation);
    for (let visited = 1; open.length > 0; visited++) {
      if (visited % FACTS_BETWEEN_YIELDS === 0) yield;
      const top = open[open.length - 1];
      const { fact, step } = top;
      const premises = step.rule === "T" ? [] : step.premises;
      while (top.next < premises.length && premises[top.next].entry >= 0) top.next++;
      if (top.next < premises.length) {
        enter(premises[top.next]);
        continue;
      }
      open.pop();
      if (step.rule === "same") fact.entry = premises[0].entry;
      else if (step.rule === "T") fact.entry = this.axiom(step.words);
      else {
        fact.entry = this.propagation(fact.clause, premises);
        if (fact.clause.length === 0) break;
      }
    }
    this.size = (this.cuts.pop() ?? 0) + 1;
    this.axioms.clear();
  }

  text(): string {
    return `${this.texts.join("\n")}\n`;
  }

  /** The entry of an axiom, which is written once. */
  private axiom(words: readonly (string | Term)[]): number {
    const line = `T ${words.map((word) => (typeof word === "string" ? word : this.of(word))).join(" ")}`;
    if (!this.axioms.has(line)) {
      this.axioms.set(line, this.size++);
      this.texts.push(line);
    }
    return this.axioms.get(line) as number;
  }

  private propagation(clause: readonly Term[], premises: readonly Fact[]): number {
    const literals = clause.map((term) => `${this.of(term)} `).join("");
    this.texts.push(`R ${literals}0 ${premises.map(({ entry }) => entry).join(" ")}`);
    return this.size++;
  }

  /** The terms that are new to a proof are shallow over the known ones, so this may recurse. */
  private of(term: Term): number {
    const known = this.numbers.get(term);
    if (known !== undefined) return known;
    if (term.op === "not" && term.args[0].op !== "not") return -this.of(term.args[0]);
    const args = term.args.map((arg) => this.of(arg));
    this.texts.push(["t", this.head(term), ...args].join(" "));
    this.numbers.set(term, this.numbers.size + 1);
    return this.numbers.size;
  }

  private head(term: Term): string {
    if (term.op === "numeral") return `${term.sort} ${term.name}`;
    if (term.op !== "symbol") return term.op;
    const introduction = introductionOf(term);
    if (introduction) return `fresh ${this.axiom(introduction)} Int`;
    return `like ${this.of(this.samples.get(headOf(term)) as Term)}`;
  }
}

export function* writeProof(hypotheses: readonly Term[], refutation: Fact): Task<string> {
  const writer = new ProofWriter(hypotheses);
  yield* writer.close(refutation);
  return writer.text();
}
