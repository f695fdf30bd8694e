// Where a system reads and writes its arrays.

import { isSafety, isVariable, type System, subterms, type Term } from "../trusted/terms.ts";
import { conjunctsOf } from "./relation.ts";

/** The registers that plainly keep their first value. */
export function frozenRegisters({ registers, trans }: System): Set<Term> {
  const equations = conjunctsOf([trans]).filter(({ op }) => op === "=");
  const keeps = (variable: Term, next: Term): boolean =>
    next === variable ||
    equations.some(({ args }) => args.includes(variable) && args.includes(next));
  return new Set(registers.filter((r) => keeps(r.variable, r.next)).map((r) => r.variable));
}

export function variablesOf(term: Term): Term[] {
  return subterms([term]).filter(isVariable);
}

/** The indices of the reads, or of the writes, within the terms. */
export function indicesOf(op: "select" | "store", roots: readonly Term[]): Term[] {
  return [...new Set(subterms(roots).flatMap((term) => (term.op === op ? [term.args[1]] : [])))];
}

/** The indices at which the formula reads, and that can differ from step to step. */
export function movingIndices(system: System, formula: Term): Term[] {
  const indices = indicesOf("select", [formula]);
  if (indices.length === 0) return [];
  const frozen = frozenRegisters(system);
  return indices.filter((index) => !variablesOf(index).every((variable) => frozen.has(variable)));
}

export function readsAtMovingIndex(system: System): boolean {
  return system.properties.some((p) => isSafety(p) && movingIndices(system, p.term).length > 0);
}
