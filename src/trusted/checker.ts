// The parts of the checker that read files and check claims. terms.ts has what is cheap to load.
export {
  type CheckOptions,
  type CheckReport,
  check,
  conclude,
  prepareCheck,
} from "../../checker/src/check.ts";
export { examine, type Findings } from "../../checker/src/claims.ts";
export { equivalenceObserver, type Observer, pairName } from "../../checker/src/equivalence.ts";
export { findInclude } from "../../checker/src/expectations.ts";
export {
  accessing,
  type Certificate,
  decode,
  openCertificate,
  sha256,
} from "../../checker/src/files.ts";
export { definitionalForm, frontEndObserver } from "../../checker/src/front-end.ts";
export { loadReader } from "../../checker/src/languages.ts";
export { readConjuncts } from "../../checker/src/lemmas.ts";
export { metered, spend } from "../../checker/src/limits.ts";
export type { Comparison, Induction, Manifest, Pair } from "../../checker/src/manifest.ts";
export { FORMAT, parseManifest } from "../../checker/src/manifest.ts";
export { VERSION } from "../../checker/src/version.ts";
export { readVmt } from "../../checker/src/vmt.ts";
