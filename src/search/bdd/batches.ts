// Verdicts on one system share a proof, which has to show only once that its states are closed.
import type { Task } from "../../runtime/task.ts";
import { GivesWay } from "../../solvers/bdd/core/bdd.ts";
import { Refusal } from "../../trusted/terms.ts";

/** Verdicts wait this many milliseconds for more, or as long as they took, to share one proof. */
const LEAST_WAIT = 1000;

/** Why the work was given up. Any other error is a fault. */
export function obstacleOf(error: unknown): string {
  if (error instanceof GivesWay || error instanceof Refusal) return error.message;
  if (error instanceof RangeError) return "the model or a formula is too deep";
  throw error;
}

export interface Prover<Verdict> {
  isWanted(verdict: Verdict): boolean;
  /** It gives way if they are too much for one proof. */
  prove(verdicts: readonly Verdict[]): Task;
  giveUp(verdict: Verdict, failure: string): void;
}

export class Batches<Verdict> {
  private readonly began = performance.now();
  /** The verdicts that have no proof yet, and when they are due to get one. */
  private waiting: Verdict[] = [];
  private due = Number.POSITIVE_INFINITY;

  add(verdict: Verdict): void {
    const now = performance.now();
    this.waiting.push(verdict);
    this.due = Math.min(this.due, now + Math.max(LEAST_WAIT, 2 * (now - this.began)));
  }

  /** Runs the task that adds verdicts, and has them proved. Returns why it gave way, if it did. */
  *during(deciding: Task, prover: Prover<Verdict>): Task<string | undefined> {
    let obstacle: string | undefined;
    try {
      for (const _ of deciding) {
        if (performance.now() > this.due) yield* this.flush(prover);
        yield;
      }
    } catch (error) {
      obstacle = obstacleOf(error);
    }
    yield* this.flush(prover);
    return obstacle;
  }

  private *flush(prover: Prover<Verdict>): Task {
    const verdicts = this.waiting;
    this.waiting = [];
    this.due = Number.POSITIVE_INFINITY;
    yield* inHalves(verdicts, prover);
  }
}

/** Where one proof of them all is too large, each half gets its own. */
function* inHalves<Verdict>(all: readonly Verdict[], prover: Prover<Verdict>): Task {
  const verdicts = all.filter(prover.isWanted);
  if (verdicts.length === 0) return;
  try {
    yield* prover.prove(verdicts);
  } catch (error) {
    const failure = obstacleOf(error);
    const half = verdicts.length >> 1;
    if (half === 0) return prover.giveUp(verdicts[0], failure);
    yield* inHalves(verdicts.slice(0, half), prover);
    yield* inHalves(verdicts.slice(half), prover);
  }
}
