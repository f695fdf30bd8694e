// The observer that the checker derives from two models.
export {
  type Comparison,
  choicesOfRegisters,
  chosenRegisters,
  equivalenceObserver,
  type Observer,
  pairName,
} from "../../checker/src/equivalence.ts";
export { typesOfFreeValues } from "../../checker/src/free-types.ts";
export { overflowWidthOf } from "../../checker/src/overflow.ts";
export { goByLabel } from "../../checker/src/paired-labels.ts";
export { typingsOf } from "../../checker/src/paired-words.ts";
export type { Entity } from "../../checker/src/readers/vhdl/index.ts";
