// Terms, built with the constants folded.
import * as plain from "../../formulas.ts";
import { apply, FALSE, type Term, TRUE } from "../../formulas.ts";

export function truth(holds: boolean): Term {
  return holds ? TRUE : FALSE;
}

export function isConstant(term: Term): boolean {
  return term.value !== undefined || term === TRUE || term === FALSE;
}

export function not(term: Term): Term {
  if (isConstant(term)) return truth(term === FALSE);
  return term.op === "not" ? term.args[0] : plain.not(term);
}

export function and(parts: readonly Term[]): Term {
  if (parts.includes(FALSE)) return FALSE;
  return plain.and([...new Set(parts)].filter((part) => part !== TRUE));
}

export function or(parts: readonly Term[]): Term {
  if (parts.includes(TRUE)) return TRUE;
  return plain.or([...new Set(parts)].filter((part) => part !== FALSE));
}

export function ite(condition: Term, yes: Term, no: Term): Term {
  if (condition === TRUE || yes === no) return yes;
  if (condition === FALSE) return no;
  if (yes === TRUE) return or([condition, no]);
  if (yes === FALSE) return and([not(condition), no]);
  if (no === TRUE) return or([not(condition), yes]);
  if (no === FALSE) return and([condition, yes]);
  return plain.ite(condition, yes, no);
}

/** An integer beside a real is taken as a real. */
export function alike(terms: readonly Term[]): readonly Term[] {
  if (terms.every(({ sort }) => sort !== "Real")) return terms;
  return terms.map(toReal);
}

export function toReal(term: Term): Term {
  return term.sort === "Int" ? apply("to_real", [term]) : term;
}

export function equal(left: Term, right: Term): Term {
  const [a, b] = alike([left, right]);
  if (a === b || (isConstant(a) && isConstant(b))) return truth(a === b);
  if (isConstant(a)) return equal(b, a);
  if (b === TRUE || b === FALSE) return b === TRUE ? a : not(a);
  return plain.equal(a, b);
}

export function compare(op: "<" | "<=", left: Term, right: Term): Term {
  const [a, b] = alike([left, right]);
  if (!a.value || !b.value) return apply(op, [a, b]);
  return truth(a.value.n * b.value.d < b.value.n * a.value.d || (op === "<=" && a === b));
}

export function between(low: bigint, term: Term, high: bigint): Term {
  return and([compare("<=", plain.integer(low), term), compare("<=", term, plain.integer(high))]);
}
