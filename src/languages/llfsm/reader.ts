// What this folder takes from the checker's readers. It is not in checking.ts, which every run loads.
export { type Code, clausesOf, tokensIn } from "../../../checker/src/readers/llfsm/code.ts";
export { readMachine } from "../../../checker/src/readers/llfsm/index.ts";
export { type Cell, type Entity, labelsOf } from "../../../checker/src/readers/vhdl/index.ts";
export {
  isIdentifier,
  type Token,
  tokenize,
  word,
} from "../../../checker/src/readers/vhdl/tokens.ts";
