// The parts of the checker that read files and check claims. terms.ts has what is cheap to load.

export { charactersOf, decode } from "../../checker/src/certificate/decoding.ts";
export {
  accessing,
  type Certificate,
  openCertificate,
  sha256,
} from "../../checker/src/certificate/files.ts";
export { demandOneReading } from "../../checker/src/certificate/line-ends.ts";
export type { Claims, Manifest } from "../../checker/src/certificate/manifest.ts";
export { FORMAT, parseManifest } from "../../checker/src/certificate/manifest.ts";
export type { Pair } from "../../checker/src/certificate/pairs.ts";
export { certificatesUnder, type Tree, walk } from "../../checker/src/certificate/tree.ts";
export { check, prepareCheck } from "../../checker/src/check.ts";
export type { Derivation, Findings } from "../../checker/src/claims/common/findings.ts";
export { failureAfter } from "../../checker/src/claims/deep/deep.ts";
export { examine } from "../../checker/src/claims/examine.ts";
export { definitionalForm, frontEndObserver } from "../../checker/src/claims/front-end/observer.ts";
export { CLAIMS, type ClaimName } from "../../checker/src/claims/names.ts";
export { withGuesses } from "../../checker/src/claims/prophecy/prophecy.ts";
export {
  type Comparison,
  equivalenceObserver,
  type Observer,
  pairName,
} from "../../checker/src/equivalence.ts";
export { typesOfFreeValues } from "../../checker/src/free-types.ts";
export { loadReader } from "../../checker/src/languages.ts";
export { metered, spend } from "../../checker/src/limits.ts";
export { type Ranking, startingIn } from "../../checker/src/methods/all-paths.ts";
export { isWithin, withStepCounter } from "../../checker/src/methods/counter.ts";
export {
  holdsOnLasso,
  replayFairLasso,
  valuesOnLasso,
} from "../../checker/src/methods/fair-lasso.ts";
export type { Induction } from "../../checker/src/methods/induction.ts";
export { replayLasso } from "../../checker/src/methods/lasso.ts";
export { readConjuncts } from "../../checker/src/methods/lemmas.ts";
export { hasStateInit, pathFormulaOf } from "../../checker/src/methods/linear-form.ts";
export { fairnessFormulas, normalForm } from "../../checker/src/methods/normal-form.ts";
export * from "../../checker/src/methods/rank.ts";
export { pathsToShow, stoppedAt, wantedOf } from "../../checker/src/methods/some-path.ts";
export {
  type Driven,
  drive,
  readStrategy,
  type Strategy,
} from "../../checker/src/methods/strategy.ts";
export { withTableau } from "../../checker/src/methods/tableau.ts";
export { withFormulas } from "../../checker/src/readers/formulas/read.ts";
export { conclude } from "../../checker/src/report/conclude.ts";
export {
  demandExpected,
  findInclude,
  VMT_ANNOTATION,
} from "../../checker/src/report/expectations.ts";
export type {
  CheckedModel,
  CheckOptions,
  CheckReport,
  Conclusion,
} from "../../checker/src/report/report.ts";
export { VERSION } from "../../checker/src/version.ts";
export { readVmt } from "../../checker/src/vmt.ts";
