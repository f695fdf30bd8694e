// The features of a system: the variables that never change, and have finitely many values.
import { and, FALSE, integer, subterms, type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import type { Stream, System } from "../../system.ts";

/** The values of a Boolean one are 0 and 1. */
export interface Feature extends Pick<Stream, "labels" | "word"> {
  readonly variable: Term;
  readonly low: bigint;
  readonly high: bigint;
}

/** A value for each feature. */
export type Product = ReadonlyMap<Feature, bigint>;

const MOST_FEATURES = 1000;

/** By term: the first numeral that a conjunct of the assumptions puts below it, and above it. */
function boundsIn({ assumptions }: System): Record<"lows" | "highs", Map<Term, bigint>> {
  const [lows, highs] = [new Map<Term, bigint>(), new Map<Term, bigint>()];
  const assumed = and(assumptions.map(({ term }) => term));
  for (const { op, args } of subterms([assumed], (term) => (term.op === "and" ? term.args : []))) {
    if (op !== "<=" || args[0].sort !== "Int") continue;
    const [below, above] = args;
    if (below.value && !lows.has(above)) lows.set(above, below.value.n);
    if (above.value && !highs.has(below)) highs.set(below, above.value.n);
  }
  return { lows, highs };
}

export function featuresOf(system: System): Feature[] {
  const { lows, highs } = boundsIn(system);
  const streams = new Map(system.streams.map((stream) => [stream.name, stream]));
  const features = system.registers.flatMap(({ variable, first, next }): Feature[] => {
    if (first || next !== variable) return [];
    if (variable.sort === "Bool") return [{ variable, low: 0n, high: 1n }];
    const [low, high] = [lows.get(variable), highs.get(variable)];
    if (low === undefined || high === undefined || high < low) return [];
    const stream = streams.get(variable.name);
    const { labels, word } = stream?.term === variable ? stream : ({} as Partial<Stream>);
    return [{ variable, low, high, labels, word }];
  });
  demand(features.length <= MOST_FEATURES, `the features are over the limit of ${MOST_FEATURES}`);
  return features;
}

export function sizeOf({ low, high }: Pick<Feature, "low" | "high">): bigint {
  return high - low + 1n;
}

/** The system whose runs are those of one product. */
export function systemOfProduct(system: System, product: Product): System {
  const firsts = new Map<Term, Term>();
  for (const [{ variable }, value] of product) {
    if (variable.sort === "Bool") firsts.set(variable, value === 1n ? TRUE : FALSE);
    else firsts.set(variable, integer(value));
  }
  const registers = system.registers.map((register) => ({
    ...register,
    first: firsts.get(register.variable) ?? register.first,
  }));
  return { ...system, registers };
}
