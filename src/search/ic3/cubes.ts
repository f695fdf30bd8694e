// Cubes: conjunctions of literals over the registers, each a Boolean or a bound on a linear form.
import { keyOf, scale } from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { or, type Term } from "../../trusted/terms.ts";
import { differenceOf, type Linear, negation } from "../common/linear.ts";

export type Cube = readonly Term[];

/** form < 0 or form ≤ 0. Bounds with one `direction` differ only in how tight they are. */
export interface Inequality {
  readonly form: Linear;
  readonly strict: boolean;
  readonly direction: string;
}

const inequalities = new WeakMap<Term, Inequality | null>();

export function inequalityOf(literal: Term): Inequality | null {
  let known = inequalities.get(literal);
  if (known === undefined) {
    known = read(literal);
    inequalities.set(literal, known);
  }
  return known;
}

function read(literal: Term): Inequality | null {
  const negated = literal.op === "not";
  const atom = negated ? literal.args[0] : literal;
  if (atom.op !== "<" && atom.op !== "<=") return null;
  let form = scale(negated ? -1 : 1, differenceOf(atom));
  let strict = (atom.op === "<") !== negated;
  if (strict && atom.args[0].sort === "Int") {
    form = { ...form, constant: N.add(form.constant, 1) };
    strict = false;
  }
  return { form, strict, direction: keyOf({ ...form, constant: 0 }) };
}

function implies(a: Term, b: Term): boolean {
  if (a === b) return true;
  const y = inequalityOf(b);
  const x = y && inequalityOf(a);
  if (!x || x.direction !== y.direction) return false;
  return (N.compare(x.form.constant, y.form.constant) || Number(x.strict) - Number(y.strict)) >= 0;
}

/** Whether every state of `inner` is plainly in `outer`. */
export function contains(outer: Cube, inner: Cube): boolean {
  return outer.every((wanted) => inner.some((literal) => implies(literal, wanted)));
}

/** The cube without the bounds that a tighter one makes idle. */
export function tidy(cube: Cube): Term[] {
  const distinct = [...new Set(cube)];
  return distinct.filter((a) => !distinct.some((b) => a !== b && implies(b, a)));
}

export function clauseOf(cube: Cube): Term {
  return or(cube.toSorted((a, b) => a.id - b.id).map(negation));
}
