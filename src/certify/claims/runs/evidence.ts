// What is known of a system's runs, as a claim with its files.
import type { Task } from "../../../runtime/task.ts";
import { isAccepted } from "../../../search/ltl/lassos.ts";
import type { Answer } from "../../../search/ltl/question.ts";
import { completeTrace, printTrace } from "../../../system/trace/complete.ts";
import { isWithin, withStepCounter } from "../../../trusted/paths.ts";
import {
  FALSE,
  type Invariant,
  not,
  replay,
  type System,
  TRUE,
  type Trace,
} from "../../../trusted/terms.ts";
import { proveInduction } from "../../common/induction.ts";
import { proveAnswer } from "../../common/paths.ts";
import type { Claims } from "../../write/draft.ts";

const FOLDER = "runs/";

export interface RunsProof {
  readonly claim: NonNullable<Claims["runs"]>;
  readonly files: ReadonlyMap<string, string>;
}

/** An answer to whether some path is fair. It may be about a slice of `system`. */
export function* pathsProof(system: System, answer: Answer): Task<RunsProof | undefined> {
  const wanted = answer.kind === "ranking" ? not(FALSE) : TRUE;
  const proof = yield* proveAnswer(system, wanted, answer, { prefix: FOLDER });
  if ("failure" in proof) return undefined;
  const { holds, ...claim } = proof.claim;
  return { claim: holds ? { noFairPath: holds } : claim, files: proof.files };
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
