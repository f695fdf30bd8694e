// The threads of one job, and when each of them starts.
import { availableParallelism } from "node:os";
import type { Question } from "../models/subject.ts";
import type { RunOptions } from "../results.ts";
import type { Fact, Notice, Outline, Share } from "./messages.ts";
import type { Schedule } from "./schedule.ts";
import { borrowThread, keepsThreads, type Listener, type Thread, takeThread } from "./threads.ts";

/** Milliseconds. Most models are settled by then, and a second thread would only slow the first. */
const MORE_THREADS_AFTER = 300;
/** z3 takes half a second and much memory to load, and its core from engines that do better. */
const Z3_AFTER = 10_000;
const Z3_AFTER_IF_NONLINEAR = 100;
/** Characters. One step of work on a longer model could hold up the main thread. */
const LONGEST_TO_BORROW_FOR = 100_000;
/** The engines have no work for more. */
const MOST_THREADS = 4;

export interface Member {
  readonly thread: Thread;
  /** Absent for a thread that only certifies. */
  readonly share: Share | undefined;
  /** Whether it is the main thread, standing in for a worker. */
  readonly borrowed: boolean;
  searching: boolean;
}

export interface TeamListener {
  notice(member: Member, notice: Notice): void;
  died(member: Member, cause: string): void;
}

export class Team {
  private readonly members = new Set<Member>();
  private readonly terminations: Promise<void>[] = [];
  private readonly shares: readonly Share[];
  /** The shares that no thread has taken yet, in the order in which they start. */
  private waiting: readonly Share[] = [];

  constructor(
    private question: Question,
    private readonly options: RunOptions,
    /** All the facts so far, for a thread that joins late. */
    private readonly facts: readonly Fact[],
    private readonly schedule: Schedule,
    private readonly listener: TeamListener,
  ) {
    const { solver, engines, jobs = availableParallelism() } = options;
    const threads = Math.min(jobs, MOST_THREADS);
    this.shares = Array.from({ length: threads }, (_, thread) => ({
      solver,
      engines,
      thread,
      threads,
    }));
  }

  start(): Member {
    const size = this.question.models.reduce((sum, { text }) => sum + text.length, 0);
    const { solver = "native" } = this.options;
    return this.enlist(this.shares[0], solver === "native" && size <= LONGEST_TO_BORROW_FOR);
  }

  /** Gives the work of a member to a new worker. */
  replace(member: Member): void {
    this.remove(member);
    this.enlist(member.searching ? member.share : undefined);
  }

  has(member: Member): boolean {
    return this.members.has(member);
  }

  /** Called once the first thread has read the model. */
  reinforce({ models, nonlinear }: Outline): void {
    const { solver, engines } = this.options;
    this.question = { ...this.question, models } as Question;
    this.waiting = this.shares.slice(1);
    this.schedule.after(MORE_THREADS_AFTER, () => this.startWaiting(solver));
    if (solver === undefined && (nonlinear || this.shares.length > 1)) {
      this.waiting = [...this.waiting, { solver: "z3-solver", engines, thread: 0, threads: 1 }];
      const delay = nonlinear ? Z3_AFTER_IF_NONLINEAR : Z3_AFTER;
      this.schedule.after(delay, () => this.startWaiting("z3-solver"));
    }
  }

  private startWaiting(solver: string | undefined): void {
    for (const share of this.waiting) if (share.solver === solver) this.enlist(share);
    this.waiting = this.waiting.filter((share) => share.solver !== solver);
  }

  private enlist(share: Share | undefined, mayBorrow = false): Member {
    const { schedule, listener, question, facts } = this;
    const own: Listener = {
      notice: (notice) => schedule.guard(() => listener.notice(member, notice)),
      died: (cause) => schedule.guard(() => listener.died(member, cause)),
    };
    const standIn = mayBorrow ? borrowThread(own) : undefined;
    const thread = standIn ?? takeThread(own);
    const member: Member = {
      thread,
      share,
      borrowed: thread === standIn,
      searching: share !== undefined,
    };
    this.members.add(member);
    thread.send({ type: "begin", question, share, facts });
    return member;
  }

  relay(fact: Fact, from: Member): void {
    for (const member of this.members) {
      if (member !== from) member.thread.send({ type: "fact", fact });
    }
  }

  /** If no thread searches, those that wait start at once. Returns false if there are none. */
  keepSearching(): boolean {
    if ([...this.members].some(({ searching }) => searching)) return true;
    const [next] = this.waiting;
    if (next) this.startWaiting(next.solver);
    return next !== undefined;
  }

  /** The other threads would only take a core from the one that certifies. */
  stopSearching(): void {
    this.waiting = [];
    for (const member of this.members) {
      member.searching = false;
      if (this.isLate(member)) this.remove(member);
      else member.thread.send({ type: "stop searching" });
    }
  }

  private isLate({ share }: Member): boolean {
    return share !== undefined && share.solver !== this.options.solver;
  }

  /** The first thread has the warmest code, and the work of the earlier rounds. */
  certifier(): Member {
    return [...this.members].find((member) => !this.isLate(member)) ?? this.enlist(undefined);
  }

  remove(member: Member): void {
    if (this.members.delete(member)) this.terminations.push(member.thread.terminate());
  }

  /**
   * After a `calm` end the threads can serve another job, unless a solver lives in them. Only the
   * first is worth waiting for.
   */
  async dismiss(calm: boolean): Promise<void> {
    const reusable = calm && keepsThreads() && [undefined, "native"].includes(this.options.solver);
    for (const member of this.members) if (!reusable || this.isLate(member)) this.remove(member);
    const [first, ...others] = this.members;
    for (const { thread } of others) {
      void thread.release();
      thread.detach();
    }
    await Promise.all([first?.thread.release(), ...this.terminations]);
  }
}
