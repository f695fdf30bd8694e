// What this folder takes from the checker's readers. It is not in checking.ts, which every run loads.
export { type Code, pieces, tokensIn, word } from "../../../checker/src/readers/llfsm/code.ts";
export { readMachine } from "../../../checker/src/readers/llfsm/index.ts";
export type { Entity } from "../../../checker/src/readers/vhdl/index.ts";
export type { Cell } from "../../../checker/src/readers/vhdl/run.ts";
export { type Token, tokenize } from "../../../checker/src/readers/vhdl/tokens.ts";
