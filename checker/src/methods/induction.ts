// An invariant, with the three proofs that it is one.
import type { Certificate } from "../certificate/files.ts";
import { count, type Filled, text } from "../certificate/shapes.ts";
import type { Term } from "../formulas.ts";
import { checkProof } from "../proof.ts";
import { inFile } from "../refusal.ts";
import type { System } from "../system.ts";
import { readConjuncts } from "./lemmas.ts";
import { type Invariant, obligations } from "./obligations.ts";

/** The fields of a manifest that give one. */
export const INDUCTION = { k: count, conjuncts: text, base: text, step: text, implication: text };

export type Induction = Filled<typeof INDUCTION>;

type Read = Certificate["read"];

/** Returns the invariant only if it holds of the system `of`, and implies `goal`. */
export function checkInduction(read: Read, claim: Induction, of: System, goal: Term): Invariant {
  const file = claim.conjuncts;
  const invariant = { k: claim.k, conjuncts: readConjuncts(of, read(file), file) };
  const hypotheses = inFile(file, () => obligations(of, invariant, goal));
  for (const part of ["base", "step", "implication"] as const) {
    checkProof(hypotheses[part], read(claim[part]), claim[part]);
  }
  return invariant;
}
