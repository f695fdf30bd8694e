// What the campaigns share. A case is made from its number alone, so any one can be run again.
import { createHash } from "node:crypto";

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = createHash("sha256").update(`${seed}`).digest().readUInt32LE() | 1;
  }

  /** One of 0 … count - 1, by Marsaglia's xorshift. */
  below(count: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * count);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

export class Tally {
  readonly counts = new Map<string, number>();
  readonly faults: string[] = [];

  count(what: string, times = 1): void {
    this.counts.set(what, this.of(what) + times);
  }

  of(what: string): number {
    return this.counts.get(what) ?? 0;
  }

  fault(number: number, what: unknown): void {
    this.faults.push(`case ${number}: ${what instanceof Error ? what.stack : what}`);
  }
}

/** Runs the cases with these numbers. */
export type Campaign = (cases: readonly number[], tally: Tally) => void | Promise<void>;

export function range(from: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from + i);
}

function processorSeconds(): number {
  return process.cpuUsage().user / 1e6;
}

/** The task's result, or nothing if it needs more processor time. Load does not change that. */
export function within<T>(seconds: number, task: Generator<void, T, void>): T | undefined {
  const until = processorSeconds() + seconds;
  do {
    const step = task.next();
    if (step.done) return step.value;
  } while (processorSeconds() < until);
  task.return(undefined as T);
  return undefined;
}
