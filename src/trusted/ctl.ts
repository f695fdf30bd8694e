// The checker's layer for CTL, which only the BDD engine and its claims load.

export type { Entry } from "../../checker/src/claims/ctl/ctl.ts";
export * from "../../checker/src/claims/ctl/derivation.ts";
export * from "../../checker/src/claims/ctl/normal-form.ts";
export * from "../../checker/src/claims/ctl/obligation.ts";
export type { Phase } from "../../checker/src/claims/ctl/rules.ts";
export * from "../../checker/src/claims/ctl/structure.ts";
