// The threads of one job, and when each of them starts.

import { availableParallelism } from "node:os";
import type { RunOptions } from "../../../results/options.ts";
import type { Deadline } from "../../../runtime/deadline.ts";
import type { Outcome } from "../../../runtime/threads/messages.ts";
import {
  borrowThread,
  keepsThreads,
  type Listener,
  type Thread,
  takeThread,
} from "../../../runtime/threads/pool.ts";
import type { Fact } from "../../../search/common/thread-board.ts";
import { BDD, ENGINE_NAMES, THREADS_WITH_ROLES } from "../../../search/names.ts";
import type { Assignment, Notice, Order, Outline, Question, Share } from "./messages.ts";

/** Milliseconds. Most models are settled by then, and a second thread would only slow the first. */
const MORE_THREADS_AFTER = 300;
/** z3 takes half a second and much memory to load, and its core from engines that do better. */
const Z3_AFTER = 10_000;
const Z3_AFTER_IF_NONLINEAR = 3000;
/** Characters. The watchdog would be likely to end the work on a longer model. */
const LONGEST_TO_BORROW_FOR = 100_000;
/** Only a hard model is worth the memory of more threads than the engines have roles for. */
const ALL_THREADS_AFTER = 1500;
const MOST_THREADS = 64;

export interface SearchThread {
  readonly thread: Thread;
  /** Absent for a thread that only certifies. */
  readonly share: Share | undefined;
  /** Whether it is the main thread, working inline. */
  readonly borrowed: boolean;
  searching: boolean;
}

export interface ThreadsListener {
  notice(worker: SearchThread, notice: Notice | Outcome): void;
  died(worker: SearchThread, cause: string): void;
}

export class SearchThreads {
  private readonly running = new Set<SearchThread>();
  private readonly terminations: Promise<void>[] = [];
  private readonly shares: readonly Share[];
  /** The shares that no thread has taken yet, in the order in which they start. */
  private waiting: readonly Share[] = [];

  constructor(
    private question: Question,
    private readonly options: RunOptions,
    /** All the facts so far, for a thread that joins late. */
    private readonly facts: readonly Fact[],
    private readonly deadline: Deadline,
    private readonly listener: ThreadsListener,
  ) {
    const { solver, engines, certificate: certifying, jobs = availableParallelism() } = options;
    const threads = Math.min(jobs, MOST_THREADS);
    this.shares = Array.from({ length: threads }, (_, thread) => ({
      solver,
      engines,
      certifying,
      thread,
      threads,
    }));
  }

  start(): SearchThread {
    const size = this.question.models.reduce((sum, { text }) => sum + text.length, 0);
    const { solver = "native" } = this.options;
    return this.add(this.shares[0], solver === "native" && size <= LONGEST_TO_BORROW_FOR);
  }

  /** Gives the work of a worker to a new worker. */
  replace(worker: SearchThread): void {
    this.remove(worker);
    this.add(worker.searching ? worker.share : undefined);
  }

  has(worker: SearchThread): boolean {
    return this.running.has(worker);
  }

  /** Called once the first thread has read the model. */
  planMore({ models, nonlinear }: Outline): void {
    const { solver } = this.options;
    // Another solver would only find the same BDDs again.
    const engines = (this.options.engines ?? ENGINE_NAMES).filter((name) => name !== BDD);
    this.question = { ...this.question, models };
    this.waiting = this.shares.slice(1);
    this.deadline.after(MORE_THREADS_AFTER, () => this.startWaiting(solver, THREADS_WITH_ROLES));
    this.deadline.afterWork(ALL_THREADS_AFTER, THREADS_WITH_ROLES - 1, () =>
      this.startWaiting(solver),
    );
    if (solver === undefined && engines.length > 0 && (nonlinear || this.shares.length > 1)) {
      this.waiting = [...this.waiting, { solver: "z3-solver", engines, thread: 0, threads: 1 }];
      const delay = nonlinear ? Z3_AFTER_IF_NONLINEAR : Z3_AFTER;
      this.deadline.afterWork(delay, Math.min(2, this.shares.length), () =>
        this.startWaiting("z3-solver"),
      );
    }
  }

  private startWaiting(solver: string | undefined, below = MOST_THREADS): void {
    const isDue = (share: Share): boolean => share.solver === solver && share.thread < below;
    for (const share of this.waiting.filter(isDue)) this.add(share);
    this.waiting = this.waiting.filter((share) => !isDue(share));
  }

  private add(share: Share | undefined, mayBorrow = false): SearchThread {
    const { deadline, listener, question, facts } = this;
    const own: Listener<Notice> = {
      notice: (notice) => deadline.guard(() => listener.notice(worker, notice)),
      died: (cause) => deadline.guard(() => listener.died(worker, cause)),
    };
    const inline = mayBorrow ? borrowThread(own) : undefined;
    const thread = inline ?? takeThread(own);
    const worker: SearchThread = {
      thread,
      share,
      borrowed: thread === inline,
      searching: share !== undefined,
    };
    this.running.add(worker);
    const assignment: Assignment = { question, share, facts };
    thread.send({ type: "begin", name: question.program, args: [assignment] });
    return worker;
  }

  relay(fact: Fact, from: SearchThread): void {
    for (const worker of this.running) {
      if (worker !== from) worker.thread.send<Order>({ type: "fact", fact });
    }
  }

  /** If no thread searches, those that wait start at once. Returns false if there are none. */
  keepSearching(): boolean {
    if ([...this.running].some(({ searching }) => searching)) return true;
    const [next] = this.waiting;
    if (next) this.startWaiting(next.solver);
    return next !== undefined;
  }

  /** The other threads would only take a core from the one that certifies. */
  stopSearching(): void {
    this.waiting = [];
    for (const worker of this.running) {
      worker.searching = false;
      if (this.isLate(worker)) this.remove(worker);
      else worker.thread.send<Order>({ type: "stop searching" });
    }
  }

  private isLate({ share }: SearchThread): boolean {
    return share !== undefined && share.solver !== this.options.solver;
  }

  /** The first thread has the warmest code, and the work of the earlier rounds. */
  certifier(): SearchThread {
    return [...this.running].find((worker) => !this.isLate(worker)) ?? this.add(undefined);
  }

  remove(worker: SearchThread): void {
    if (this.running.delete(worker)) this.terminations.push(worker.thread.terminate());
  }

  /**
   * After a `calm` end the threads can serve another job, unless a solver lives in them. Only the
   * first is worth waiting for.
   */
  async end(calm: boolean): Promise<void> {
    const reusable = calm && keepsThreads() && [undefined, "native"].includes(this.options.solver);
    for (const worker of this.running) if (!reusable || this.isLate(worker)) this.remove(worker);
    const [first, ...others] = this.running;
    for (const { thread } of others) {
      void thread.release();
      thread.detach();
    }
    await Promise.all([first?.thread.release(), ...this.terminations]);
  }
}
