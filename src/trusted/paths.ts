// The checker's constructions for infinite paths: tableaux, ranks, strategies and lassos.

export { boundedBy, stepFormulaOf } from "../../checker/src/claims/bounded/bounded.ts";
export { failureAfter } from "../../checker/src/claims/deep/deep.ts";
export { type Ranking, startingIn } from "../../checker/src/methods/all-paths.ts";
export { isWithin, withStepCounter } from "../../checker/src/methods/counter.ts";
export {
  holdsOnLasso,
  replayFairLasso,
  valuesOnLasso,
} from "../../checker/src/methods/fair-lasso.ts";
export { replayLasso } from "../../checker/src/methods/lasso.ts";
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
export { switchedOn } from "../../checker/src/switches.ts";
