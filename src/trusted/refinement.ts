// The checker's layer for refinement, and for the runs that only one of two models has.
export * from "../../checker/src/claims/refinement/follower.ts";
export { inclusionOf } from "../../checker/src/claims/refinement/inclusions.ts";
export * from "../../checker/src/claims/refinement/pairing.ts";
export {
  premisesOf,
  subjectFor,
  withErrorAsPremise,
} from "../../checker/src/claims/refinement/refinement.ts";
export { type Safety, systemForSets } from "../../checker/src/claims/refinement/safety.ts";
export * from "../../checker/src/claims/refinement/unmatched.ts";
export type { Link } from "../../checker/src/observer.ts";
