import type { Term, Value } from "../../trusted/terms.ts";

/** `paused`: the time ran out, and the same call goes on from where it stopped. */
export type Answer = "sat" | "unsat" | "unknown" | "paused";

/** All that an engine knows of a solver. It is incremental, and nothing is ever retracted. */
export interface Solver {
  assert(formula: Term): void;
  /**
   * Decides the assertions together with `assumptions`, which may be any formulas. It may pause
   * once `performance.now()` has passed `until`.
   */
  check(assumptions: readonly Term[], until?: number): Answer;
  /** After `sat`, and until the next `assert` or `check`: the value of any term, new ones too. */
  value(term: Term): Value;
  /** After `unsat`: some of the assumptions, which are enough for that answer. */
  core(): Term[];
  dispose(): void;
}

export type SolverFactory = () => Solver;
