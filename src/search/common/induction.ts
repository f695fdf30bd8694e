// Tests of given formulas for inductiveness.

import type { Task } from "../../runtime/task.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import { orElse, satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { and, not, type System, type Term } from "../../trusted/terms.ts";
import { Unrolling } from "./unrolling.ts";

/** A counterexample to some candidates, as a test of which hold in it; or that there is none. */
export type Attack = ((candidate: Term) => boolean) | "none" | "unknown";

/**
 * Drops the candidates that each counterexample breaks, until there is none (Houdini). What is left
 * is the union of all subsets with no counterexample. So if one of `required` goes, no subset has
 * them all; then, and where the solver cannot tell, there is no result.
 */
export function* survivors(
  candidates: readonly Term[],
  attack: (kept: readonly Term[]) => Task<Attack>,
  required: readonly Term[] = [],
): Task<readonly Term[] | undefined> {
  let kept = candidates;
  while (kept.length > 0) {
    const holds = yield* attack(kept);
    if (holds === "none") break;
    if (holds === "unknown" || !required.every(holds)) return undefined;
    const rest = kept.filter(holds);
    if (rest.length === kept.length) return undefined;
    kept = rest;
  }
  return kept;
}

/** The candidates that hold at the last step of the run. */
function* holdingAtEnd(run: Unrolling, candidates: readonly Term[]): Task<readonly Term[]> {
  const last = (term: Term): Term => run.at(run.length - 1, term);
  function* attack(kept: readonly Term[]): Task<Attack> {
    if (!(yield* satisfiable(run.solver, [not(and(kept.map(last)))]))) return "none";
    return (candidate) => run.solver.value(last(candidate)) === true;
  }
  return (yield* survivors(candidates, attack)) ?? [];
}

/** The most candidates that are k-inductive together, given invariants `lemmas`. */
export function inductiveSubset(
  system: System,
  candidates: readonly Term[],
  newSolver: SolverFactory,
  lemmas: readonly Term[] = [],
  k = 1,
): Task<readonly Term[]> {
  function* search(): Task<readonly Term[]> {
    let kept = yield* withSolver(newSolver, function* (solver) {
      const run = new Unrolling(system, solver, true);
      let holding: readonly Term[] = [...new Set(candidates)];
      while (run.length < k) {
        run.extend();
        holding = yield* holdingAtEnd(run, holding);
      }
      return holding;
    });
    // A new solver each round, since it can substitute equalities that are asserted for good.
    for (let before = -1; kept.length !== before; ) {
      before = kept.length;
      kept = yield* withSolver(newSolver, (solver) => {
        const run = new Unrolling(system, solver, false);
        for (let step = 0; step < k; step++) {
          run.extend();
          solver.assert(run.at(step, and([...kept, ...lemmas])));
        }
        run.extend();
        return holdingAtEnd(run, kept);
      });
    }
    return kept;
  }
  return orElse(search(), []);
}
