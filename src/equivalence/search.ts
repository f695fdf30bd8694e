// The engines on an observer with one property, all on the calling thread.
import type { Board, Task } from "../engines/engine.ts";
import { search } from "../engines/search.ts";
import type { SolverFactory } from "../solver/solver.ts";
import type { Invariant, System, Term, Trace } from "../trusted.ts";
import { observerHints } from "./hints.ts";

/** The engines' answer, starting from conjuncts that are known to be 1-inductive. */
export function* searchObserver(
  system: System,
  known: readonly Term[],
  newSolver: SolverFactory,
): Task<Invariant | Trace | undefined> {
  const conjuncts = [...known];
  let k = 1;
  let outcome: Invariant | Trace | undefined;
  const board: Board = {
    system,
    newSolver,
    hints: observerHints(system),
    open: () => (outcome ? [] : [0]),
    lemmas: () => conjuncts,
    proved(invariant, properties) {
      k = Math.max(k, invariant.k);
      for (const conjunct of invariant.conjuncts) conjuncts.push(conjunct);
      if (properties.length > 0) outcome = { k, conjuncts };
    },
    falsified(_, { trace }) {
      outcome = trace;
    },
  };
  yield* search(board, { thread: 0, threads: 1 });
  return outcome;
}
