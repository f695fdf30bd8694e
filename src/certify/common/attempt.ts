import { describeFault } from "../../runtime/diagnostic.ts";
import type { Task } from "../../runtime/task.ts";
import { Refusal } from "../../trusted/terms.ts";

/** Why a verdict gets no certificate, and what is left of it. */
export interface Setback {
  readonly reason: string;
  /** The verdict `stands` uncertified, is `withdrawn`, or is withdrawn by a `fault` of kcert's. */
  readonly effect: "stands" | "withdrawn" | "fault";
}

export function isSetback(result: object): result is Setback {
  return "effect" in result;
}

/** Works for some more milliseconds. It gives nothing until it is done, and then always the same. */
export type Attempt<T> = (milliseconds: number) => Task<T | Setback | undefined>;

/**
 * One attempt that throws must not cost the others. A refusal here is one of the checker's limits,
 * such as that on k or on a number's length.
 */
function* contained<T>(task: Task<T>): Task<T | Setback> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof Refusal) return { reason: error.message, effect: "stands" };
    return { reason: describeFault(error), effect: "fault" };
  }
}

/** Work that may be too hard is done in portions, so that it holds up nothing else. */
export function attempt<T extends object>(task: Task<T | Setback>): Attempt<T> {
  const work = contained(task);
  let result: T | Setback | undefined;
  return function* (milliseconds) {
    const until = performance.now() + milliseconds;
    while (!result) {
      const step = work.next();
      if (step.done) result = step.value;
      else if (performance.now() > until) break;
      else yield;
    }
    return result;
  };
}

/** The checker's refusals that say that a claim is too large, and not that it is false. */
export function setbackOf(refusal: string, what: string): Setback {
  return /\blimit\b/.test(refusal)
    ? { reason: `it is too large for the checker: ${refusal}`, effect: "stands" }
    : { reason: `${what}: ${refusal}`, effect: "fault" };
}

export function disagreement(how: string): Setback {
  return {
    reason: `the translation does not match the reference reader's: ${how}`,
    effect: "fault",
  };
}
