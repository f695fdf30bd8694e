// Bounded model checking: tries each length of run in turn, so its traces are shortest.

import type { Task } from "../../runtime/task.ts";
import type { Solver, SolverFactory } from "../../solvers/common/solver.ts";
import { orElse, satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { and, not, type System, type Term, type Trace } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { Unrolling } from "../common/unrolling.ts";

/** How long a trace that is already found may wait to be bettered or shown to be shortest. */
const SHORTENING_MS = 400;

/** One search serves as an engine, as the base case of k-induction, and to shorten traces. */
export class BoundedSearch {
  readonly task: Task;
  /** Each open property holds on every run of at most this many steps. */
  private safeSteps = 0;
  /** A length that `rulesOut` has failed to reach, so that no other trace waits for it. */
  private tooFar = Number.POSITIVE_INFINITY;

  constructor(private readonly board: Board) {
    this.task = orElse(
      withSolver(board.newSolver, (solver) => this.deepen(solver)),
      undefined,
    );
  }

  /** Works on until the open properties hold on runs of `steps`; false if that cannot be shown. */
  *reach(steps: number): Task<boolean> {
    while (this.safeSteps < steps && !this.task.next().done) yield;
    return this.safeSteps >= steps;
  }

  /** Whether it can quickly be shown that no run of `steps` breaks the property. */
  *rulesOut(property: number, steps: number): Task<boolean> {
    const start = performance.now();
    const before = this.safeSteps;
    const isOpen = (): boolean => this.board.open().includes(property);
    while (this.safeSteps < steps && steps < this.tooFar && isOpen() && !this.task.next().done) {
      const spent = performance.now() - start;
      const expected = (spent * (steps - before)) / (this.safeSteps - before + 1);
      if (spent > SHORTENING_MS / 4 && expected > SHORTENING_MS) this.tooFar = steps;
      yield;
    }
    return this.safeSteps >= steps;
  }

  private *deepen(solver: Solver): Task {
    const { board } = this;
    const run = new Unrolling(board.system, solver, true);
    const atEnd = (property: number): Term =>
      run.at(run.length - 1, board.system.properties[property].term);
    while (board.open().length > 0) {
      run.extend();
      while (yield* satisfiable(solver, [not(and(board.open().map(atEnd)))])) {
        const broken = board.open().filter((property) => !solver.value(atEnd(property)));
        const trace = run.trace();
        for (const property of broken) board.falsified(property, { trace, shortest: true });
      }
      for (const property of board.open()) solver.assert(atEnd(property));
      this.safeSteps = run.length;
      yield;
    }
  }
}

/** A run with one step for each of `conditions`, where that condition holds. */
export function findRun(
  system: System,
  conditions: readonly Term[],
  newSolver: SolverFactory,
): Task<Trace | "none" | "unknown"> {
  const search = withSolver<Trace | "none" | "unknown">(newSolver, function* (solver) {
    const run = new Unrolling(system, solver, true);
    for (const [step, condition] of conditions.entries()) {
      run.extend();
      solver.assert(run.at(step, condition));
      yield;
    }
    return (yield* satisfiable(solver, [])) ? run.trace() : "none";
  });
  return orElse(search, "unknown");
}
