// Settles the one property of a system, by the engines or by BDDs.
import { type Contender, race } from "../../../runtime/race.ts";
import type { Task } from "../../../runtime/task.ts";
import { infiniteVariable } from "../../../system/finite.ts";
import { slice } from "../../../system/slice.ts";
import { systemForSets } from "../../../trusted/refinement.ts";
import type { System, Term } from "../../../trusted/terms.ts";
import { obstacleOf } from "../../bdd/batches.ts";
import { BY_INVARIANT } from "../../bdd/ctl/answer.ts";
import { proveAnswers, Room } from "../../bdd/ctl/proof.ts";
import { Group } from "../../bdd/group.ts";
import { BDD } from "../../names.ts";
import { settleAny } from "../../settle.ts";
import type { Means, Proof, Run } from "./question.ts";
import { unlatched } from "./traces.ts";

type Outcome = Task<Proof | Run | undefined>;

export interface Effort {
  readonly hints?: readonly Term[];
  readonly learned?: Set<Term>;
  /** The share of the time that BDDs get, beside the 1 of the other engines. */
  readonly forSets: number;
}

/** Milliseconds. Lemmas say more to a reader than a set of states, so they get a head start. */
const SETS_AFTER = 200;

function* bySets(whole: System, { newSolver, certifying }: Means): Outcome {
  let run: Run | undefined;
  try {
    const group = yield* Group.encode(systemForSets(whole), [0], newSolver, {
      certifying,
      isOpen: () => !run,
      broken(_property, trace) {
        run = { trace: unlatched(trace, whole.inputs), shortest: true };
      },
      settled() {},
    });
    yield* group.decide();
    if (run || !certifying) return run ?? { sets: undefined };
    const questions = [...group.questions.values()];
    const answers = [BY_INVARIANT];
    return { sets: yield* proveAnswers(group.finite, questions, { answers }, new Room()) };
  } catch (error) {
    obstacleOf(error);
    return undefined;
  }
}

function* byLemmas(system: System, { newSolver, engines }: Means, effort: Effort): Outcome {
  let run: Run | undefined;
  const { hints, learned } = effort;
  const proved = yield* settleAny(
    system,
    newSolver,
    { hints, learned, engines },
    (trace, shortest) => {
      run = { trace, shortest };
    },
  );
  return proved ? { invariant: proved.invariant } : run;
}

/** A trace may leave out what does not bear on the property. */
export function settleSafety(system: System, means: Means, effort: Effort): Outcome {
  const sliced = slice(system);
  const contenders: Contender<Proof | Run>[] = [];
  if (means.engines.some((name) => name !== BDD)) {
    contenders.push({ task: byLemmas(sliced, means, effort) });
  }
  if (means.engines.includes(BDD) && !infiniteVariable(sliced)) {
    const weight = effort.forSets;
    contenders.push({ task: bySets(system, means), weight, delay: SETS_AFTER / weight });
  }
  return race(contenders);
}
