// One job, as the main thread directs it. It does no long step of work itself, so its timers and
// signals are on time whatever the workers do.
import type { Question } from "../models/subject.ts";
import type { RunOptions } from "../results.ts";
import type { Ledger } from "./ledger.ts";
import type { Fact, Failure, Notice } from "./messages.ts";
import { Rounds } from "./rounds.ts";
import { Schedule } from "./schedule.ts";
import { type Member, Team } from "./team.ts";
import { errorOf } from "./threads.ts";

/** Milliseconds before the time limit at which the search ends, and after it at which all does. */
const RESERVE = 200;
const GRACE = 300;
/** A searching thread that takes longer to read an order is stuck in one step. */
const ANSWER_WITHIN = 500;

/** How long the main thread searches. Steps grow longer with time, and only a worker can be ended. */
const BORROW_FOR = 2500;

/** With no time limit, how long the checks that nobody asked for may outlast the properties. */
const EXTRA_CHECKS_WITHIN = 10_000;

export class Job {
  private readonly schedule: Schedule;
  private readonly team: Team;
  private readonly rounds: Rounds;
  private searchOver = false;

  constructor(
    question: Question,
    private readonly options: RunOptions & { readonly out: string },
    private readonly ledger: Ledger,
    start: number,
  ) {
    this.schedule = new Schedule(start, (options.timeout ?? Number.POSITIVE_INFINITY) * 1000);
    this.team = new Team(question, options, ledger.facts, this.schedule, {
      notice: (member, notice) => this.hear(member, notice),
      died: (member, cause) => this.lose(member, `a thread ended early: ${cause}`),
    });
    this.rounds = new Rounds(options, this.team, ledger, this.schedule);
  }

  /** When this settles, no thread works for the job, and no half-made certificate is left. */
  async run(): Promise<void> {
    const { schedule, ledger, rounds } = this;
    const { signal } = this.options;
    const interrupt = (): void => this.stop("interrupted");
    signal?.addEventListener("abort", interrupt);
    if (signal?.aborted) interrupt();
    schedule.guard(() => {
      const first = this.team.start();
      if (first.borrowed && schedule.remaining() > 2 * BORROW_FOR) {
        schedule.after(BORROW_FOR, () => this.searchOver || this.handOver(first));
      }
      const reserve = Math.min(RESERVE, schedule.limit / 50);
      schedule.after(schedule.untilHurry(), () => this.watchCertifier());
      schedule.after(schedule.remaining() - reserve, () => this.endSearch("timeout"));
      schedule.after(schedule.remaining() + GRACE, () => this.stop("timeout"));
    });
    try {
      await schedule.ended();
    } finally {
      signal?.removeEventListener("abort", interrupt);
      ledger.endSearch();
      await this.team.dismiss(!rounds.running && !ledger.stopped);
      rounds.clear();
    }
  }

  private hear(member: Member, notice: Notice): void {
    const { ledger, rounds } = this;
    switch (notice.type) {
      case "ready":
        if (ledger.outline) break;
        ledger.open(notice.outline);
        this.team.reinforce(notice.outline);
        break;
      case "fact":
        if (!this.searchOver) this.share(notice.fact, member);
        break;
      case "searched":
        member.searching = false;
        ledger.fault ??= notice.fault;
        if (!this.team.keepSearching()) this.endSearch();
        break;
      case "solver failed":
        ledger.mishap(notice.message);
        break;
      case "stage":
        if (rounds.running) rounds.running.begun = true;
        ledger.emit(notice);
        break;
      case "concluded":
        void rounds.conclude(notice.conclusion);
        break;
      case "failed":
        this.fail(member, notice.failure);
        break;
    }
  }

  private share(fact: Fact, from: Member): void {
    this.team.relay(fact, from);
    if (!this.ledger.record(fact)) return;
    this.rounds.owe();
    if (this.ledger.allSettled) this.endSearch();
    else this.rounds.plan();
    if (this.options.timeout === undefined && this.ledger.onlyChecksOpen) {
      this.schedule.after(EXTRA_CHECKS_WITHIN, () => this.endSearch());
    }
  }

  private endSearch(why?: "timeout"): void {
    if (this.searchOver || this.schedule.signal.aborted) return;
    this.searchOver = true;
    this.ledger.stopped = why;
    this.ledger.endSearch();
    this.team.stopSearching();
    this.rounds.finish();
    this.watchCertifier();
  }

  /** Once certifying matters more than searching, a stuck search must not hold it up. */
  private watchCertifier(): void {
    const { running } = this.rounds;
    if (!running?.member.share) return;
    this.schedule.after(ANSWER_WITHIN, () => {
      if (this.rounds.running === running && !running.begun) this.lose(running.member);
    });
  }

  /** A worker has the last word on whatever is too large or too long for the main thread. */
  private handOver(member: Member): void {
    if (!this.team.has(member)) return;
    this.team.replace(member);
    this.rounds.interrupt(member);
    this.rounds.plan();
  }

  /** Bad input ends the job. A thread that joined later only drops out. */
  private fail(member: Member, failure: Failure): void {
    const { ledger } = this;
    if (member.borrowed) {
      this.handOver(member);
      return;
    }
    const isHelper = ledger.outline && member !== this.rounds.running?.member;
    if ("fault" in failure) ledger.fault ??= failure.fault;
    else if (!isHelper && !ledger.hasCertificate) throw errorOf(failure);
    this.lose(member, errorOf(failure).message);
  }

  /** The facts of a lost thread are in the ledger, so another thread can still certify them. */
  private lose(member: Member, cause?: string): void {
    this.team.remove(member);
    if (!this.ledger.outline) throw new Error(cause);
    if (cause) this.ledger.mishap(cause);
    this.rounds.lose(member);
    if (!this.team.keepSearching()) this.endSearch();
    this.rounds.plan();
  }

  private stop(why: "timeout" | "interrupted"): void {
    this.schedule.guard(() => {
      this.ledger.stopped ??= why;
      this.schedule.end();
    });
  }
}
