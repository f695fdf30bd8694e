// Writes a refutation as a .tesc file.
import type { Task } from "../../../runtime/task.ts";
import { subterms, type Term } from "../../../trusted/terms.ts";
import type { Fact, Step } from "../facts/facts.ts";

const FACTS_BETWEEN_YIELDS = 500;

function headOf({ name, sort, args }: Term): string {
  return `${sort}(${args.map((arg) => arg.sort).join()})${name}`;
}

/** Numbers terms as the checker does, and writes the lines that make new ones. */
class Numbering {
  private readonly numbers = new Map<Term, number>();
  /** An application of each uninterpreted function. */
  private readonly samples = new Map<string, Term>();

  constructor(
    hypotheses: readonly Term[],
    private readonly lines: string[],
  ) {
    for (const term of subterms(hypotheses)) {
      this.numbers.set(term, this.numbers.size + 1);
      if (term.op === "symbol" && term.args.length > 0) this.samples.set(headOf(term), term);
    }
  }

  /** The terms that are new to a proof are shallow over the known ones, so this may recurse. */
  of(term: Term): number {
    const known = this.numbers.get(term);
    if (known !== undefined) return known;
    if (term.op === "not" && term.args[0].op !== "not") return -this.of(term.args[0]);
    const args = term.args.map((arg) => this.of(arg)).join(" ");
    if (term.op === "numeral") this.lines.push(`t ${term.sort} ${term.name}`);
    else if (term.op !== "symbol") this.lines.push(`t ${term.op} ${args}`);
    else this.lines.push(`t like ${this.of(this.samples.get(headOf(term)) as Term)} ${args}`);
    this.numbers.set(term, this.numbers.size + 1);
    return this.numbers.size;
  }
}

/** Writes the facts that `refutation` rests on, each after its premises, and no others. */
export function* writeProof(hypotheses: readonly Term[], refutation: Fact): Task<string> {
  const lines: string[] = [];
  const numbering = new Numbering(hypotheses, lines);
  const axioms = new Map<string, number>();
  let size = hypotheses.length;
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
    else if (step.rule === "T") {
      const words = step.words.map((word) =>
        typeof word === "string" ? word : numbering.of(word),
      );
      const line = `T ${words.join(" ")}`;
      if (!axioms.has(line)) {
        axioms.set(line, size++);
        lines.push(line);
      }
      fact.entry = axioms.get(line) as number;
    } else {
      const literals = fact.clause.map((term) => `${numbering.of(term)} `).join("");
      lines.push(`R ${literals}0 ${premises.map(({ entry }) => entry).join(" ")}`);
      fact.entry = size++;
      if (fact.clause.length === 0) break;
    }
  }
  return `${lines.join("\n")}\n`;
}
