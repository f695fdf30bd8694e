// What a model's own text suggests that its invariants might say.

import { type Comparison, comparison, type Relation } from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isComparison } from "../../solvers/smt/circuit/encoder.ts";
import {
  isVariable,
  rootsOf,
  type System,
  substitution,
  subterms,
  type Term,
} from "../../trusted/terms.ts";
import { differenceOf } from "./linear.ts";

/** The comparisons in the system that can be read as being about its registers alone. */
export function stateAtoms(system: System): Comparison<Term>[] {
  const registers = new Set(system.registers.map(({ variable }) => variable));
  // What a register will hold at the next step is read as that register.
  const stored = system.registers.filter(({ next }) => !next.value && !registers.has(next));
  const shifted = substitution(new Map(stored.map(({ variable, next }) => [next, variable])));
  const atoms: Comparison<Term>[] = [];
  for (const term of subterms(rootsOf(system)).filter(isComparison)) {
    const sides = term.args.map(shifted);
    const normal = comparison(differenceOf({ ...term, args: sides }), term.op as Relation);
    if (typeof normal !== "boolean" && normal.sum.variables.every((v) => registers.has(v)))
      atoms.push(normal);
  }
  return atoms;
}

/** The numerals of the system, in rising order. */
export function constantsOf(system: System): N.Num[] {
  const firsts = system.registers.flatMap(({ first }) => first ?? []);
  const numerals = subterms([...rootsOf(system), ...firsts]).flatMap(({ value }) => value ?? []);
  return sortedSet(numerals.map(N.fromRational));
}

export function sortedSet(numbers: readonly N.Num[]): N.Num[] {
  return numbers
    .toSorted(N.compare)
    .filter((n, i, all) => i === 0 || N.compare(all[i - 1], n) !== 0);
}

/** The Boolean registers that say in which phase a run is, such as "first step" or "so far". */
export function phaseRegisters(system: System): Term[] {
  const isPhase = (variable: Term, next: Term): boolean => {
    const spine = (term: Term): readonly Term[] => {
      if (term.op === "ite") return isVariable(term.args[0]) ? [term.args[2]] : [];
      return term.op === "and" || term.op === "or" ? term.args : [];
    };
    return next.op === "true" || next.op === "false" || subterms([next], spine).includes(variable);
  };
  const booleans = system.registers.filter(({ variable }) => variable.sort === "Bool");
  const phases = booleans.filter(({ variable, next }) => isPhase(variable, next));
  const flag = firstStepFlag(system);
  return [...new Set([...(flag ? [flag] : []), ...phases.map(({ variable }) => variable)])];
}

/** A register that is true at the first step and at no other. */
export function firstStepFlag({ registers }: System): Term | undefined {
  return registers.find(({ first, next }) => first?.op === "true" && next.op === "false")?.variable;
}
