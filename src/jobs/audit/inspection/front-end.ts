import {
  definitionalForm,
  type Findings,
  frontEndObserver,
  readConjuncts,
  readVmt,
} from "../../../trusted/checker.ts";
import type { Certificate } from "../../../trusted/files.ts";
import type { Invariant, System } from "../../../trusted/terms.ts";

/** The observer and the invariant of an accepted front-end claim, as the checker built them. */
export function frontEndOf(
  { manifest, read }: Certificate,
  findings: Findings,
): { readonly observer: System; readonly invariant: Invariant } | undefined {
  const claim = manifest.claims.frontEnd;
  if (!claim) return undefined;
  const translation =
    findings.invariant?.system ??
    definitionalForm(readVmt({ name: claim.system, text: read(claim.system), properties: [] }));
  const observer = frontEndObserver(translation, findings.models[0], claim.wiring);
  const conjuncts = readConjuncts(observer, read(claim.conjuncts), claim.conjuncts);
  return { observer, invariant: { k: claim.k, conjuncts } };
}
