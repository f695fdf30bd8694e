import type { Range } from "../trusted/ctl.ts";
import type { System, Term } from "../trusted/terms.ts";
import { conjunctsOf } from "./relation.ts";

/** The variables that the assumptions hold between two numerals. */
export function statedRanges({ assumptions }: System): Map<Term, Range> {
  const [lows, highs] = [new Map<Term, bigint>(), new Map<Term, bigint>()];
  for (const { op, args } of conjunctsOf(assumptions.map(({ term }) => term))) {
    if ((op !== "<=" && op !== "<") || args[0].sort !== "Int") continue;
    const [a, b] = args;
    const gap = op === "<" ? 1n : 0n;
    if (a.value && !lows.has(b)) lows.set(b, a.value.n + gap);
    if (b.value && !highs.has(a)) highs.set(a, b.value.n - gap);
  }
  const ranges = new Map<Term, Range>();
  for (const [term, low] of lows) {
    const high = highs.get(term);
    if (high !== undefined && low <= high) ranges.set(term, { low, high });
  }
  return ranges;
}
