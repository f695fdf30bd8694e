// All that the stages know of threads, time limits and interruption.

import { Clock } from "../../../certify/common/clock.ts";
import type { Subject } from "../../../certify/common/subject.ts";
import type { Round } from "../../../certify/common/work.ts";
import type { Conclusion } from "../../../certify/conclusion.ts";
import { describeFault } from "../../../runtime/diagnostic.ts";
import type { Task } from "../../../runtime/task.ts";
import type { Notice as ThreadNotice } from "../../../runtime/threads/messages.ts";
import type { Scheduler } from "../../../runtime/threads/scheduler.ts";
import { ThreadBoard } from "../../../search/common/thread-board.ts";
import { SolverFailure } from "../../../solvers/common/session.ts";
import type { SolverFactory } from "../../../solvers/common/solver.ts";
import { nativeSolver } from "../../../solvers/smt/native.ts";
import { loadSolver } from "../../../solvers/table.ts";
import { hasNonlinearTerms } from "../../../system/smtlib.ts";
import { Refusal } from "../../../trusted/terms.ts";
import type { Assignment, Notice, Order, Outline, Share } from "./messages.ts";

function outlineOf(subject: Subject, seconds: number): Outline {
  const { system, checks, warnings, plan, models } = subject;
  return {
    properties: system.properties.map(({ name, kind, reason, isPremise, label }) => ({
      name,
      label,
      kind,
      reason,
      isPremise,
    })),
    findings: checks.map(({ finding }) => finding),
    nonlinear: hasNonlinearTerms(system),
    warnings,
    plan,
    pairing: subject.refinement?.pairing,
    models,
    seconds,
  };
}

/** The thread may be ended at any point of any stage. What was reported by then is kept. */
export class ProvingThread {
  readonly clock = new Clock((stage) => this.tell({ type: "stage", stage }));
  private readonly start = performance.now();
  private round: Round | undefined;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly assignment: Assignment,
  ) {}

  /** This thread's copy of the board that all share. */
  async boardOf(subject: Subject): Promise<ThreadBoard> {
    const outline = outlineOf(subject, (performance.now() - this.start) / 1000);
    const newSolver = await this.solver();
    this.tell({ type: "ready", outline });
    const board = new ThreadBoard(subject.system, subject.hints, newSolver, (fact) =>
      this.tell({ type: "fact", fact }),
    );
    for (const fact of this.assignment.facts) board.receive(fact);
    this.scheduler.onOrder = (message) => {
      const order = message as Order;
      if (order.type === "fact") board.receive(order.fact);
      else if (order.type === "certify") this.round = order.round;
      else this.scheduler.setBackground(undefined);
    };
    return board;
  }

  /** The folder of a certificate to start from. That is the first thread's work. */
  get earlier(): string | undefined {
    const { question, share, facts } = this.assignment;
    return share?.thread === 0 && facts.length === 0 ? question.earlier : undefined;
  }

  /** Ends the job with that certificate. */
  async leaveUnchanged(subject: Subject, conclusion: Conclusion): Promise<never> {
    const seconds = (performance.now() - this.start) / 1000 - (conclusion.seconds.check ?? 0);
    this.tell({ type: "unchanged", outline: outlineOf(subject, seconds), conclusion });
    for (;;) await this.nextRound();
  }

  /** This thread's share of the search, if it has one. */
  get share(): Share | undefined {
    return this.assignment.share;
  }

  /** Starts the search, which goes on whenever no other stage has work. */
  inBackground(search: Task): void {
    this.scheduler.setBackground(this.searching(search));
  }

  /** Waits until there are verdicts that this thread is to certify. */
  async nextRound(): Promise<Round> {
    await this.scheduler.until(() => this.round !== undefined);
    const round = this.round as Round;
    this.round = undefined;
    this.clock.begin("proof");
    return round;
  }

  run<T>(task: Task<T>): Promise<T> {
    return this.scheduler.run(task);
  }

  /** The main thread puts the round's certificate in its place. */
  report(conclusion: Conclusion): void {
    this.tell({ type: "concluded", conclusion });
  }

  private tell(notice: Notice | ThreadNotice): void {
    this.scheduler.tell(notice);
  }

  private async solver(): Promise<SolverFactory> {
    const name = this.assignment.share?.solver;
    if (name === undefined) return nativeSolver;
    return loadSolver(name, {
      started: (pid) => this.tell({ type: "child", pid, running: true }),
      ended: (pid) => this.tell({ type: "child", pid, running: false }),
      failed: (message) => this.tell({ type: "solver failed", message }),
    });
  }

  /** A search that throws is over, and what it has found still stands. */
  private *searching(search: Task): Task {
    let fault: string | undefined;
    try {
      yield* search;
    } catch (error) {
      const outside = error instanceof Refusal || error instanceof SolverFailure;
      if (outside) this.tell({ type: "solver failed", message: (error as Error).message });
      else fault = `the search failed: ${describeFault(error)}`;
    }
    this.tell({ type: "searched", fault });
  }
}
