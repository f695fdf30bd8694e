// Tasks that share one thread's time.
import type { Task } from "./task.ts";

export interface Contender<T> {
  readonly task: Task<T | undefined>;
  /** Its share of the time, beside the others. The default is 1. */
  readonly weight?: number;
  /** The head start of the others, in milliseconds over their weights. */
  readonly delay?: number;
  /** While this is true it gets no time, and is owed none. Some other task must be left. */
  readonly waits?: () => boolean;
}

/** The first result of any of them. One that ends with none leaves its time to the others. */
export function* race<T>(contenders: readonly Contender<T>[]): Task<T | undefined> {
  let running = contenders.map(({ task, weight = 1, delay = 0, waits }) => ({
    task,
    weight,
    waits,
    used: delay,
  }));
  try {
    while (running.length > 0) {
      const [waiting, ready] = [true, false].map((is) =>
        running.filter(({ waits }) => (waits?.() ?? false) === is),
      );
      const next = ready.reduce((a, b) => (b.used < a.used ? b : a));
      const start = performance.now();
      const step = next.task.next();
      const spent = (performance.now() - start) / next.weight;
      for (const each of [next, ...waiting]) each.used += spent;
      if (step.done && step.value !== undefined) return step.value;
      if (step.done) running = running.filter((other) => other !== next);
      yield;
    }
    return undefined;
  } finally {
    for (const { task } of running) task.return(undefined);
  }
}

/** The task's result, or nothing once `goesOn` is false. It is given the time that the task has run. */
export function* during<T>(task: Task<T>, goesOn: (used: number) => boolean): Task<T | undefined> {
  try {
    for (let used = 0; goesOn(used); ) {
      const start = performance.now();
      const step = task.next();
      used += performance.now() - start;
      if (step.done) return step.value;
      yield;
    }
    return undefined;
  } finally {
    task.return(undefined as T);
  }
}
