import type { Task } from "../../runtime/task.ts";
import type { Term } from "../../trusted/terms.ts";
import { SolverFailure } from "./session.ts";
import type { Solver } from "./solver.ts";

const SLICE_MS = 4;

/** The solver could not decide a query, so the engine that asked cannot go on. */
export class Undecided extends Error {}

/** Whether the assumptions can hold together with the assertions. */
export function* satisfiable(solver: Solver, assumptions: readonly Term[]): Task<boolean> {
  for (;;) {
    const answer = solver.check(assumptions, performance.now() + SLICE_MS);
    if (answer === "unknown") throw new Undecided();
    yield;
    if (answer !== "paused") return answer === "sat";
  }
}

/** Runs the task; gives `otherwise` if a solver could not decide one of its queries. */
export function* orElse<T>(task: Task<T>, otherwise: T): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof Undecided || error instanceof SolverFailure) return otherwise;
    throw error;
  }
}

/** Gives `use` a solver that is disposed of afterwards, however the task ends. */
export function* withSolver<T>(newSolver: () => Solver, use: (solver: Solver) => Task<T>): Task<T> {
  const solver = newSolver();
  try {
    return yield* use(solver);
  } finally {
    solver.dispose();
  }
}

/** Whether a new solver shows that the hypotheses cannot all hold. */
export function* isRefutable(hypotheses: readonly Term[], newSolver: () => Solver): Task<boolean> {
  const holds = withSolver(newSolver, (solver) => {
    for (const formula of hypotheses) solver.assert(formula);
    return satisfiable(solver, []);
  });
  return !(yield* orElse(holds, true));
}
