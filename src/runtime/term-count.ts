import { symbol } from "../trusted/terms.ts";

let probes = 0;

/** How many terms this thread has made: ids count up from 1. */
export function termsMade(): number {
  return symbol(`|probe ${probes++}`, "Bool").id;
}
