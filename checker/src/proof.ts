// Reads a .tesc file, one step a line, and hands each step to the kernel.
import * as axioms from "./kernel/axioms.ts";
import { arithmetic } from "./kernel/linear.ts";
import { parseRational } from "./kernel/rational.ts";
import { Sequent } from "./kernel/sequent.ts";
import { isOperator } from "./kernel/sorts.ts";
import type { Term } from "./kernel/term.ts";
import * as terms from "./kernel/term.ts";
import { subterms } from "./kernel/traverse.ts";
import { keepingNothing, LIMITS } from "./limits.ts";
import { demand, Refusal } from "./refusal.ts";

/** The words of one line, read from the left. */
class Step {
  private words: string[] = [];
  private next = 0;
  /** Term n is at n - 1: the subterms of the hypotheses, then those that the proof has made. */
  readonly terms: Term[];
  private readonly negations = new Map<number, Term>();

  constructor(hypotheses: readonly Term[]) {
    this.terms = subterms(hypotheses);
  }

  start(line: string): void {
    demand(line.length <= LIMITS.textBytes, "the line is longer than the limit");
    this.words = line.split(" ");
    this.next = 0;
  }

  get done(): boolean {
    return this.next === this.words.length;
  }

  word(): string {
    demand(!this.done, "the line ends too soon");
    return this.words[this.next++];
  }

  integer(): number {
    const word = this.word();
    demand(/^-?\d{1,9}$/.test(word), "an integer is expected");
    return Number(word);
  }

  /** Term n, or for -n its negation. */
  term(n = this.integer()): Term {
    const term = this.terms[Math.abs(n) - 1];
    demand(term, "there is no such term");
    if (n > 0) return term;
    if (!this.negations.has(n)) this.negations.set(n, terms.not(term));
    return this.negations.get(n) as Term;
  }

  rest<T>(read: () => T): T[] {
    const items: T[] = [];
    while (!this.done) items.push(read());
    return items;
  }

  arguments(): Term[] {
    return this.rest(() => this.term());
  }
}

/** Reads the rest of a line `T name …`, and gives its clause. `size` is that of the context. */
export type Theory = (
  step: Pick<Step, "word" | "integer" | "term" | "arguments">,
  size: number,
) => axioms.Clause;

/** Those that are loaded, by their word. */
export const THEORIES = new Map<string, Theory>();

function newTerm(step: Step): Term {
  const head = step.word();
  if (isOperator(head)) return terms.apply(head, step.arguments());
  if (head === "Int" || head === "Real") return terms.numeral(parseRational(step.word()), head);
  if (head === "true") return terms.TRUE;
  if (head === "false") return terms.FALSE;
  if (head === "like") return terms.rebuild(step.term(), step.arguments());
  if (head === "bound") return terms.bound(step.integer());
  demand(head === "fresh", "there is no such kind of term");
  const index = step.integer();
  const sort = step.word();
  demand(sort === "Bool" || sort === "Int" || sort === "Real" || sort === "U", "no such sort");
  return terms.freshSymbol(index, sort, step.arguments());
}

function axiom(step: Step, size: number): axioms.Clause {
  const kind = step.word();
  if (kind === "def") return axioms.meaning(step.term(), step.integer());
  if (kind === "refl") return axioms.reflexivity(step.term());
  if (kind === "symm") return axioms.symmetry(step.term(), step.term());
  if (kind === "trans") return axioms.transitivity(step.term(), step.term(), step.term());
  if (kind === "cong") return axioms.congruence(step.term(), step.arguments());
  if (kind === "fresh") return axioms.definition(step.term(), size);
  if (kind === "choice") return axioms.choice(step.term(), size);
  const theory = THEORIES.get(kind);
  if (theory) return theory(step, size);
  demand(kind === "arith", "there is no such axiom");
  const multipliers: bigint[] = [];
  const literals = step.rest(() => {
    const literal = step.term();
    const multiplier = step.word();
    demand(/^-?\d{1,1300}$/.test(multiplier), "a multiplier is not an integer within the limit");
    multipliers.push(BigInt(multiplier));
    return literal;
  });
  return arithmetic(literals, multipliers);
}

function run(step: Step, sequent: Sequent): void {
  const rule = step.word();
  if (rule === "t") step.terms.push(newTerm(step));
  else if (rule === "T") sequent.theory(axiom(step, sequent.size));
  else if (rule === "R") {
    const clause: Term[] = [];
    for (let n = step.integer(); n !== 0; n = step.integer()) clause.push(step.term(n));
    const hints = step.rest(() => step.integer());
    sequent.propagate(clause, hints);
  } else if (rule === "A") sequent.conjunct(step.integer(), step.integer());
  else if (rule === "B") sequent.disjuncts(step.integer());
  else if (rule === "C") sequent.universal(step.integer(), step.term());
  else if (rule === "D") sequent.existential(step.integer());
  else if (rule === "N") sequent.doubleNegation(step.integer());
  else if (rule === "S") sequent.cut(step.term());
  else if (rule === "X") sequent.contradiction(step.integer(), step.integer());
  else throw new Refusal("there is no such rule");
  demand(step.done, "the line has words left over");
}

/** Told now and then how many characters of a long proof are checked. */
export const progress = { report(_file: string, _characters: number): void {} };

function checkSteps(hypotheses: readonly Term[], text: string, file: string): void {
  const sequent = new Sequent(hypotheses);
  const step = new Step(hypotheses);
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf("\n", start);
    const words = text.slice(start, end < 0 ? text.length : end);
    start += words.length + 1;
    if (line % 10_000 === 0) progress.report(file, start);
    try {
      demand(!sequent.refuted, "the proof goes on after its last branch is closed");
      step.start(words);
      run(step, sequent);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const rule = /^(T \w{1,9}|\w?)/.exec(words)?.[0];
      throw new Refusal(`step ${line}, rule ${rule}: ${error.message}`, { file, line });
    }
  }
  if (!sequent.refuted) throw new Refusal("the proof ends with a branch still open", { file });
}

/** Told of each proof before it is checked, and once it is accepted. A second kernel listens here. */
export const watcher = {
  begin(_hypotheses: readonly Term[], _text: string, _file: string): void {},
  accept(): void {},
};

/** Returns only if `text` proves that `hypotheses` cannot all hold. */
export function checkProof(hypotheses: readonly Term[], text: string, file: string): void {
  watcher.begin(hypotheses, text, file);
  keepingNothing(() => terms.withTemporaryTerms(() => checkSteps(hypotheses, text, file)));
  watcher.accept();
}
