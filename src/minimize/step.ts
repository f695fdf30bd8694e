import type { Task } from "../engines/engine.ts";
import type { Solver } from "../solver/solver.ts";
import { and, not, type System, substitution, symbol, type Term } from "../trusted.ts";

const TURN_MILLISECONDS = 10;

/** The time is up. */
export class Expired extends Error {}

/** Asks whether lemmas that hold at k steps in a row make others hold at the next, for any k. */
export class StepQueries {
  private readonly frames: ((term: Term) => Term)[] = [];
  /** From each hypothesis of the last query to its lemma. */
  private hypotheses = new Map<Term, Term>();

  constructor(
    private readonly system: System,
    private readonly solver: Solver,
    private readonly deadline: number,
  ) {}

  /** Everything is assumed and nothing asserted, as a run need not be longer than k steps. */
  *check(
    k: number,
    lemmas: readonly Term[],
    goals: readonly Term[],
  ): Task<"sat" | "unsat" | "unknown"> {
    const { assumptions, trans } = this.system;
    const assumed = and(assumptions.map(({ term }) => term));
    const run = [this.held(k + 1, assumed), this.held(k, trans)];
    this.hypotheses = new Map(lemmas.map((lemma) => [this.held(k, lemma), lemma]));
    const query = [...run, not(this.at(k, and(goals))), ...this.hypotheses.keys()];
    for (;;) {
      const now = performance.now();
      if (now >= this.deadline) throw new Expired();
      const answer = this.solver.check(query, Math.min(this.deadline, now + TURN_MILLISECONDS));
      yield;
      if (answer !== "paused") return answer;
    }
  }

  /** After `unsat`: lemmas that are enough for it. */
  core(): Term[] {
    return this.solver.core().flatMap((formula) => this.hypotheses.get(formula) ?? []);
  }

  /** After `sat`: whether the counterexample has `lemma` at each of its first k steps. */
  holdsBefore(k: number, lemma: Term): boolean {
    return this.solver.value(this.held(k, lemma)) === true;
  }

  /** After `sat`: whether it has `lemma` at the step that follows those. */
  holdsAfter(k: number, lemma: Term): boolean {
    return this.solver.value(this.at(k, lemma)) === true;
  }

  private held(steps: number, formula: Term): Term {
    return and([...new Set(Array.from({ length: steps }, (_, step) => this.at(step, formula)))]);
  }

  /** The first frame is any state, and each later one follows from it by substitution. */
  private at(step: number, term: Term): Term {
    const { inputs, successors, registers } = this.system;
    while (this.frames.length <= step) {
      const index = this.frames.length;
      const previous = this.frames.at(-1);
      const chosen = [...inputs, ...successors];
      const image = new Map(
        chosen.map((input, i) => [input, symbol(`i${i}@${index}`, input.sort)]),
      );
      registers.forEach(({ variable, next }, i) => {
        image.set(variable, previous ? previous(next) : symbol(`r${i}`, variable.sort));
      });
      this.frames.push(substitution(image));
    }
    return this.frames[step](term);
  }
}
