// A temporal formula is a Boolean term in which these operators may stand. No system holds one
// anywhere else, and no proof sees one.
import { symbol, type Term } from "./formulas.ts";
import { subterms } from "./kernel/traverse.ts";

/** As in SMV. `A` and `E` quantify over the fair paths from a state: `AG p` is `A(G(p))`. */
export type UnaryOperator = "X" | "F" | "G" | "Y" | "Z" | "H" | "O" | "A" | "E";
export type BinaryOperator = "U" | "V" | "S" | "T";
export type TemporalOperator = UnaryOperator | BinaryOperator;

/** An operator is a function whose name starts so, and no text can declare such a name. */
const PREFIX = "|temporal.";

export function temporal(operator: TemporalOperator, ...args: Term[]): Term {
  return symbol(PREFIX + operator, "Bool", args);
}

/** The operator at the head of a term, if it has one. */
export function temporalOperatorOf({ op, name }: Term): TemporalOperator | undefined {
  const isTemporal = op === "symbol" && name.startsWith(PREFIX);
  return isTemporal ? (name.slice(PREFIX.length) as TemporalOperator) : undefined;
}

/** The subterms that hold an operator, each after its arguments. */
export function temporalParts(roots: readonly Term[]): Set<Term> {
  const parts = new Set<Term>();
  for (const term of subterms(roots)) {
    if (temporalOperatorOf(term) || term.args.some((arg) => parts.has(arg))) parts.add(term);
  }
  return parts;
}

/** The largest parts of the formulas that hold no operator. Each is about one step. */
export function atomsOf(formulas: readonly Term[]): Term[] {
  const parts = temporalParts(formulas);
  const all = [...formulas, ...[...parts].flatMap(({ args }) => args)];
  return [...new Set(all)].filter((term) => !parts.has(term));
}
