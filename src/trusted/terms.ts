// What the producer takes from the checker: its terms, its systems, and the obligations that a
// proof must match. The checker's package does not export these.

export type {
  Pairing,
  Products,
  ProvedNode,
  Runs,
} from "../../checker/src/claims/common/findings.ts";
export { listed } from "../../checker/src/command/two-models.ts";
export * from "../../checker/src/formulas.ts";
export { congruence, meaning } from "../../checker/src/kernel/axioms.ts";
export { denial, summands } from "../../checker/src/kernel/linear.ts";
export * as Q from "../../checker/src/kernel/rational.ts";
export { rebuild } from "../../checker/src/kernel/term.ts";
export { instantiate, substitution, subterms } from "../../checker/src/kernel/traverse.ts";
export type * from "../../checker/src/label.ts";
export { LIMITS } from "../../checker/src/limits.ts";
export { valueTerm } from "../../checker/src/methods/constants.ts";
export { scopeOf } from "../../checker/src/methods/lemmas.ts";
export * from "../../checker/src/methods/obligations.ts";
export type { Trace, Value } from "../../checker/src/methods/replay.ts";
export {
  callText,
  formatValue,
  operate,
  parseValue,
  replay,
} from "../../checker/src/methods/replay.ts";
export {
  type ArrayValue,
  arrayOf,
  isArrayValue,
  sameValue,
} from "../../checker/src/methods/values.ts";
export type { Problem } from "../../checker/src/problem.ts";
export { mentioning } from "../../checker/src/readers/mentioning.ts";
export * from "../../checker/src/refusal.ts";
export { describeRuns } from "../../checker/src/report/runs.ts";
export * from "../../checker/src/roots.ts";
export { parseSexprs, type Sexpr } from "../../checker/src/sexpr.ts";
export * from "../../checker/src/system.ts";
export * from "../../checker/src/temporal.ts";
export { VERSION } from "../../checker/src/version.ts";
export * from "../../checker/src/well-formed.ts";
