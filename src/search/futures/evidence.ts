// What the board is told of a check that asks what can follow a step.
import type { Way } from "../../trusted/inspection.ts";
import type { Invariant, Term, Trace } from "../../trusted/terms.ts";
import type { Files } from "../bdd/ctl/proof.ts";
import type { Evidence } from "../common/engine.ts";

export const INSPECTION = "inspection";

/** Why a formula holds at every step. Sets have no files where no certificate is wanted. */
export type Proof = { readonly invariant: Invariant } | { readonly sets: Files | undefined };

export interface Answer {
  /** Where the check fails: a run to a step that is stuck, or trapped. */
  readonly trace?: Trace;
  readonly cases?: Way & { readonly tables: readonly Term[] };
  /** That the cases cover each step, that the trap is one, or else of the check itself. Cases that cover any step at all need none. */
  readonly proof?: Proof;
}

interface Data {
  readonly trace?: Trace;
  readonly cases?: Omit<Way, "ranks"> & { readonly ranks: number; readonly tables: number };
  readonly proof?: { readonly k: number } | { readonly sets: Files | undefined };
}

export function evidenceOf({ trace, cases, proof }: Answer): Evidence {
  const invariant = proof && "invariant" in proof ? proof.invariant : undefined;
  const data: Data = {
    trace,
    cases: cases && { ...cases, ranks: cases.ranks.length, tables: cases.tables.length },
    proof: proof && "invariant" in proof ? { k: proof.invariant.k } : proof,
  };
  const terms = [cases?.ranks, cases?.tables, invariant?.conjuncts].flatMap((some) => some ?? []);
  return { claim: INSPECTION, holds: !trace, terms, data };
}

export function answerOf(evidence: Evidence): Answer {
  const { trace, cases, proof } = evidence.data as Data;
  const terms = [...evidence.terms];
  const [ranks, tables] = [cases?.ranks, cases?.tables].map((count = 0) => terms.splice(0, count));
  return {
    trace,
    cases: cases && { ...cases, ranks, tables },
    proof: proof && "k" in proof ? { invariant: { k: proof.k, conjuncts: terms } } : proof,
  };
}
