// What it takes to compare two enumerations by their labels, and not by their positions.
import { equal, integer, ite, type Term } from "./formulas.ts";
import type { Stream, System } from "./system.ts";

declare module "./system.ts" {
  interface System {
    /** As in SMV, an enumeration is a set of symbols, whose order means nothing. */
    readonly hasSymbols?: boolean;
  }
}

type Labelled = Pick<Stream, "labels">;

/** No label has this position. */
export const NO_LABEL = integer(-1);

/** The position in `to` of the label that `term` stands for in `from`. */
export function relabelled(term: Term, from: readonly string[], to: readonly string[]): Term {
  if (from.every((label, i) => label === to[i])) return term;
  return from.reduceRight((rest, label, i) => {
    const place = to.indexOf(label);
    return place < 0 ? rest : ite(equal(term, integer(i)), integer(place), rest);
  }, NO_LABEL);
}

/** In an equivalence: whether a model's labels have no order, and one of the two has all of the other's. */
export function goByLabel(models: readonly System[], a: Labelled, b: Labelled): boolean {
  if (!a.labels || !b.labels || !models.some(({ hasSymbols }) => hasSymbols)) return false;
  return new Set([...a.labels, ...b.labels]).size === Math.max(a.labels.length, b.labels.length);
}
