// Answers that rest on sets of states, with the one proof that they are right.
import type { Certificate } from "../../certificate/files.ts";
import { type Filled, optional, text } from "../../certificate/shapes.ts";
import { or } from "../../formulas.ts";
import { checkProof } from "../../proof.ts";
import { demand, inFile } from "../../refusal.ts";
import type { System } from "../../system.ts";
import { type Derivation, readDerivation } from "./derivation.ts";
import { answersObligation, type Question } from "./obligation.ts";
import { boundsViolations, structureOf, unstatedIn } from "./structure.ts";

/** The fields of a manifest that give a derivation. */
export const DERIVATION = { derivation: text, terms: text, bounds: optional(text), proof: text };

export type DerivationFiles = Filled<typeof DERIVATION>;

/** Returns the derivation only if its answers to the questions are right. */
export function checkDerivation(
  read: Certificate["read"],
  claim: DerivationFiles,
  system: System,
  questions: readonly Question[],
): Derivation {
  const [json, terms] = [claim.derivation, claim.terms].map((file) => ({ file, text: read(file) }));
  const derivation = readDerivation(system, json, terms);
  const structure = inFile(json.file, () => structureOf(system, derivation.bounds));
  if (unstatedIn(structure).size > 0) {
    demand(claim.bounds !== undefined, `the bounds of ${json.file} have no proof`);
    checkProof([or(boundsViolations(structure))], read(claim.bounds), claim.bounds);
  }
  const hypotheses = inFile(json.file, () => answersObligation(structure, questions, derivation));
  checkProof(hypotheses, read(claim.proof), claim.proof);
  return derivation;
}
