// What is known of a system's runs, as a claim with its files.
import type { Task } from "../../../runtime/task.ts";
import { completeTrace, printTrace } from "../../../system/trace/complete.ts";
import { isWithin, type Strategy, withStepCounter } from "../../../trusted/checker.ts";
import {
  FALSE,
  type Invariant,
  Refusal,
  replay,
  type System,
  type Trace,
} from "../../../trusted/terms.ts";
import { proveInduction } from "../../common/induction.ts";
import { proveStrategy } from "../../common/strategy.ts";
import type { Claims } from "../../write/draft.ts";

const FOLDER = "runs/";

export interface RunsProof {
  readonly claim: NonNullable<Claims["runs"]>;
  readonly files: ReadonlyMap<string, string>;
}

export interface Lasso {
  readonly trace: Trace;
  readonly loop: number;
}

/** A solver takes a non-linear term for an unknown, so that its model need not be a run. */
export function isAccepted(replaying: () => unknown): boolean {
  try {
    replaying();
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

export function lassoProof({ trace, loop }: Lasso): RunsProof {
  const file = `${FOLDER}lasso.json`;
  return { claim: { lasso: { file, loop } }, files: new Map([[file, printTrace(trace)]]) };
}

export function* strategyProof(
  system: System,
  strategy: Strategy,
  invariant: Invariant,
): Task<RunsProof | undefined> {
  const proved = yield* proveStrategy(system, strategy, invariant, FOLDER);
  return (
    proved && {
      claim: { strategy: { file: proved.file, ...proved.claim, paths: undefined } },
      files: proved.files,
    }
  );
}

export function traceProof(system: System, partial: Trace): RunsProof | undefined {
  const trace = completeTrace(system, partial);
  if (!isAccepted(() => replay(system, trace, FALSE))) return undefined;
  const file = `${FOLDER}trace.json`;
  return { claim: { trace: file }, files: new Map([[file, printTrace(trace)]]) };
}

/** `invariant` is over the system with its steps counted. With no `longest`, there is no run. */
export function* boundProof(
  system: System,
  longest: Trace | undefined,
  invariant: Invariant,
): Task<RunsProof | undefined> {
  const reached = longest && traceProof(system, longest);
  if (longest && !reached) return undefined;
  const steps = longest?.steps ?? 0;
  const counted = withStepCounter(system);
  const goal = isWithin(counted.steps, steps);
  const proved = yield* proveInduction(counted.system, invariant, goal, FOLDER);
  if ("failure" in proved) return undefined;
  return {
    claim: { atMost: { steps, ...proved.claim }, ...reached?.claim },
    files: new Map([...proved.files, ...(reached?.files ?? [])]),
  };
}
