import type { Task } from "../../runtime/task.ts";
import { findRun } from "../../search/bmc/bmc.ts";
import { TRUE, type Trace } from "../../trusted/terms.ts";
import { attempt, isSetback } from "./attempt.ts";
import type { Context } from "./work.ts";

type Answer = Trace | "none" | "unknown";

/** Looks, for some more milliseconds at each call, for a run of one step. */
export function firstStepOf(context: Context): (portion: number) => Task<Answer | undefined> {
  const { subject, newSolver, clock } = context;
  function* find(): Task<{ readonly run: Answer }> {
    return { run: yield* findRun(subject.system, [TRUE], newSolver) };
  }
  const search = attempt(clock.task("proof", find()));
  return function* (portion) {
    const step = yield* search(portion);
    return step && (isSetback(step) ? "unknown" : step.run);
  };
}
