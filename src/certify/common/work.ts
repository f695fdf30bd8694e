// What the kinds of claim work on. Certifying goes in rounds: each turns what is settled by then
// into a certificate, and a kind keeps its unfinished work for the next.
import type { Checked, Diagnostic, PropertyResult } from "../../results/report.ts";
import type { Task } from "../../runtime/task.ts";
import type { Counterexample, Evidence } from "../../search/common/engine.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import type { Vmt } from "../../system/print-vmt.ts";
import type { Invariant, Model, Term } from "../../trusted/terms.ts";
import type { Claims } from "../write/draft.ts";
import type { Setback } from "./attempt.ts";
import type { Clock } from "./clock.ts";
import type { Subject } from "./subject.ts";

export interface Round {
  /** Absent where no certificate is wanted. */
  readonly target?: { readonly directory: string; readonly out: string };
  readonly minimize: boolean;
  /** Milliseconds for each part that may be slow. What is not done by then waits a round. */
  readonly portion: number;
  /** Milliseconds until the time limit. */
  readonly remaining: number;
}

/** A part of a certificate that the checker accepts or rejects as one. */
export interface Part {
  /** The properties that it settles. */
  readonly properties: readonly number[];
  /** Its fields of the manifest. A list is joined to an earlier part's; anything else replaces it. */
  readonly claims: (nameOf: (property: number) => string) => Claims;
  /** A rejection that names one of these files is blamed on this part. */
  readonly files: ReadonlyMap<string, string>;
  /** For the report: its invariant as found and as claimed, by default over the searched system. */
  readonly invariant?: {
    readonly before: Invariant;
    readonly after: Invariant;
    readonly system?: Model;
  };
  /** Whether it shows that the subject has a fair path. */
  readonly hasPath?: boolean;
  /** For the report: the ranks of its one property, and their lemmas. */
  readonly ranking?: { readonly ranks: readonly Term[]; readonly invariant: Invariant };
  /** What the checker's reason means for the properties, where the default does not say it well. */
  readonly rejected?: (reason: string) => Setback;
}

/** One round, as its stages fill it in. */
export interface Work {
  readonly round: Round;
  /** The properties that `found` proves, less those that have to wait. */
  valid: readonly number[];
  readonly found: Invariant;
  /** Whether `found` has no lemma but those of an earlier run's certificate. */
  readonly isRecalled: boolean;
  readonly refuted: ReadonlyMap<number, Counterexample>;
  evidence: ReadonlyMap<number, Evidence>;
  parts: Part[];
  /** By property: what its result says besides the verdict. */
  readonly details: Map<number, Partial<PropertyResult>>;
  readonly setbacks: Map<number, Setback>;
  readonly warnings: Diagnostic[];
  /** Whether the checker has accepted `parts`. */
  accepted: boolean;
  /** What its report then says besides the verdicts. */
  checked?: Checked;
  /** In a comparison with a bare relation: whether each model's runs are all runs of the other. */
  inclusions?: readonly PropertyResult[];
  /** A fault in a part that settles no property. */
  fault?: string;
  error?: Diagnostic;
  /** Whether another round may give more, with no new verdict. */
  unfinished: boolean;
}

export interface Context {
  readonly subject: Subject;
  /** The system that the checker derives from the source. */
  readonly reference: Model;
  /** The searched system, as the certificate has it. */
  readonly systemText: () => Vmt;
  /** The solver that the engines ask. */
  readonly newSolver: SolverFactory;
  readonly clock: Clock;
}

/** Turns what the search has found into one kind of claim. It lives as long as its thread's job. */
export interface Claimant {
  minimize?(work: Work): Task;
  /** Adds a part for what it has proved, and a setback for what it never will. */
  prove(work: Work): Task;
}

/** The properties that hold, by `found` or by evidence of their own. */
export function holding({ valid, evidence }: Work): number[] {
  return [...valid, ...[...evidence].flatMap(([property, { holds }]) => (holds ? property : []))];
}

export const NO_FAIR_PATH =
  "the model has no fair path, so every temporal property holds for no good reason";

export function setBack(work: Work, properties: Iterable<number>, setback: Setback): void {
  for (const property of properties) work.setbacks.set(property, setback);
}
