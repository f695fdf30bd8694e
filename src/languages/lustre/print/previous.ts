// A lemma speaks of registers, so most have `pre` on every stream. One `pre` around all says the same.
import { rebuild, subterms, type Term } from "../../../trusted/terms.ts";
import type { Naming } from "./naming.ts";

/**
 * A formula whose value at each step is that of `formula` at the next. There is one only if
 * `formula` has two or more `pre`, and nothing else that changes.
 */
export function oneStepEarlier(formula: Term, { streams, earlier }: Naming): Term | undefined {
  const moved = new Map<Term, Term>();
  let delays = 0;
  for (const term of subterms([formula])) {
    const before = earlier.get(term);
    const isVariable = term.op === "symbol" && term.args.length === 0;
    if (!before && (isVariable || streams.has(term))) return undefined;
    if (before && before !== term) delays++;
    const args = term.args.map((arg) => moved.get(arg) as Term);
    moved.set(term, before ?? (args.length > 0 ? rebuild(term, args) : term));
  }
  return delays > 1 ? moved.get(formula) : undefined;
}
