// The checker's layer for inspections.

export { hasValue, streamNamed } from "../../checker/src/claims/constraints/constraints.ts";
export * from "../../checker/src/claims/inspection/cases.ts";
export * from "../../checker/src/claims/inspection/checks.ts";
export * from "../../checker/src/claims/inspection/futures.ts";
export type { Entry } from "../../checker/src/claims/inspection/inspection.ts";
export { loadOutliner } from "../../checker/src/claims/inspection/outlines.ts";
export { questionAbout } from "../../checker/src/claims/inspection/sets.ts";
export type { Outline, Transition } from "../../checker/src/readers/outline.ts";
