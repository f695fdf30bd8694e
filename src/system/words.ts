// What a system says of its machine words.
import {
  type Assumption,
  rootsOf,
  type System,
  subterms,
  type Term,
  type WordType,
} from "../trusted/terms.ts";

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
    const hasWords = system.streams.some(({ word }) => word);
    const isBitwise = hasWords && subterms(rootsOf({ ...system, streams: [] })).some(takesApart);
    uses.set(system, isBitwise ? "bits" : hasWords ? "counters" : "none");
  }
  return uses.get(system) as WordUse;
}

/** For the term of a word that wraps a sum by cases: that sum, and the type that it wraps to. */
export function wrapOf({ op, args }: Term): { sum: Term; type: WordType } | undefined {
  const [sum, correction] = args;
  if (op !== "+" || args.length !== 2 || correction.op !== "ite") return undefined;
  const [test, first, rest] = correction.args;
  const second = rest.op === "ite" ? rest.args[1] : rest;
  const limit = test.op === "<=" && test.args[0] === sum ? test.args[1].value : undefined;
  if (!limit || !first.value || !second.value) return undefined;
  const modulus = first.value.n - second.value.n;
  const high = limit.n + first.value.n;
  const width = modulus.toString(2).length - 1;
  const signed = 2n * (high + 1n) === modulus;
  const fits = modulus > 1n && modulus === 1n << BigInt(width) && (signed || high + 1n === modulus);
  return fits ? { sum, type: { width, signed } } : undefined;
}
