// A strategy as a list of equations. Whatever the given variables are, the equations have a solution.
import type { Term } from "../../formulas.ts";
import { subterms } from "../../kernel/traverse.ts";
import { demand } from "../../refusal.ts";
import { isVariable } from "../../well-formed.ts";
import { bitsOf, type Structure } from "./structure.ts";

/**
 * Each equation must set one of the `free` variables, or one bit of it if it is bounded, for the
 * first time, from the `given` variables and from what is set before it.
 */
export function demandSolvable(
  { ranges }: Structure,
  equations: readonly Term[],
  free: readonly Term[],
  given: Iterable<Term>,
): void {
  const unset = new Set(
    free.flatMap((variable) => {
      const range = ranges.get(variable);
      return range ? bitsOf(variable, range) : [variable];
    }),
  );
  const known = new Set(given);
  const unknown = (terms: readonly Term[]): Term[] => terms.filter((term) => !known.has(term));
  for (const { op, args } of equations) {
    demand(op === "=", "a choice is not an equation");
    const [target, value] = args;
    demand(unset.delete(target), "a choice sets what is not free, or is set already");
    for (const term of subterms(unknown([value]), ({ args }) => unknown(args))) {
      demand(!isVariable(term), `a choice depends on ${term.name}, which is not set before it`);
      known.add(term);
    }
    known.add(target);
  }
}
