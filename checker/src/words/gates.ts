// Connectives that fold constants and equal operands, so that a mask or a shift costs no term.
import { apply, equal, FALSE, ite, not, type Term, TRUE } from "../formulas.ts";

export function invert(a: Term): Term {
  if (a === TRUE || a === FALSE) return a === TRUE ? FALSE : TRUE;
  return a.op === "not" ? a.args[0] : not(a);
}

export function both(a: Term, b: Term): Term {
  if (a === FALSE || b === FALSE) return FALSE;
  if (a === TRUE || a === b) return b;
  return b === TRUE ? a : apply("and", [a, b]);
}

export function either(a: Term, b: Term): Term {
  if (a === TRUE || b === TRUE) return TRUE;
  if (a === FALSE || a === b) return b;
  return b === FALSE ? a : apply("or", [a, b]);
}

export function differ(a: Term, b: Term): Term {
  if (a === b) return FALSE;
  if (a === FALSE || b === FALSE) return a === FALSE ? b : a;
  if (a === TRUE || b === TRUE) return invert(a === TRUE ? b : a);
  return not(equal(a, b));
}

export function select(condition: Term, yes: Term, no: Term): Term {
  if (condition === TRUE || yes === no) return yes;
  if (condition === FALSE) return no;
  if (yes === TRUE) return either(condition, no);
  if (yes === FALSE) return both(invert(condition), no);
  if (no === TRUE) return either(invert(condition), yes);
  return no === FALSE ? both(condition, yes) : ite(condition, yes, no);
}
