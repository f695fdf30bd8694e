// When a worker is asked to certify, and what becomes of the certificate that it made. Only the
// main thread renames, so a worker may be ended at any moment.

import type { Conclusion } from "../../../certify/conclusion.ts";
import { beginStaging, type Staging } from "../../../certify/write/destination.ts";
import type { RunOptions } from "../../../results/options.ts";
import type { Deadline } from "../../../runtime/deadline.ts";
import { describeFault, diagnosticOf } from "../../../runtime/diagnostic.ts";
import { callOnThread } from "../../../runtime/threads/pool.ts";
import type { check } from "../../../trusted/checker.ts";
import { Refusal } from "../../../trusted/terms.ts";
import type { Order } from "./messages.ts";
import type { Results } from "./results.ts";
import type { SearchThread, SearchThreads } from "./search-threads.ts";

/** Milliseconds that a verdict waits for others, before it is certified without them. */
const CHECKPOINT_AFTER = 300;
const FIRST_PORTION = 1000;
const SMALLEST_PORTION = 50;

interface Running {
  readonly worker: SearchThread;
  readonly staging: Staging | undefined;
  readonly start: number;
  /** Whether the worker has taken the order up. */
  begun: boolean;
}

export class Rounds {
  running: Running | undefined;
  /** The folders of rounds whose worker was lost, and may still be writing. */
  private readonly abandoned: Staging[] = [];
  /** Whether a round has something to do that none has done. */
  private owed = false;
  private planned = false;
  private last = false;
  private mayRetry = true;
  private portion = FIRST_PORTION;
  private lastDuration = 0;
  private isBehind = false;

  constructor(
    private readonly options: RunOptions & { readonly out: string },
    private readonly threads: SearchThreads,
    private readonly results: Results,
    private readonly deadline: Deadline,
  ) {}

  /** There is a new verdict. */
  owe(): void {
    this.owed = true;
  }

  /** No more verdicts will come: the job ends when nothing is owed. */
  finish(): void {
    this.last = true;
    this.plan();
  }

  /** During the search, rounds leave it most of the time, unless a verdict waits for its proof. */
  plan(): void {
    if (this.running || this.deadline.signal.aborted) return;
    if (this.last) {
      if (this.owed) this.begin();
      else this.deadline.end();
    } else if (this.owed && !this.planned) {
      this.planned = true;
      const pause = Math.max(CHECKPOINT_AFTER, (this.isBehind ? 0.25 : 2) * this.lastDuration);
      this.deadline.after(Math.min(pause, this.deadline.untilHurry()), () => {
        this.planned = false;
        if (this.owed && !this.running) this.begin();
      });
    }
  }

  private begin(): void {
    const { certificate = true, minimize = true, out } = this.options;
    this.owed = false;
    const staging = certificate ? this.writing(() => beginStaging(out)) : undefined;
    if (this.results.error) return;
    const worker = this.threads.certifier();
    const remaining = Math.max(this.deadline.remaining(), 0);
    const round = {
      target: staging && { directory: staging.directory, out },
      minimize,
      portion: Math.min(this.portion, Math.max(remaining / 3, SMALLEST_PORTION)),
      remaining,
    };
    this.running = { worker, staging, start: performance.now(), begun: false };
    worker.thread.send<Order>({ type: "certify", round });
  }

  /** A failure to write ends the job, and is reported beside the verdicts. */
  private writing<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.results.error ??= diagnosticOf(error);
      this.deadline.end();
      return undefined;
    }
  }

  async conclude(conclusion: Conclusion): Promise<void> {
    const { results, deadline, running } = this;
    const { staging, start } = running as Running;
    const doubtful = staging && conclusion.sizes && conclusion.checkAfresh;
    const objection = doubtful ? await this.checkAfresh(staging.directory) : undefined;
    deadline.guard(() => {
      if (this.running !== running) return;
      this.writing(() => {
        if (objection) results.noteTrouble(objection);
        else if (results.consider(conclusion) && staging) {
          staging.commit();
          results.keep(conclusion);
        }
        staging?.discard();
      });
      if (deadline.signal.aborted) return;
      this.running = undefined;
      this.lastDuration = performance.now() - start;
      this.isBehind = conclusion.unfinished && conclusion.results.size < results.verdicts.size;
      if (conclusion.unfinished) {
        this.portion *= 2;
        if (deadline.remaining() > 0) this.owed = true;
        else results.stopped ??= "timeout";
      }
      if (conclusion.error) deadline.end();
      else this.plan();
      if (!this.last) results.emit({ type: "stage", stage: "search" });
    });
  }

  private async checkAfresh(directory: string): Promise<string | undefined> {
    try {
      const report = await callOnThread<typeof check>(
        "check",
        [directory, {}],
        this.deadline.signal,
        true,
      );
      return report.accepted ? undefined : `the certificate is too large: ${report.reason}`;
    } catch (error) {
      return describeFault(error);
    }
  }

  /** What ended one certifier is likely to end the next, so there is only one more try. */
  lose(worker: SearchThread): void {
    if (!this.abandon(worker)) return;
    this.owed ||= this.mayRetry;
    this.mayRetry = false;
  }

  /** The worker was replaced, and its round must be done again. */
  interrupt(worker: SearchThread): void {
    if (this.abandon(worker)) this.owed = true;
  }

  private abandon(worker: SearchThread): boolean {
    if (this.running?.worker !== worker) return false;
    if (this.running.staging) this.abandoned.push(this.running.staging);
    this.running = undefined;
    return true;
  }

  /** Call when no worker runs any more. */
  clear(): void {
    for (const staging of [...this.abandoned, this.running?.staging]) {
      this.writing(() => staging?.discard());
    }
  }
}
