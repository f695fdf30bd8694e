import type { Task } from "../../../runtime/task.ts";
import type { Answer, Solver } from "../../../solvers/common/solver.ts";
import type { Term } from "../../../trusted/terms.ts";

const SLICE = 5;

/** One query, yielding as it goes. It is `unknown` if it takes more than `patience` ms. */
export function* decide(
  solver: Solver,
  assumptions: readonly Term[],
  patience = Number.POSITIVE_INFINITY,
): Task<Exclude<Answer, "paused">> {
  for (let spent = 0; spent < patience; ) {
    const start = performance.now();
    const answer = solver.check(assumptions, start + SLICE);
    if (answer !== "paused") return answer;
    spent += performance.now() - start;
    yield;
  }
  return "unknown";
}
