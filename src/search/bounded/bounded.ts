// `--bound`: the engines work on a system that counts its steps, where a property is asked only of
// the first ones. So a lemma may spare the unrolling, and no longer trace is found.
import { race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { slice } from "../../system/slice.ts";
import { boundedBy, stepFormulaOf } from "../../trusted/paths.ts";
import {
  apply,
  type Invariant,
  integer,
  isSafety,
  LIMITS,
  type Property,
  type System,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";
import { BoundedSearch } from "../bmc/bmc.ts";
import type { Board } from "../common/engine.ts";
import { LocalBoard, narrowed } from "../common/local-board.ts";
import type { ThreadBoard } from "../common/thread-board.ts";
import { BOUNDED, ENGINE_NAMES } from "../names.ts";
import { type Share, search } from "../search.ts";

const NOT_BOUNDED = "--bound covers only invariants, and formulas G p and AG p";

export interface Plan {
  /** The system that the checker derives from the source. */
  readonly reference: System;
  readonly steps: number;
  /** The search with no bound. */
  readonly unbounded: (board: Board) => Task;
}

/** With k as large as the bound, the base case is the unrolling, and the step is only arithmetic. */
function* unroll(board: Board, steps: number, counter: Term): Task {
  const bounded = new BoundedSearch(board);
  try {
    if (steps > LIMITS.k || !(yield* bounded.reach(steps))) return yield* bounded.task;
  } finally {
    bounded.task.return();
  }
  const open = board.open();
  const goals = open.map((property) => board.system.properties[property].term);
  board.proved({ k: steps, conjuncts: [apply("<=", [integer(0), counter]), ...goals] }, open);
}

export function* searchWithin(board: ThreadBoard, plan: Plan, share: Share): Task {
  const { reference, steps } = plan;
  const { engines = ENGINE_NAMES, thread, threads } = share;
  const { system, within, counter } = boundedBy(reference, steps);
  const formulas = reference.properties.map((property) => stepFormulaOf(reference, property));
  const properties = formulas.map(
    (formula, i): Property => ({
      name: `${i}`,
      kind: "invariant",
      term: formula ? within(formula) : TRUE,
    }),
  );
  for (const [i, formula] of formulas.entries()) if (!formula) board.hindered(i, NOT_BOUNDED);

  const post = (property: number, { k, conjuncts }: Invariant): void =>
    board.settled(property, { claim: BOUNDED, holds: true, terms: conjuncts, data: k });
  /** A verdict needs more than a bound on a premise, so those wait until no verdict can come. */
  const premises = new Map<number, Invariant>();
  /** A run breaks these temporal properties, if it goes on as a fair path. */
  const suspects = new Set<number>();
  const boardFor = (): Board =>
    new LocalBoard(
      slice({ ...system, properties, fairness: undefined }),
      board.newSolver,
      board.hints,
      {
        wanted: () =>
          board.unsettled().filter((i) => formulas[i] && !premises.has(i) && !suspects.has(i)),
        proved(proved, { k, conjuncts }) {
          for (const property of proved) {
            const invariant = { k, conjuncts: [...conjuncts] };
            if (reference.properties[property].isPremise) premises.set(property, invariant);
            else post(property, invariant);
          }
        },
        falsified(property, found) {
          if (isSafety(reference.properties[property])) board.falsified(property, found);
          else suspects.add(property);
        },
      },
    );

  const others = engines.filter((engine) => engine !== "bmc" && engine !== "accelerate");
  const unrolls = thread === 0 && engines.includes("bmc");
  const hasOthers = thread === (engines.includes("bmc") ? Math.min(1, threads - 1) : 0);
  if (!unrolls && !hasOthers) return;
  yield* race([
    ...(unrolls ? [{ task: unroll(boardFor(), steps, counter) }] : []),
    ...(hasOthers
      ? [{ task: search(boardFor(), { engines: others, thread: 0, threads: 1 }) }]
      : []),
  ]);

  if (suspects.size + board.counterexamples.size > 0) {
    yield* plan.unbounded(narrowed(board, (i) => suspects.has(i) || premises.has(i)));
  } else for (const [property, invariant] of premises) post(property, invariant);
}
