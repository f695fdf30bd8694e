// How the engines of one thread share its time.

import type { Task } from "../runtime/task.ts";
import { orElse } from "../solvers/common/solving.ts";
import { BoundedSearch } from "./bmc/bmc.ts";
import type { Board, Counterexample } from "./common/engine.ts";
import { ENGINE_NAMES, THREADS_WITH_ROLES } from "./names.ts";
import { ROLES, shuffledIc3 } from "./table.ts";

export interface Share {
  /** All of them by default. */
  readonly engines?: readonly string[];
  /** From 0. Thread 0 starts first, and settles most models alone. */
  readonly thread: number;
  readonly threads: number;
  /** Whether to spend no time on making a trace the shortest. */
  readonly anyTrace?: boolean;
}

interface Running {
  readonly task: Task;
  readonly isWanted: () => boolean;
  /** Its share of the time, beside the others of the thread. */
  readonly weight: number;
  /** The time that it has had, over its weight. A head start for the others begins it above 0. */
  used: number;
}

const SLICE_MS = 3;

function hasOpenSafety(board: Board): boolean {
  return board.open().length > 0;
}

/** `places` has a thread's number for where there are two threads, three, and four or more. */
export function isOnThread(places: readonly number[], { thread, threads }: Share): boolean {
  return (places[Math.min(threads, THREADS_WITH_ROLES) - 2] ?? 0) === thread;
}

export function* search(board: Board, share: Share): Task {
  const { engines = ENGINE_NAMES } = share;
  const bounded = new BoundedSearch(board);
  // A trace that may not be shortest is held back while the bounded search tries to do better.
  const held = new Map<number, Counterexample>();
  const view: Board = {
    system: board.system,
    newSolver: board.newSolver,
    hints: board.hints,
    recalled: board.recalled,
    unsettled: () => board.unsettled(),
    open: () => board.open(),
    settled: (property, evidence) => board.settled(property, evidence),
    lemmas: () => board.lemmas(),
    proved: (invariant, properties) => board.proved(invariant, properties),
    falsified: (property, found) =>
      found.shortest || share.anyTrace
        ? board.falsified(property, found)
        : void held.set(property, found),
  };
  const own =
    share.thread < THREADS_WITH_ROLES
      ? ROLES.filter((role) => isOnThread(role.threads, share))
      : [shuffledIc3(share.thread)];
  const roles = own.filter((role) => engines.includes(role.engine));
  const all = roles.map(
    ({ weight, delay, start, wanted = hasOpenSafety }): Running => ({
      task: orElse(start(view, bounded, engines.length === 1), undefined),
      isWanted: () => wanted(board),
      weight,
      used: delay,
    }),
  );
  let running = all;
  try {
    for (;;) {
      running = running.filter(({ isWanted }) => isWanted());
      if (running.length === 0) return;
      const next = running.reduce((a, b) => (b.used < a.used ? b : a));
      const start = performance.now();
      let now = start;
      for (
        ;
        now - start < SLICE_MS && held.size === 0 && next.isWanted();
        now = performance.now()
      ) {
        if (!next.task.next().done) continue;
        running = running.filter((other) => other !== next);
        break;
      }
      next.used += (now - start) / next.weight;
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
