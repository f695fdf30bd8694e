// When a worker is asked to certify, and what becomes of the certificate that it made. Only the
// main thread renames, so a worker may be ended at any moment.
import type { Conclusion } from "../certificate/certifier.ts";
import { beginStaging, type Staging } from "../certificate/destination.ts";
import { describeFault, diagnosticOf } from "../diagnostic.ts";
import type { RunOptions } from "../results.ts";
import { Refusal } from "../trusted.ts";
import type { Ledger } from "./ledger.ts";
import type { Schedule } from "./schedule.ts";
import type { Member, Team } from "./team.ts";
import { callOnThread } from "./threads.ts";

/** Milliseconds that a verdict waits for others, before it is certified without them. */
const CHECKPOINT_AFTER = 300;
const FIRST_PORTION = 1000;
const SMALLEST_PORTION = 50;

interface Running {
  readonly member: Member;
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

  constructor(
    private readonly options: RunOptions & { readonly out: string },
    private readonly team: Team,
    private readonly ledger: Ledger,
    private readonly schedule: Schedule,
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

  /** During the search, rounds are rare enough to leave it most of the time. */
  plan(): void {
    if (this.running || this.schedule.signal.aborted) return;
    if (this.last) {
      if (this.owed) this.begin();
      else this.schedule.end();
    } else if (this.owed && !this.planned) {
      this.planned = true;
      const pause = Math.max(CHECKPOINT_AFTER, 2 * this.lastDuration);
      this.schedule.after(Math.min(pause, this.schedule.untilHurry()), () => {
        this.planned = false;
        if (this.owed && !this.running) this.begin();
      });
    }
  }

  private begin(): void {
    const { certificate = true, minimize = true, out } = this.options;
    this.owed = false;
    const staging = certificate ? this.writing(() => beginStaging(out)) : undefined;
    if (this.ledger.error) return;
    const member = this.team.certifier();
    const remaining = Math.max(this.schedule.remaining(), 0);
    const round = {
      target: staging && { directory: staging.directory, out },
      minimize,
      portion: Math.min(this.portion, Math.max(remaining / 3, SMALLEST_PORTION)),
      remaining,
      urgent: this.schedule.untilHurry() <= 0,
    };
    this.running = { member, staging, start: performance.now(), begun: false };
    member.thread.send({ type: "certify", round });
  }

  /** A failure to write ends the job, and is reported beside the verdicts. */
  private writing<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.ledger.error ??= diagnosticOf(error);
      this.schedule.end();
      return undefined;
    }
  }

  async conclude(conclusion: Conclusion): Promise<void> {
    const { ledger, schedule, running } = this;
    const { staging, start } = running as Running;
    const doubtful = staging && conclusion.sizes && conclusion.checkAfresh;
    const objection = doubtful ? await this.checkAfresh(staging.directory) : undefined;
    schedule.guard(() => {
      if (this.running !== running) return;
      this.writing(() => {
        if (objection) ledger.mishap(objection);
        else if (ledger.consider(conclusion) && staging) {
          staging.commit();
          ledger.keep(conclusion);
        }
        staging?.discard();
      });
      if (schedule.signal.aborted) return;
      this.running = undefined;
      this.lastDuration = performance.now() - start;
      if (conclusion.unfinished) {
        this.portion *= 2;
        if (schedule.remaining() > 0) this.owed = true;
        else ledger.stopped ??= "timeout";
      }
      if (conclusion.error) schedule.end();
      else this.plan();
      if (!this.last) ledger.emit({ type: "stage", stage: "search" });
    });
  }

  private async checkAfresh(directory: string): Promise<string | undefined> {
    try {
      const report = await callOnThread("check", [directory, {}], this.schedule.signal, true);
      return report.accepted ? undefined : `the certificate is too large: ${report.reason}`;
    } catch (error) {
      return describeFault(error);
    }
  }

  /** What ended one certifier is likely to end the next, so there is only one more try. */
  lose(member: Member): void {
    if (!this.abandon(member)) return;
    this.owed ||= this.mayRetry;
    this.mayRetry = false;
  }

  /** The member was replaced, and its round must be done again. */
  interrupt(member: Member): void {
    if (this.abandon(member)) this.owed = true;
  }

  private abandon(member: Member): boolean {
    if (this.running?.member !== member) return false;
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
