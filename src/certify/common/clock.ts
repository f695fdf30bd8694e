import type { Stage } from "../../results/report.ts";
import type { Task } from "../../runtime/task.ts";
import { watched } from "../../runtime/watchdog.ts";

/** Adds up the time that each stage runs, without the time that it spends suspended. */
export class Clock {
  readonly seconds: Partial<Record<Stage, number>> = {};
  private stage: Stage | undefined;

  constructor(private readonly announce: (stage: Stage) => void) {}

  /** Announces a round as soon as it begins, so that the main thread knows this one is awake. */
  begin(stage: Stage): void {
    this.stage = stage;
    this.announce(stage);
  }

  private enter(stage: Stage): () => void {
    if (stage !== this.stage) this.announce(stage);
    this.stage = stage;
    const start = performance.now();
    return () => {
      this.seconds[stage] = (this.seconds[stage] ?? 0) + (performance.now() - start) / 1000;
    };
  }

  *task<T>(stage: Stage, task: Task<T>): Task<T> {
    for (;;) {
      const leave = this.enter(stage);
      const step = task.next();
      leave();
      if (step.done) return step.value;
      yield;
    }
  }

  /** Work that does not yield. */
  step<T>(stage: Stage, action: () => T): T {
    const leave = this.enter(stage);
    try {
      return watched(action);
    } finally {
      leave();
    }
  }

  async run<T>(stage: Stage, action: () => T | Promise<T>): Promise<T> {
    const leave = this.enter(stage);
    try {
      return await action();
    } finally {
      leave();
    }
  }
}
