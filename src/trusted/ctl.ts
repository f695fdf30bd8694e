// The checker's layer for CTL, which only the BDD engine and its claims load.

export type { DerivationFiles } from "../../checker/src/methods/sets/check.ts";
export * from "../../checker/src/methods/sets/derivation.ts";
export * from "../../checker/src/methods/sets/normal-form.ts";
export * from "../../checker/src/methods/sets/obligation.ts";
export type { Phase } from "../../checker/src/methods/sets/rules.ts";
export * from "../../checker/src/methods/sets/structure.ts";
