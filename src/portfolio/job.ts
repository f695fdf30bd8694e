// One job, as the main thread directs it: when threads start, when a round of certification runs,
// and when all of it ends. It does no long work itself, so its timers and signals are on time.
import { availableParallelism } from "node:os";
import type { Conclusion } from "../certificate/certifier.ts";
import { beginStaging, type Staging } from "../certificate/destination.ts";
import { describeFault, diagnosticOf } from "../diagnostic.ts";
import type { Question } from "../models/subject.ts";
import type { RunOptions } from "../results.ts";
import { Refusal } from "../trusted.ts";
import type { Ledger } from "./ledger.ts";
import type { Fact, Failure, Notice, Outline, Share } from "./messages.ts";
import { callOnThread, errorOf, keepsThreads, type Thread, takeThread } from "./threads.ts";

// Times are in milliseconds.
/** Most models are settled by then, and a second thread would only slow the first. */
const MORE_THREADS_AFTER = 60;
/** z3 takes half a second and much memory to load. */
const Z3_AFTER = 1500;
const Z3_AFTER_IF_NONLINEAR = 100;
/** How long a verdict waits for others, before it is certified without them. */
const CHECKPOINT_AFTER = 300;
const FIRST_PORTION = 1000;
/** How long after the time limit a round that is under way may still finish. */
const GRACE = 300;
/** From this share of the time limit on, certifying comes before searching. */
const HURRY = 0.75;
const LONGEST_TIMER = 2 ** 31 - 1;
const MOST_THREADS = 4;
const LATE_SOLVER = "z3-solver";

interface Member {
  readonly thread: Thread;
  readonly share: Share | undefined;
  ready: boolean;
  searching: boolean;
}

interface RunningRound {
  readonly member: Member;
  readonly staging: Staging | undefined;
  readonly start: number;
}

export class Job {
  private readonly members = new Set<Member>();
  private readonly timers = new Set<NodeJS.Timeout>();
  private readonly ending = new AbortController();
  private readonly threads: number;
  private readonly limit: number;
  /** The shares that no thread has taken yet, in the order in which they start. */
  private waiting: Share[] = [];
  private searchStart = 0;
  private searchOver = false;
  private round: RunningRound | undefined;
  /** Whether a round has something to do that none has done. */
  private owed = false;
  private roundIsPlanned = false;
  private portion = FIRST_PORTION;
  private lastRound = 0;
  private replaced = false;
  private failure: { readonly error: unknown } | undefined;

  constructor(
    private question: Question,
    private readonly options: RunOptions & { readonly out: string },
    private readonly ledger: Ledger,
    private readonly start: number,
  ) {
    this.threads = options.jobs ?? Math.min(availableParallelism(), MOST_THREADS);
    this.limit = (options.timeout ?? Number.POSITIVE_INFINITY) * 1000;
  }

  /** When this settles, no thread of the job runs, and no half-made certificate is left. */
  async run(): Promise<void> {
    const { signal, solver, engines } = this.options;
    const interrupt = (): void => this.stop("interrupted");
    const ended = new Promise((resolve) => this.ending.signal.addEventListener("abort", resolve));
    signal?.addEventListener("abort", interrupt);
    if (signal?.aborted) interrupt();
    else {
      this.guard(() => {
        this.enlist({ solver, engines, thread: 0, threads: this.threads });
        this.after(this.remaining() - Math.min(this.limit / 50, 200), () => this.endSearch(true));
        this.after(this.remaining() + GRACE, () => this.stop("timeout"));
      });
    }
    await ended;
    signal?.removeEventListener("abort", interrupt);
    await this.dismiss();
    if (this.failure) throw this.failure.error;
  }

  private remaining(): number {
    return this.start + this.limit - performance.now();
  }

  private untilHurry(): number {
    return this.start + HURRY * this.limit - performance.now();
  }

  /** What a handler throws, a caller's `onEvent` included, ends the job in good order. */
  private guard(action: () => void): void {
    try {
      if (!this.ending.signal.aborted) action();
    } catch (error) {
      this.failure ??= { error };
      this.end();
    }
  }

  private after(delay: number, action: () => void): void {
    if (delay <= LONGEST_TIMER)
      this.timers.add(setTimeout(() => this.guard(action), Math.max(delay, 0)));
  }

