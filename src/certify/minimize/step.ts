import type { Task } from "../../runtime/task.ts";
import type { Attack } from "../../search/common/induction.ts";
import { assumed, Frames } from "../../search/common/unrolling.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { and, not, type System, type Term } from "../../trusted/terms.ts";

const TURN_MILLISECONDS = 10;

/** The time is up. */
export class Expired extends Error {}

/** Asks whether lemmas that hold at k steps in a row make others hold at the next, for any k. */
export class StepQueries {
  private readonly frames: Frames;
  /** From each hypothesis of the last query to its lemma. */
  private hypotheses = new Map<Term, Term>();

  constructor(
    private readonly system: System,
    private readonly solver: Solver,
    private readonly deadline: number,
  ) {
    this.frames = new Frames(system, false);
  }

  /** Everything is assumed and nothing asserted, as a run need not be longer than k steps. */
  *check(
    k: number,
    lemmas: readonly Term[],
    goals: readonly Term[],
  ): Task<"sat" | "unsat" | "unknown"> {
    const run = [this.held(k + 1, assumed(this.system)), this.held(k, this.system.trans)];
    this.hypotheses = new Map(lemmas.map((lemma) => [this.held(k, lemma), lemma]));
    const query = [...run, not(this.frames.at(k, and(goals))), ...this.hypotheses.keys()];
    for (;;) {
      const now = performance.now();
      if (now >= this.deadline) throw new Expired();
      const answer = this.solver.check(query, Math.min(this.deadline, now + TURN_MILLISECONDS));
      yield;
      if (answer !== "paused") return answer;
    }
  }

  /** Looks for k steps with all the lemmas, and a next step without. */
  *attack(k: number, lemmas: readonly Term[]): Task<Attack> {
    const answer = yield* this.check(k, lemmas, lemmas);
    if (answer !== "sat") return answer === "unsat" ? "none" : answer;
    return (lemma) => this.solver.value(this.frames.at(k, lemma)) === true;
  }

  /** After `unsat`: lemmas that are enough for it. */
  core(): Term[] {
    return this.solver.core().flatMap((formula) => this.hypotheses.get(formula) ?? []);
  }

  /** After `sat`: whether the counterexample has `lemma` at each of its first k steps. */
  holdsBefore(k: number, lemma: Term): boolean {
    return this.solver.value(this.held(k, lemma)) === true;
  }

  private held(steps: number, formula: Term): Term {
    return and([
      ...new Set(Array.from({ length: steps }, (_, step) => this.frames.at(step, formula))),
    ]);
  }
}
