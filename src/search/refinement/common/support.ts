// Of many guesses, some that make a goal inductive. Only those that the goal turns out to need are
// ever proved, each by a query of its own.
import type { Task } from "../../../runtime/task.ts";
import type { Solver, SolverFactory } from "../../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../../solvers/common/solving.ts";
import { and, not, type System, type Term } from "../../../trusted/terms.ts";
import { Unrolling } from "../../common/unrolling.ts";

function* holdingAtFirst(system: System, guesses: readonly Term[], solver: Solver): Task<Term[]> {
  const run = new Unrolling(system, solver, true);
  run.extend();
  let kept = [...guesses];
  while (yield* satisfiable(solver, [not(run.at(0, and(kept)))])) {
    kept = kept.filter((guess) => solver.value(run.at(0, guess)));
  }
  return kept;
}

function* closure(
  system: System,
  goal: Term,
  guesses: readonly Term[],
  solver: Solver,
): Task<Term[] | undefined> {
  const run = new Unrolling(system, solver, false);
  run.extend();
  run.extend();
  const kept = new Map(guesses.map((guess) => [run.at(0, guess), guess]));
  const isKept = (guess: Term): boolean => kept.has(run.at(0, guess));
  /** By guess: those from which it follows after a step. */
  const reasons = new Map<Term, Term[]>();
  for (let needed = new Set([goal]); isKept(goal); needed = new Set([goal])) {
    let isClosed = true;
    for (const guess of needed) {
      if (!reasons.get(guess)?.every(isKept)) {
        isClosed = !(yield* satisfiable(solver, [not(run.at(1, guess)), ...kept.keys()]));
        if (!isClosed) break;
        reasons.set(
          guess,
          solver.core().flatMap((term) => kept.get(term) ?? []),
        );
      }
      for (const reason of reasons.get(guess) as Term[]) needed.add(reason);
    }
    if (isClosed) return [...needed];
    for (const [before, guess] of kept) if (!solver.value(run.at(1, guess))) kept.delete(before);
  }
  return undefined;
}

/** A 1-inductive invariant that has the goal as a conjunct, if the guesses hold one. */
export function* supportFor(
  system: System,
  goal: Term,
  guesses: readonly Term[],
  newSolver: SolverFactory,
): Task<Term[] | undefined> {
  const all = [...new Set([goal, ...guesses])];
  const initial = yield* withSolver(newSolver, (solver) => holdingAtFirst(system, all, solver));
  return yield* withSolver(newSolver, (solver) => closure(system, goal, initial, solver));
}
