import type { Task } from "../../runtime/task.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import type { Invariant, System, Term, Trace } from "../../trusted/terms.ts";

export interface Counterexample {
  readonly trace: Trace;
  /** Whether every shorter run is known to satisfy the property. */
  readonly shortest: boolean;
}

/**
 * What settles a property other than by lemmas or a trace of the system itself: an engine has
 * derived a system from the question, and settled that. The kind of claim that is named here turns
 * it into a claim.
 */
export interface Evidence {
  readonly claim: string;
  readonly holds: boolean;
  /** Ranks, sets, strategies, lemmas. */
  readonly terms: readonly Term[];
  /** Plain data, which says what the terms are. */
  readonly data: unknown;
}

/** What the certificate of an earlier run had. Nothing may rely on it unchecked. */
export interface Recalled {
  readonly k: number;
  readonly lemmas: readonly Term[];
  readonly traces: readonly Trace[];
}

/** What the engines of one search share, across threads. Properties go by their index. */
export interface Board {
  readonly system: System;
  readonly newSolver: SolverFactory;
  /** Formulas that a caller guesses to be invariant. Nothing may rely on them unproved. */
  readonly hints: readonly Term[];
  readonly recalled?: Recalled;
  /** By property, on the board of a job. */
  readonly evidence?: ReadonlyMap<number, Evidence>;
  /** The properties with no verdict yet. */
  unsettled(): readonly number[];
  /** Those of them that an invariant or a trace can settle. */
  open(): readonly number[];
  /** Every conjunct proved so far, the valid properties too. It only grows, at its end. */
  lemmas(): readonly Term[];
  /**
   * Reports conjuncts that, together with `lemmas()`, are k-inductive for this k or an earlier,
   * larger one. The terms of the `properties` that this settles are among them.
   */
  proved(invariant: Invariant, properties: readonly number[]): void;
  falsified(property: number, counterexample: Counterexample): void;
  settled(property: number, evidence: Evidence): void;
  /** Says why an engine has left a property open, for the report. */
  hindered?(property: number, reason: string): void;
}

/** An engine runs until nothing is open or it can do no more. */
export type Engine = (board: Board) => Task;
