// What a system says of its machine words.
import { type Assumption, rootsOf, type System, subterms, type Term } from "../trusted/terms.ts";

/** Those that restrict the runs: all but the ranges of words. */
export function statedAssumptions({ assumptions }: System): Assumption[] {
  return assumptions.filter(({ typing }) => !typing);
}

/** Whether the words of a system are only added, scaled and compared, or are also taken apart. */
export type WordUse = "none" | "counters" | "bits";

const uses = new WeakMap<System, WordUse>();

function takesApart({ op, args }: Term): boolean {
  return op === "div" || op === "mod" || (op === "*" && !args.some(({ value }) => value));
}

export function wordUseOf(system: System): WordUse {
  if (!uses.has(system)) {
    const hasWords = system.assumptions.some(({ typing }) => typing);
    const isBitwise = hasWords && subterms(rootsOf({ ...system, streams: [] })).some(takesApart);
    uses.set(system, isBitwise ? "bits" : hasWords ? "counters" : "none");
  }
  return uses.get(system) as WordUse;
}
