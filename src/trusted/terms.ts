// What the producer takes from the checker: its terms, its systems, and the obligations that a
// proof must match. The checker's package does not export these.
export * from "../../checker/src/formulas.ts";
export { congruence, meaning } from "../../checker/src/kernel/axioms.ts";
export { denial, summands } from "../../checker/src/kernel/linear.ts";
export * as Q from "../../checker/src/kernel/rational.ts";
export { rebuild } from "../../checker/src/kernel/term.ts";
export { instantiate, substitution, subterms } from "../../checker/src/kernel/traverse.ts";
export { scopeOf } from "../../checker/src/lemmas.ts";
export { LIMITS } from "../../checker/src/limits.ts";
export * from "../../checker/src/obligations.ts";
export * from "../../checker/src/refusal.ts";
export { parseSexprs, type Sexpr } from "../../checker/src/sexpr.ts";
export * from "../../checker/src/system.ts";
export type { Trace, Value } from "../../checker/src/trace.ts";
export { callText, formatValue, operate, parseValue, replay } from "../../checker/src/trace.ts";
export { VERSION } from "../../checker/src/version.ts";
export * from "../../checker/src/well-formed.ts";
