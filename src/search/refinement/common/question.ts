// What the searches for a refinement are asked, and what they answer.
import type { SolverFactory } from "../../../solvers/common/solver.ts";
import type { Strategy } from "../../../trusted/paths.ts";
import type { Inclusion, Sides } from "../../../trusted/refinement.ts";
import type { Invariant, Term, Trace } from "../../../trusted/terms.ts";
import type { Files } from "../../bdd/ctl/proof.ts";

export interface Means {
  readonly newSolver: SolverFactory;
  readonly engines: readonly string[];
  /** False where no certificate is wanted. */
  readonly certifying: boolean;
}

export interface Question extends Means {
  readonly inclusion: Inclusion;
  readonly sides: Sides;
  /** A guess at how the two states correspond, over `sides`. Choices are made so as to keep it. */
  readonly relation?: Term;
  /** Other guesses at invariants, over `sides`. */
  readonly hints: readonly Term[];
  /** Whether some run is known to be unmatched, so that no lemma is worth guessing. */
  readonly isFailing?: boolean;
}

/** That a property holds. Sets are proved as they are found, unless no certificate is wanted. */
export type Proof = { readonly invariant: Invariant } | { readonly sets: Files | undefined };

export interface Run {
  readonly trace: Trace;
  readonly shortest: boolean;
}

/** A run is of the implementation as its reader gives it, and only its last step is unmatched. */
export type Answer =
  | { readonly kind: "follows"; readonly strategy: Strategy; readonly proof: Proof }
  | ({ readonly kind: "unmatched" } & Run)
  | { readonly kind: "no strategy" };
