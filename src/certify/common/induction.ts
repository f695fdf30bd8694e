import type { Task } from "../../runtime/task.ts";
import { refute } from "../../solvers/smt/refute.ts";
import { refuteInParts } from "../../solvers/smt/refute-in-parts.ts";
import { printConjuncts } from "../../system/print-conjuncts.ts";
import { hasNonlinearTerms } from "../../system/smtlib.ts";
import { isArray } from "../../system/values.ts";
import { type Induction, readConjuncts } from "../../trusted/checker.ts";
import {
  type Invariant,
  obligations,
  type System,
  stepVariables,
  type Term,
} from "../../trusted/terms.ts";

export interface ProvedInduction {
  readonly claim: Induction;
  readonly files: ReadonlyMap<string, string>;
}

/** Proves base, step and implication. The names of the files start with `prefix`. */
export function* proveInduction(
  system: System,
  { k, conjuncts }: Invariant,
  goal: Term,
  prefix = "",
): Task<ProvedInduction | { readonly failure: string }> {
  const claim = {
    k,
    conjuncts: `${prefix}invariant.smt2`,
    base: `${prefix}base.tesc`,
    step: `${prefix}step.tesc`,
    implication: `${prefix}implication.tesc`,
  };
  const text = printConjuncts(system, conjuncts);
  const files = new Map([[claim.conjuncts, text]]);
  // A proof names terms by their place, so it must be about the terms as the checker reads them.
  const asRead = { k, conjuncts: readConjuncts(system, text, claim.conjuncts) };
  const hypotheses = obligations(system, asRead, goal);
  // A relation ties every part to the others, the witness for two arrays lasts only for its branch,
  // and products are taken case by case already.
  const isLoose =
    !system.bare && !stepVariables(system).some(isArray) && !hasNonlinearTerms(system);
  for (const part of ["base", "step", "implication"] as const) {
    const result = yield* (isLoose ? refuteInParts : refute)(hypotheses[part]);
    if ("failure" in result) {
      const how = result.failure === "satisfiable" ? "does not hold" : "could not be proved";
      return { failure: `the ${part} obligation ${how}` };
    }
    files.set(claim[part], result.proof);
  }
  return { claim, files };
}
