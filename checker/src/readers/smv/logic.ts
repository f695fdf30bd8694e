// The Boolean connectives, and `case`. What is not needed to decide the value cannot go wrong.
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import type { Faults, Result } from "./results.ts";
import {
  anyOf,
  branch,
  fault,
  merged,
  strict,
  TEMPORAL,
  truthOf,
  under,
  usesOf,
} from "./results.ts";
import type { Site } from "./site.ts";
import { and, equal, not, or } from "./terms.ts";
import { boolean } from "./values.ts";

export const CONNECTIVES = new Set(["&", "|", "->", "<->", "xor", "xnor"]);

/**
 * An operand that is true, and free of faults, hides the faults of the others. A temporal formula
 * is read at other steps too, so it neither hides faults nor has its own hidden.
 */
function faultsOfOr(terms: readonly Term[], operands: readonly Result[], site: Site): Faults {
  const isTemporal = ({ uses }: Result): boolean => (uses & TEMPORAL) !== 0;
  const faultsOf = (some: readonly Result[]): Faults => merged(some.map(({ faults }) => faults));
  const lasting = faultsOf(operands.filter(isTemporal));
  const present = faultsOf(operands.filter((operand) => !isTemporal(operand)));
  if (present.size === 0) return lasting;
  const deciding = operands.map((operand, i) =>
    isTemporal(operand) ? FALSE : and([terms[i], not(anyOf(operand.faults))]),
  );
  return merged([under(not(or(deciding)), present, site), lasting]);
}

/** `&` and `|` take any number of operands, and the others two. */
export function connective(operands: readonly Result[], site: Site): Result {
  const sign = site.at.text;
  const terms = operands.map((operand) => truthOf(operand, site));
  const [a, b] = terms;
  if (sign === "xor") return strict(boolean(not(equal(a, b))), operands);
  if (sign === "xnor" || sign === "<->") return strict(boolean(equal(a, b)), operands);
  let disjuncts = sign === "->" ? [not(a), b] : terms;
  const term = sign === "&" ? and(terms) : or(disjuncts);
  if (sign === "&" && operands.some(({ faults }) => faults.size > 0)) disjuncts = terms.map(not);
  const faults = faultsOfOr(disjuncts, operands, site);
  return { value: boolean(term), faults, uses: usesOf(operands) };
}

/** `values` has one more than `guards` in `c ? a : b`, which has no gap. */
export function caseOf(
  guards: readonly Result[],
  terms: readonly Term[],
  values: readonly Result[],
  site: Site,
): Result {
  const chosen = branch(terms.slice(0, values.length - 1), values, site);
  const faults = [chosen.faults];
  let reached = TRUE;
  const lastFaulty = guards.findLastIndex((guard) => guard.faults.size > 0);
  for (let i = 0; i <= lastFaulty; i++) {
    faults.push(under(reached, guards[i].faults, site));
    reached = and([reached, not(terms[i])]);
  }
  if (values.length === guards.length) {
    faults.push(fault(not(or(terms)), "no condition of the case holds", site));
  }
  return { value: chosen.value, faults: merged(faults), uses: chosen.uses | usesOf(guards) };
}
