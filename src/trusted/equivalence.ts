// The observer that the checker derives from two models.
export {
  type Comparison,
  chosenRegisters,
  equivalenceObserver,
  type Observer,
  pairName,
} from "../../checker/src/equivalence.ts";
export { typesOfFreeValues } from "../../checker/src/free-types.ts";
export { overflowWidthOf } from "../../checker/src/overflow.ts";
export type { Entity } from "../../checker/src/readers/vhdl/index.ts";
