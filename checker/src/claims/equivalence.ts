import { checkTrace, checkVerdicts, type Findings } from "../claims.ts";
import { equivalenceObserver } from "../equivalence.ts";
import type { Certificate } from "../files.ts";
import { FALSE } from "../formulas.ts";
import { demand } from "../refusal.ts";
import type { Model } from "../system.ts";

/** The verdicts are about the observer of the two models. */
export function checkClaims(certificate: Certificate, models: readonly Model[]): Findings {
  const { equivalence, frontEnd, invariant } = certificate.manifest.claims;
  demand(equivalence && !frontEnd, "an equivalence has no front-end claim");
  const observer = equivalenceObserver(models[0], models[1], equivalence);
  const { system } = observer;
  // Two models with no common first step would agree on everything.
  if (invariant) {
    const { witness } = equivalence;
    demand(witness !== undefined, "an equivalence needs a witness of a common first step");
    checkTrace(certificate.read, witness, system, FALSE);
  }
  return { models, observer, ...checkVerdicts(certificate, system) };
}
