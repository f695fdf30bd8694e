// When a stretch of a run may be taken for a loop.

import { formTerm, isIntegral, numberTerm } from "../../solvers/smt/arithmetic/form.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { isArray, isNumeric } from "../../system/values.ts";
import { and, apply, equal, or, type System, type Term } from "../../trusted/terms.ts";
import { itself } from "../common/linear.ts";
import { assumed } from "../common/unrolling.ts";
import { stateAtoms } from "../common/vocabulary.ts";

/** Gives the value that a term over the registers has in some state. */
export type State = (term: Term) => Term;

export type Closing = (entry: State, end: State) => Term;

function agreeing(terms: readonly Term[]): Closing {
  return (entry, end) => and(terms.map((term) => equal(entry(term), end(term))));
}

/** The state is the same, so the stretch can be repeated. */
export function exactly({ registers }: System): Closing {
  return agreeing(registers.map(({ variable }) => variable));
}

/** Each sum of registers that the system compares with a constant, and that constant. */
export function thresholdsOf(system: System): { sum: Term; bound: Term; isEquation: boolean }[] {
  const all = stateAtoms(system).map(({ sum, bound, relation }) => {
    const sort = isIntegral(sum) ? "Int" : "Real";
    const isEquation = relation === "=";
    return { sum: formTerm(sum, sort, itself), bound: numberTerm(bound, sort), isEquation };
  });
  return [...new Map(all.map((t) => [`${t.sum.id} ${t.bound.id} ${t.isEquation}`, t])).values()];
}

function finitelyAgreeing(system: System): Closing {
  const registers = system.registers.map(({ variable }) => variable);
  const growing = new Set(unboundedIn(system));
  return agreeing(registers.filter((variable) => !growing.has(variable) && !isArray(variable)));
}

function rising(a: Term, b: Term, c: Term): Term {
  return and([apply("<", [a, b]), apply("<", [b, c])]);
}

/**
 * What is finite is the same, and each sum has stayed or moved away from its constants. The same
 * branches are then likely to be taken again and again.
 */
export function receding(system: System): Closing {
  const same = finitelyAgreeing(system);
  const thresholds = thresholdsOf(system);
  return (entry, end) => {
    const moves = thresholds.map(({ sum, bound }) => {
      const [from, to] = [entry(sum), end(sum)];
      return or([equal(from, to), rising(bound, from, to), rising(to, from, bound)]);
    });
    return and([same(entry, end), ...moves]);
  };
}

/** What is finite is the same, and some sum of `comparing` has come nearer to a constant. */
export function approaching(system: System, comparing: System): Closing {
  const same = finitelyAgreeing(system);
  const thresholds = thresholdsOf(comparing);
  return (entry, end) => {
    const moves = thresholds.flatMap(({ sum, bound }) => {
      const [from, to] = [entry(sum), end(sum)];
      return [rising(from, to, bound), rising(bound, to, from)];
    });
    return and([same(entry, end), or(moves)]);
  };
}

/** The numeric registers that no assumption or transition keeps to finitely many values. */
export function unboundedIn(system: System): Term[] {
  const bounds = conjunctsOf([assumed(system), system.trans]).filter(({ op }) => op === "<=");
  const [above, below] = [0, 1].map(
    (side) => new Set(bounds.flatMap(({ args }) => (args[1 - side].value ? args[side] : []))),
  );
  const isBounded = (term: Term): boolean =>
    term.sort === "Int" && above.has(term) && below.has(term);
  return system.registers.flatMap(({ variable, next }) =>
    isNumeric(variable) && !isBounded(variable) && !isBounded(next) ? variable : [],
  );
}
