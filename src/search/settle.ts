// The engines on a derived system, such as an observer, all on the calling thread.
import type { Task } from "../runtime/task.ts";
import type { SolverFactory } from "../solvers/common/solver.ts";
import type { Invariant, System, Term, Trace } from "../trusted/terms.ts";
import type { Board } from "./common/engine.ts";
import { ENGINE_NAMES } from "./names.ts";
import { type Share, search } from "./search.ts";

export interface Start {
  /** Conjuncts that are known to be 1-inductive. */
  readonly known?: readonly Term[];
  readonly hints?: readonly Term[];
  readonly engines?: readonly string[];
  /** Is given each lemma that is proved on the way, which a trace as the outcome would lose. */
  readonly learned?: Set<Term>;
  readonly anyTrace?: Share["anyTrace"];
}

/** A property, and an invariant that has it as a conjunct. */
export interface Proved {
  readonly property: number;
  readonly invariant: Invariant;
}

/** Ends with the first property that is proved. `broken` is told of each trace before that. */
export function* settleAny(
  system: System,
  newSolver: SolverFactory,
  { known = [], hints = [], engines = ENGINE_NAMES, learned, anyTrace }: Start,
  broken: (trace: Trace, shortest: boolean) => void,
): Task<Proved | undefined> {
  const conjuncts = [...known];
  let k = 1;
  let outcome: Proved | undefined;
  let open = system.properties.map((_, i) => i);
  const board: Board = {
    system,
    newSolver,
    hints,
    unsettled: () => open,
    open: () => open,
    lemmas: () => conjuncts,
    proved(invariant, properties) {
      k = Math.max(k, invariant.k);
      for (const conjunct of invariant.conjuncts) conjuncts.push(conjunct);
      for (const conjunct of invariant.conjuncts) learned?.add(conjunct);
      if (properties.length === 0) return;
      outcome = { property: Math.min(...properties), invariant: { k, conjuncts } };
      open = [];
    },
    falsified(property, { trace, shortest }) {
      open = open.filter((other) => other !== property);
      broken(trace, shortest);
    },
    // Only an invariant or a trace is an answer here.
    settled() {},
  };
  const useful = engines.filter((engine) => engine !== "accelerate");
  yield* search(board, { engines: useful, anyTrace, thread: 0, threads: 1 });
  return outcome;
}

/** An invariant that has the system's first property as a conjunct, or a trace that breaks it. */
export function* settle(
  system: System,
  newSolver: SolverFactory,
  start: Start = {},
): Task<Invariant | Trace | undefined> {
  let found: Trace | undefined;
  const first = { ...system, properties: system.properties.slice(0, 1) };
  const proved = yield* settleAny(first, newSolver, start, (trace) => {
    found = trace;
  });
  return proved?.invariant ?? found;
}
