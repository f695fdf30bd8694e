// The engines on a derived system, such as an observer, all on the calling thread.
import type { Task } from "../runtime/task.ts";
import type { SolverFactory } from "../solvers/common/solver.ts";
import type { Invariant, System, Term, Trace } from "../trusted/terms.ts";
import type { Board } from "./common/engine.ts";
import { search } from "./search.ts";

export interface Start {
  /** Conjuncts that are known to be 1-inductive. */
  readonly known?: readonly Term[];
  readonly hints?: readonly Term[];
  readonly engines?: readonly string[];
}

/** An invariant that has the system's first property as a conjunct, or a trace that breaks it. */
export function* settle(
  system: System,
  newSolver: SolverFactory,
  { known = [], hints = [], engines }: Start = {},
): Task<Invariant | Trace | undefined> {
  const conjuncts = [...known];
  let k = 1;
  let outcome: Invariant | Trace | undefined;
  const open = (): readonly number[] => (outcome ? [] : [0]);
  const board: Board = {
    system,
    newSolver,
    hints,
    unsettled: open,
    open,
    lemmas: () => conjuncts,
    proved(invariant, properties) {
      k = Math.max(k, invariant.k);
      for (const conjunct of invariant.conjuncts) conjuncts.push(conjunct);
      if (properties.length > 0) outcome = { k, conjuncts };
    },
    falsified(_, { trace }) {
      outcome = trace;
    },
    // Only an invariant or a trace is an answer here.
    settled() {},
  };
  yield* search(board, { engines, thread: 0, threads: 1 });
  return outcome;
}
