// Which engines a thread runs, and how they share its time.
import { walkObserver } from "../equivalence/walk.ts";
import { BoundedSearch } from "./bmc.ts";
import type { Board, Counterexample, Task } from "./engine.ts";
import { ic3 } from "./ic3/ic3.ts";
import { generateInvariants, proveHints } from "./invgen/invgen.ts";
import { kInduction } from "./kind.ts";
import { ENGINE_NAMES, type EngineName } from "./names.ts";
import { directedSimulation } from "./simulation/directed.ts";
import { orElse } from "./solving.ts";

export interface Share {
  /** All of them by default. */
  readonly engines?: readonly string[];
  /** From 0. Thread 0 starts first, and settles most models alone. */
  readonly thread: number;
  readonly threads: number;
}

interface Worker {
  readonly task: Task;
  /** Its share of the time, beside the others of the thread. */
  readonly weight: number;
  /** The time that it has had, over its weight. A head start for the others begins it above 0. */
  used: number;
}

interface Role {
  readonly engine: EngineName;
  readonly weight: number;
  readonly delay: number;
  /** Its thread, where there are two, three, or four and more. */
  readonly threads: readonly number[];
  readonly start: (board: Board, bounded: BoundedSearch) => Task;
}

const SLICE_MS = 3;

/** Plain IC3 settles the most, and soonest; BMC and k-induction win where they win at once. */
const ROLES: readonly Role[] = [
  { engine: "invgen", weight: 8, delay: 0, threads: [0, 0, 0], start: proveHints },
  { engine: "bmc", weight: 1, delay: 0, threads: [0, 0, 0], start: (_, bounded) => bounded.task },
  { engine: "kind", weight: 1, delay: 0, threads: [0, 0, 0], start: kInduction },
  { engine: "ic3", weight: 4, delay: 12, threads: [0, 1, 1], start: (board) => ic3(board, false) },
  { engine: "invgen", weight: 3, delay: 20, threads: [1, 2, 2], start: generateInvariants },
  { engine: "ic3", weight: 2, delay: 40, threads: [1, 2, 3], start: (board) => ic3(board, true) },
  { engine: "simulate", weight: 2, delay: 20, threads: [1, 0, 2], start: directedSimulation },
  { engine: "simulate", weight: 2, delay: 20, threads: [1, 0, 2], start: walkObserver },
];

export function* search(board: Board, { engines = ENGINE_NAMES, thread, threads }: Share): Task {
  const bounded = new BoundedSearch(board);
  // A trace that may not be shortest is held back while the bounded search tries to do better.
  const held = new Map<number, Counterexample>();
  const view: Board = {
    system: board.system,
    newSolver: board.newSolver,
    hints: board.hints,
    open: () => board.open(),
    lemmas: () => board.lemmas(),
    proved: (invariant, properties) => board.proved(invariant, properties),
    falsified: (property, found) =>
      found.shortest ? board.falsified(property, found) : void held.set(property, found),
  };
  const column = Math.min(threads, 4) - 2;
  const roles = ROLES.filter(
    (role) => engines.includes(role.engine) && (role.threads[column] ?? 0) === thread,
  );
  const all = roles.map(
    ({ weight, delay, start }): Worker => ({
      task: orElse(start(view, bounded), undefined),
      weight,
      used: delay,
    }),
  );
  let workers = all;
  try {
    while (workers.length > 0 && board.open().length > 0) {
      const worker = workers.reduce((a, b) => (b.used < a.used ? b : a));
      const start = performance.now();
      let now = start;
      for (
        ;
        now - start < SLICE_MS && held.size === 0 && board.open().length > 0;
        now = performance.now()
      ) {
        if (!worker.task.next().done) continue;
        workers = workers.filter((other) => other !== worker);
        break;
      }
      worker.used += (now - start) / worker.weight;
      for (const [property, { trace }] of held) {
        const shortest = yield* bounded.rulesOut(property, trace.steps - 1);
        if (board.open().includes(property)) board.falsified(property, { trace, shortest });
      }
      held.clear();
      yield;
    }
  } finally {
    for (const { task } of all) task.return();
    bounded.task.return();
  }
}
