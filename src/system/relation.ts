// A system's registers as a relation between two states, which is how other tools take them.
import { and, equal, type System, subterms, symbol, type Term, TRUE } from "../trusted/terms.ts";
import type { Names } from "./names.ts";

function unlessTrue(formula: Term): Term[] {
  return formula === TRUE ? [] : [formula];
}

/** The parts of nested conjunctions. */
export function conjunctsOf(formulas: readonly Term[]): Term[] {
  const parts = subterms(formulas, ({ op, args }) => (op === "and" ? args : []));
  return parts.filter((part) => part.op !== "and" && part !== TRUE);
}

/** All that holds at the first step, the assumptions aside. */
export function initialCondition({ init, registers }: System): Term {
  const starts = registers.flatMap(({ variable, first }) =>
    first ? [equal(variable, first)] : [],
  );
  return and([...unlessTrue(init), ...starts]);
}

export interface Transition {
  /** For each register, a variable for its next value: the system's own, or a new one. */
  readonly nexts: readonly Term[];
  /** What ties them to this step, the assumptions aside. */
  readonly conditions: readonly Term[];
}

/** `names` must already hold the name of each of the system's variables that keeps it. */
export function transitionOf(system: System, names: Names): Transition {
  const unpaired = new Set(system.successors);
  const conditions = unlessTrue(system.trans);
  const nexts = system.registers.map(({ variable, next }) => {
    if (unpaired.delete(next)) return next;
    const successor = symbol(names.like(`${variable.name}.next`), variable.sort);
    conditions.push(equal(successor, next));
    return successor;
  });
  return { nexts, conditions };
}
