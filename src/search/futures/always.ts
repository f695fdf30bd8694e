// Whether a formula holds at every step of a derived system, by lemmas or by sets of states.
import { race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import { slice } from "../../system/slice.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import type { System, Term, Trace } from "../../trusted/terms.ts";
import { obstacleOf } from "../bdd/batches.ts";
import { BY_INVARIANT } from "../bdd/ctl/answer.ts";
import { proveAnswers, type Room } from "../bdd/ctl/proof.ts";
import { Group } from "../bdd/group.ts";
import { BDD } from "../names.ts";
import { settle } from "../settle.ts";
import type { Proof } from "./evidence.ts";
import type { Table } from "./tables.ts";

export interface Means {
  readonly newSolver: SolverFactory;
  readonly engines: readonly string[];
  readonly certifying: boolean;
  readonly room: Room;
  readonly tables: Map<Term, Table>;
  /** Lemmas of earlier questions about the same system. It is added to. */
  readonly learned?: Set<Term>;
}

export type Outcome = Proof | { readonly trace: Trace };

/** Milliseconds. Lemmas say more to a reader than a set of states. */
const BDDS_AFTER = 100;

function* byLemmas(system: System, means: Means): Task<Outcome | undefined> {
  const { newSolver, engines, learned } = means;
  const hints = [...(learned ?? [])];
  const outcome = yield* settle(learned ? system : slice(system), newSolver, {
    engines,
    hints,
    learned,
  });
  return outcome && ("conjuncts" in outcome ? { invariant: outcome } : { trace: outcome });
}

function* bySets(
  system: System,
  { newSolver, certifying, room }: Means,
): Task<Outcome | undefined> {
  let trace: Trace | undefined;
  const listener = {
    certifying,
    isOpen: () => !trace,
    broken(_: number, found: Trace): void {
      trace = found;
    },
    settled(): void {},
  };
  try {
    const group = yield* Group.encode(system, [0], newSolver, listener);
    yield* group.decide();
    if (trace) return { trace };
    if (!certifying) return { sets: undefined };
    const questions = [...group.questions.values()];
    return {
      sets: yield* proveAnswers(group.finite, questions, { answers: [BY_INVARIANT] }, room),
    };
  } catch (error) {
    obstacleOf(error);
    return undefined;
  }
}

export function* always(of: System, goal: Term, means: Means): Task<Outcome | undefined> {
  const system: System = { ...of, properties: [{ name: "goal", kind: "invariant", term: goal }] };
  const outcome = yield* race([
    { task: byLemmas(system, means) },
    ...(means.engines.includes(BDD) ? [{ task: bySets(system, means), delay: BDDS_AFTER }] : []),
  ]);
  return outcome && "trace" in outcome ? { trace: completeTrace(of, outcome.trace) } : outcome;
}
