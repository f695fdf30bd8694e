import type { Task } from "../../../runtime/task.ts";
import { decide } from "../../../search/ltl/decide.ts";
import { partFor, questionOf } from "../../../search/ltl/question.ts";
import type { SolverFactory } from "../../../solvers/common/solver.ts";
import { type System, TRUE } from "../../../trusted/terms.ts";
import { pathsProof, type RunsProof } from "./evidence.ts";

/** A proof that some path is fair, or that none is. */
export function* findFairPath(
  system: System,
  newSolver: SolverFactory,
): Task<RunsProof | undefined> {
  const answer = yield* decide(questionOf(partFor(system, TRUE), TRUE, { newSolver }));
  return answer && (yield* pathsProof(system, answer));
}