  private enlist(share: Share | undefined): Member {
    const thread = takeThread({
      notice: (notice) => this.guard(() => this.hear(member, notice)),
      died: (cause) => this.guard(() => this.lose(member, `a thread ended early: ${cause}`)),
    });
    const member: Member = { thread, share, ready: false, searching: share !== undefined };
    this.members.add(member);
    thread.send({ type: "begin", question: this.question, share, facts: this.ledger.facts });
    return member;
  }

  private hear(member: Member, notice: Notice): void {
    const { ledger } = this;
    if (notice.type === "ready") {
      member.ready = true;
      if (!ledger.outline) this.beginSearch(notice.outline);
    } else if (notice.type === "fact") this.share(member, notice.fact);
    else if (notice.type === "searched") {
      member.searching = false;
      ledger.fault ??= notice.fault;
      this.keepSearching();
    } else if (notice.type === "solver failed") this.mishap(notice.message);
    else if (notice.type === "stage") ledger.emit({ type: "stage", stage: notice.stage });
    else if (notice.type === "concluded") void this.conclude(notice.conclusion);
    else if (notice.type === "failed") this.fail(member, notice.failure);
  }

  private beginSearch(outline: Outline): void {
    const { solver, engines } = this.options;
    const { threads } = this;
    this.question = { ...this.question, models: outline.models } as Question;
    this.searchStart = performance.now();
    this.ledger.open(outline);
    const others = Array.from({ length: threads - 1 }, (_, i) => i + 1);
    this.waiting = others.map((thread) => ({ solver, engines, thread, threads }));
    this.after(MORE_THREADS_AFTER, () => this.startWaiting((share) => share.solver === solver));
    if (solver === undefined && (threads > 1 || outline.nonlinear)) {
      this.waiting.push({ solver: LATE_SOLVER, engines, thread: 0, threads: 1 });
      this.after(outline.nonlinear ? Z3_AFTER_IF_NONLINEAR : Z3_AFTER, () => this.startWaiting());
    }
  }

  private startWaiting(isDue = (_share: Share): boolean => true): void {
    const due = this.waiting.filter(isDue);
    this.waiting = this.waiting.filter((share) => !isDue(share));
    for (const share of due) this.enlist(share);
  }

  private share(from: Member, fact: Fact): void {
    if (this.searchOver) return;
    for (const member of this.members) {
      if (member !== from) member.thread.send({ type: "fact", fact });
    }
    if (!this.ledger.record(fact)) return;
    this.owed = true;
    if (this.ledger.allSettled) this.endSearch(false);
    else this.planRound();
  }

  /** When no thread searches any more, those that wait start at once. */
  private keepSearching(): void {
    if ([...this.members].some(({ searching }) => searching)) return;
    const [next] = this.waiting;
    if (next) this.startWaiting(({ solver }) => solver === next.solver);
    else this.endSearch(false);
  }

  private endSearch(atLimit: boolean): void {
    if (this.searchOver) return;
    this.searchOver = true;
    this.waiting = [];
    if (atLimit) this.ledger.stopped = "timeout";
    if (this.ledger.outline)
      this.ledger.searchSeconds = (performance.now() - this.searchStart) / 1000;
    for (const member of this.members) {
      member.searching = false;
      member.thread.send({ type: "stop searching" });
    }
    this.planRound();
  }

  private mishap(message: string): void {
    this.ledger.trouble ??= message;
    this.ledger.warn({ message });
  }

  /** Bad input ends the job, unless it is only the late solver that cannot be loaded. */
  private fail(member: Member, failure: Failure): void {
    const isExtra = this.ledger.outline && member !== this.round?.member;
    if (!isExtra && !this.ledger.hasCertificate && "refusal" in failure) throw errorOf(failure);
    if ("fault" in failure) this.ledger.fault ??= failure.fault;
    void member.thread.terminate();
    this.lose(member, errorOf(failure).message);
  }

  /** The facts of a lost thread are in the ledger, so another thread can still certify them. */
  private lose(member: Member, cause: string): void {
    this.members.delete(member);
    if (!this.ledger.outline) throw new Error(cause);
    this.mishap(cause);
    if (this.round?.member === member) {
      this.round.staging?.discard();
      this.round = undefined;
      // What ended one certifier is likely to end the next, so there is one more try.
      this.owed = !this.replaced;
      this.replaced = true;
    }
    this.keepSearching();
    this.planRound();
  }

