import { checkInduction, checkVerdicts, type Findings } from "../claims.ts";
import type { Certificate } from "../files.ts";
import { definitionalForm, frontEndObserver } from "../front-end.ts";
import { demand, inFile } from "../refusal.ts";
import type { Model } from "../system.ts";
import { readVmt } from "../vmt.ts";

/** The invariant is proved of a translation, and carried from there to the source. */
export function checkClaims(certificate: Certificate, models: readonly Model[]): Findings {
  const { frontEnd } = certificate.manifest.claims;
  demand(frontEnd, "there is no front-end claim");
  const name = frontEnd.system;
  const vmt = readVmt({ name, text: certificate.read(name), properties: [] });
  const translation = inFile(name, () => definitionalForm(vmt));
  const observer = frontEndObserver(translation, models[0], frontEnd.wiring);
  checkInduction(certificate.read, frontEnd, observer, observer.properties[0].term);
  return { models, ...checkVerdicts(certificate, models[0], translation) };
}
