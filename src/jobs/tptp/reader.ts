// The checker's TPTP reader. It is kept out of trusted/checker.ts, which every command loads.
export { Parser } from "../../../checker/src/readers/tptp/parser.ts";
export { readTptp, type Statement } from "../../../checker/src/readers/tptp/read.ts";