  /** Certifies along the way, in rounds that are rare enough to leave the search its time. */
  private planRound(): void {
    if (this.round || this.ending.signal.aborted) return;
    if (this.searchOver) {
      if (this.owed) this.beginRound();
      else this.end();
    } else if (this.owed && !this.roundIsPlanned) {
      this.roundIsPlanned = true;
      const pause = Math.max(CHECKPOINT_AFTER, 2 * this.lastRound);
      this.after(Math.min(pause, this.untilHurry()), () => {
        this.roundIsPlanned = false;
        if (this.owed && !this.round) this.beginRound();
      });
    }
  }

  private beginRound(): void {
    const { certificate = true, minimize = true, out } = this.options;
    this.owed = false;
    const staging = certificate ? this.writing(() => beginStaging(out)) : undefined;
    if (certificate && !staging) {
      this.end();
      return;
    }
    // The first thread has the warmest code, and the work of the earlier rounds.
    const able = [...this.members].find(
      ({ share }) => share?.solver !== LATE_SOLVER || this.options.solver,
    );
    const member = able ?? this.enlist(undefined);
    const remaining = Math.max(this.remaining(), 0);
    const round = {
      target: staging && { directory: staging.directory, out },
      minimize,
      portion: Math.min(this.portion, Math.max(remaining / 3, 50)),
      remaining,
      urgent: this.untilHurry() <= 0,
    };
    this.round = { member, staging, start: performance.now() };
    member.thread.send({ type: "certify", round });
  }

  /** A failure to write is reported beside the verdicts. */
  private writing<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.ledger.error = diagnosticOf(error);
      return undefined;
    }
  }

  private async conclude(conclusion: Conclusion): Promise<void> {
    const { staging, start } = this.round as RunningRound;
    const mustRecheck = staging && conclusion.sizes && conclusion.checkAfresh;
    const objection = mustRecheck ? await this.checkAfresh(staging.directory) : undefined;
    this.guard(() => {
      if (objection) this.mishap(objection);
      else if (this.ledger.consider(conclusion) && staging) {
        this.writing(() => {
          staging.commit();
          this.ledger.keep(conclusion);
        });
      }
      this.round = undefined;
      this.writing(() => staging?.discard());
      this.lastRound = performance.now() - start;
      if (conclusion.unfinished) this.portion *= 2;
      this.owed ||= conclusion.unfinished && this.remaining() > 0;
      if (conclusion.unfinished && !this.owed) this.noteTimeout();
      if (this.ledger.error ?? conclusion.error) this.end();
      else this.planRound();
    });
  }

  private async checkAfresh(directory: string): Promise<string | undefined> {
    try {
      const report = await callOnThread("check", [directory, {}], this.ending.signal, true);
      return report.accepted ? undefined : `the certificate is too large: ${report.reason}`;
    } catch (error) {
      return describeFault(error);
    }
  }

  private noteTimeout(): void {
    this.ledger.stopped ??= "timeout";
  }

  private stop(why: "timeout" | "interrupted"): void {
    if (this.ending.signal.aborted) return;
    this.ledger.stopped ??= why;
    this.end();
  }

  private end(): void {
    if (!this.searchOver && this.ledger.outline) {
      this.ledger.searchSeconds = (performance.now() - this.searchStart) / 1000;
    }
    this.searchOver = true;
    for (const timer of this.timers) clearTimeout(timer);
    this.ending.abort();
  }

  /**
   * Only a thread with no child and no z3 in it is worth keeping, and only the first is worth
   * waiting for. A thread that may be writing must have ended before its folder is removed.
   */
  private async dismiss(): Promise<void> {
    const calm = keepsThreads() && !this.round && !this.ledger.stopped;
    const endings = [...this.members].map(({ thread, share }, place) => {
      if (!calm || share?.solver !== undefined) return thread.terminate();
      const released = thread.release();
      return place === 0 ? released : thread.detach();
    });
    await Promise.all(endings);
    this.writing(() => this.round?.staging?.discard());
  }
}
