import type { SolverFactory } from "../solver/solver.ts";
import type { Invariant, System, Term, Trace } from "../trusted.ts";

/** Work that yields every few milliseconds, so that a thread can share its time or give it up. */
export type Task<Result = void> = Generator<void, Result, void>;

export interface Counterexample {
  readonly trace: Trace;
  /** Whether every shorter run is known to satisfy the property. */
  readonly shortest: boolean;
}

/** What the engines of one search share, across threads. Properties go by their index. */
export interface Board {
  readonly system: System;
  readonly newSolver: SolverFactory;
  /** Formulas that a caller guesses to be invariant. Nothing may rely on them unproved. */
  readonly hints: readonly Term[];
  /** The properties with no verdict yet. */
  open(): readonly number[];
  /** Every conjunct proved so far, the valid properties too. It only grows, at its end. */
  lemmas(): readonly Term[];
  /**
   * Reports conjuncts that, together with `lemmas()`, are k-inductive for this k or an earlier,
   * larger one. The terms of the `properties` that this settles are among them.
   */
  proved(invariant: Invariant, properties: readonly number[]): void;
  falsified(property: number, counterexample: Counterexample): void;
}

/** An engine runs until nothing is open or it can do no more. */
export type Engine = (board: Board) => Task;
