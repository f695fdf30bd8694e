// The parts of the checker that read models and check claims. terms.ts has what is cheap to load.
export { check, prepareCheck } from "../../checker/src/check.ts";
export type { Derivation, Findings } from "../../checker/src/claims/common/findings.ts";
export { examine } from "../../checker/src/claims/examine.ts";
export { definitionalForm, frontEndObserver } from "../../checker/src/claims/front-end/observer.ts";
export { CLAIMS, type ClaimName } from "../../checker/src/claims/names.ts";
export { withGuesses } from "../../checker/src/claims/prophecy/prophecy.ts";
export { loadReader } from "../../checker/src/languages.ts";
export { metered, spend } from "../../checker/src/limits.ts";
export type { Induction } from "../../checker/src/methods/induction.ts";
export { readConjuncts } from "../../checker/src/methods/lemmas.ts";
export { parseTrace } from "../../checker/src/methods/replay.ts";
export { watcher } from "../../checker/src/proof.ts";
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
export { Script } from "../../checker/src/smtlib.ts";
export { readVmt } from "../../checker/src/vmt.ts";
