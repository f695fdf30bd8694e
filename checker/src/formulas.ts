// All that a reader sees of the kernel: ways to build well-sorted terms, and no proof rule.
import { rational } from "./kernel/rational.ts";
import { apply, FALSE, numeral, type Term, TRUE } from "./kernel/term.ts";

export { parseRational, type Rational, rational } from "./kernel/rational.ts";
export { arraySort, elementOf, type Operator, type Sort } from "./kernel/sorts.ts";
export type { Term } from "./kernel/term.ts";
export { apply, bound, equal, FALSE, not, numeral, symbol, TRUE } from "./kernel/term.ts";
export { substitution, subterms } from "./kernel/traverse.ts";

/** The conjunction: `true` of no parts, and of one part that part. */
export function and(parts: readonly Term[]): Term {
  return parts.length > 1 ? apply("and", parts) : (parts[0] ?? TRUE);
}

export function or(parts: readonly Term[]): Term {
  return parts.length > 1 ? apply("or", parts) : (parts[0] ?? FALSE);
}

export function implies(premise: Term, conclusion: Term): Term {
  return apply("=>", [premise, conclusion]);
}

export function ite(condition: Term, yes: Term, no: Term): Term {
  return apply("ite", [condition, yes, no]);
}

export function integer(value: bigint | number): Term {
  return numeral(rational(BigInt(value)), "Int");
}
