// Tests of given formulas for inductiveness.
import type { SolverFactory } from "../solver/solver.ts";
import { and, type Invariant, not, obligations, type System, type Term, TRUE } from "../trusted.ts";
import type { Task } from "./engine.ts";
import { orElse, satisfiable, withSolver } from "./solving.ts";
import { Unrolling } from "./unrolling.ts";

export function* isInductive(
  system: System,
  invariant: Invariant,
  newSolver: SolverFactory,
): Task<boolean> {
  const { base, step } = obligations(system, invariant, TRUE);
  for (const hypotheses of [base, step]) {
    const fails = withSolver(newSolver, (solver) => {
      for (const formula of hypotheses) solver.assert(formula);
      return satisfiable(solver, []);
    });
    if (yield* orElse(fails, true)) return false;
  }
  return true;
}

/** The most candidates that are 1-inductive together, given invariants `lemmas` (Houdini). */
export function inductiveSubset(
  system: System,
  candidates: readonly Term[],
  newSolver: SolverFactory,
  lemmas: readonly Term[] = [],
): Task<Term[]> {
  let kept = [...new Set(candidates)];

  /** Drops what fails at the last step of the run, until nothing does; says whether any did. */
  function* prune(run: Unrolling): Task<boolean> {
    const before = kept.length;
    const last = (term: Term): Term => run.at(run.length - 1, term);
    while (kept.length > 0 && (yield* satisfiable(run.solver, [not(and(kept.map(last)))]))) {
      kept = kept.filter((candidate) => run.solver.value(last(candidate)));
    }
    return kept.length < before;
  }

  function* search(): Task<Term[]> {
    yield* withSolver(newSolver, (solver) => {
      const run = new Unrolling(system, solver, true);
      run.extend();
      return prune(run);
    });
    // A new solver each round, since it can substitute equalities that are asserted for good.
    for (let changed = true; changed; ) {
      changed = yield* withSolver(newSolver, (solver) => {
        const run = new Unrolling(system, solver, false);
        run.extend();
        solver.assert(run.at(0, and([...kept, ...lemmas])));
        run.extend();
        return prune(run);
      });
    }
    return kept;
  }
  return orElse(search(), []);
}
