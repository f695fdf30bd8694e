// Whether some fair path of a system satisfies a formula, and the three forms of an answer.
import type { Repetition } from "../../results/report.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import { slice } from "../../system/slice.ts";
import { type Strategy, withTableau } from "../../trusted/paths.ts";
import { FALSE, type Invariant, type System, type Term, type Trace } from "../../trusted/terms.ts";

export interface Tools {
  readonly newSolver: SolverFactory;
  /** Those that may work on derived systems. All of them by default. */
  readonly engines?: readonly string[];
}

export interface Question extends Tools {
  readonly system: System;
  /** What the path is to satisfy: the negation of a property. */
  readonly wanted: Term;
  /** The system with the tableau of `wanted`. It has a fair path just if the answer is yes. */
  readonly product: System;
}

export interface Lasso {
  readonly trace: Trace;
  /** The step to which the last one returns. */
  readonly loop: number;
}

/** The invariant is over a product with its rounds and these ranks. It implies that they fall. */
export interface Ranking {
  readonly ranks: readonly Term[];
  readonly invariant: Invariant;
}

export interface Winning {
  readonly strategy: Strategy;
  /** Over the driven system. It implies that each step is legal. */
  readonly invariant: Invariant;
  /** Absent where any path will do. It assumes the conjuncts `assumed` of the invariant. */
  readonly paths?: Ranking;
  readonly assumed: readonly Term[];
  /** The start of the path. */
  readonly sample?: { readonly trace: Trace; readonly repeats?: Repetition };
}

export type Answer =
  | ({ readonly kind: "ranking" } & Ranking)
  | ({ readonly kind: "lasso" } & Lasso)
  | ({ readonly kind: "strategy" } & Winning);

/** The part of a system that bears on a formula. What is shown of it holds of the whole, but a lasso. */
export function partFor(system: System, formula: Term): System {
  return slice({ ...system, properties: [{ name: "", kind: "ltl", term: FALSE, formula }] });
}

export function questionOf(system: System, wanted: Term, { newSolver, engines }: Tools): Question {
  return { newSolver, engines, system, wanted, product: withTableau(system, wanted) };
}

export function justiceOf({ fairness }: System): readonly Term[] {
  return fairness?.justice ?? [];
}

/** The system with these invariants to settle. */
export function asking(system: System, ...terms: Term[]): System {
  const properties = terms.map((term, i) => ({ name: `${i}`, kind: "invariant" as const, term }));
  return { ...system, fairness: undefined, properties };
}
