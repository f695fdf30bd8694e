// The observer that the checker derives from two models.
export {
  type Comparison,
  equivalenceObserver,
  type Observer,
  pairName,
} from "../../checker/src/equivalence.ts";
export { typesOfFreeValues } from "../../checker/src/free-types.ts";
