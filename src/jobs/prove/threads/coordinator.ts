// One job, as the main thread directs it. It does no long step of work itself, so its timers and
// signals are on time whatever the workers do.

import type { RunOptions } from "../../../results/options.ts";
import { Deadline } from "../../../runtime/deadline.ts";
import type { Failure, Outcome } from "../../../runtime/threads/messages.ts";
import { errorOf } from "../../../runtime/threads/pool.ts";
import type { Fact } from "../../../search/common/thread-board.ts";
import type { Notice, Question } from "./messages.ts";
import type { Results } from "./results.ts";
import { Rounds } from "./rounds.ts";
import { type SearchThread, SearchThreads } from "./search-threads.ts";

/** Milliseconds before the time limit at which the search ends, and after it at which all does. */
const RESERVE = 200;
const GRACE = 300;
/** A searching thread that takes longer to read an order is stuck in one step. */
const ANSWER_WITHIN = 500;

/** How long the main thread searches. A search grows, and only a worker may run out of memory. */
const BORROW_FOR = 2500;

/** With no time limit, how long the checks that nobody asked for may outlast the properties. */
const EXTRA_CHECKS_WITHIN = 10_000;

export class Coordinator {
  private readonly deadline: Deadline;
  private readonly threads: SearchThreads;
  private readonly rounds: Rounds;
  private searchOver = false;

  constructor(
    question: Question,
    private readonly options: RunOptions & { readonly out: string },
    private readonly results: Results,
    start: number,
  ) {
    this.deadline = new Deadline(start, (options.timeout ?? Number.POSITIVE_INFINITY) * 1000);
    this.threads = new SearchThreads(question, options, results.facts, this.deadline, {
      notice: (worker, notice) => this.hear(worker, notice),
      died: (worker, cause) => this.lose(worker, `a thread ended early: ${cause}`),
    });
    this.rounds = new Rounds(options, this.threads, results, this.deadline);
  }

  /** When this settles, no thread works for the job, and no half-made certificate is left. */
  async run(): Promise<void> {
    const { deadline, results, rounds } = this;
    const { signal } = this.options;
    const interrupt = (): void => this.stop("interrupted");
    signal?.addEventListener("abort", interrupt);
    if (signal?.aborted) interrupt();
    deadline.guard(() => {
      const first = this.threads.start();
      if (first.borrowed && deadline.remaining() > 2 * BORROW_FOR) {
        deadline.afterWork(BORROW_FOR, 1, () => this.searchOver || this.handOver(first));
      }
      const reserve = Math.min(RESERVE, deadline.limit / 50);
      deadline.after(deadline.untilHurry(), () => this.watchCertifier());
      deadline.after(deadline.remaining() - reserve, () => this.endSearch("timeout"));
      deadline.after(deadline.remaining() + GRACE, () => this.stop("timeout"));
    });
    try {
      await deadline.ended();
    } finally {
      signal?.removeEventListener("abort", interrupt);
      results.endSearch();
      await this.threads.end(!rounds.running && !results.stopped);
      rounds.clear();
    }
  }

  private hear(worker: SearchThread, notice: Notice | Outcome): void {
    const { results, rounds } = this;
    switch (notice.type) {
      case "ready":
        if (results.outline) break;
        results.open(notice.outline);
        this.threads.planMore(notice.outline);
        break;
      case "fact":
        if (!this.searchOver) this.share(notice.fact, worker);
        break;
      case "searched":
        worker.searching = false;
        results.fault ??= notice.fault;
        if (!this.threads.keepSearching()) this.endSearch();
        break;
      case "solver failed":
        results.noteTrouble(notice.message);
        break;
      case "stage":
        if (rounds.running) rounds.running.begun = true;
        results.emit(notice);
        break;
      case "unchanged":
        results.adopt(notice.outline, notice.conclusion);
        this.deadline.end();
        break;
      case "concluded":
        void rounds.conclude(notice.conclusion);
        break;
      case "failed":
        this.fail(worker, notice.failure);
        break;
    }
  }

  private share(fact: Fact, from: SearchThread): void {
    this.threads.relay(fact, from);
    if (!this.results.record(fact)) return;
    this.rounds.owe();
    if (this.results.allSettled) this.endSearch();
    else this.rounds.plan();
    if (this.options.timeout === undefined && this.results.onlyChecksOpen) {
      this.deadline.after(EXTRA_CHECKS_WITHIN, () => this.endSearch());
    }
  }

  private endSearch(why?: "timeout"): void {
    if (this.searchOver || this.deadline.signal.aborted) return;
    this.searchOver = true;
    this.results.stopped = why;
    this.results.endSearch();
    this.threads.stopSearching();
    this.rounds.finish();
    this.watchCertifier();
  }

  /** Once certifying matters more than searching, a stuck search must not hold it up. */
  private watchCertifier(): void {
    const { running } = this.rounds;
    if (!running?.worker.share) return;
    this.deadline.after(ANSWER_WITHIN, () => {
      if (this.rounds.running === running && !running.begun) this.lose(running.worker);
    });
  }

  /** A worker has the last word on whatever is too large or too long for the main thread. */
  private handOver(worker: SearchThread): void {
    if (!this.threads.has(worker)) return;
    this.threads.replace(worker);
    this.rounds.interrupt(worker);
    this.rounds.plan();
  }

  /** Bad input ends the job. A thread that joined later only drops out. */
  private fail(worker: SearchThread, failure: Failure): void {
    const { results } = this;
    if (worker.borrowed) {
      this.handOver(worker);
      return;
    }
    const isHelper = results.outline && worker !== this.rounds.running?.worker;
    if ("fault" in failure) results.fault ??= failure.fault;
    else if (!isHelper && !results.hasCertificate) throw errorOf(failure);
    this.lose(worker, errorOf(failure).message);
  }

  /** The facts of a lost thread are in the results, so another thread can still certify them. */
  private lose(worker: SearchThread, cause?: string): void {
    this.threads.remove(worker);
    if (!this.results.outline) throw new Error(cause);
    if (cause) this.results.noteTrouble(cause);
    this.rounds.lose(worker);
    if (!this.threads.keepSearching()) this.endSearch();
    this.rounds.plan();
  }

  private stop(why: "timeout" | "interrupted"): void {
    this.deadline.guard(() => {
      this.results.stopped ??= why;
      this.deadline.end();
    });
  }
}
