// A strategy as the certificate has it.
import { idleValues, valueTerm } from "../../system/values.ts";
import type { Strategy } from "../../trusted/paths.ts";
import { type System, subterms, type Term } from "../../trusted/terms.ts";

export { printStrategy } from "../../system/print-strategy.ts";

/** A strategy for a slice, as one for `system`: what was sliced away must keep to its type too. */
export function keepingTypes(system: System, { choices, firsts, memory }: Strategy): Strategy {
  const typings = system.assumptions.flatMap(({ term, typing }) => (typing ? term : []));
  const typed = new Set(subterms(typings));
  const idle = idleValues(system);
  const completed = (given: ReadonlyMap<Term, Term>, free: readonly Term[]): Map<Term, Term> => {
    const missing = free.filter((variable) => typed.has(variable) && !given.has(variable));
    return new Map([...given, ...missing.map((v) => [v, valueTerm(idle(v), v.sort)] as const)]);
  };
  const unset = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
  return { choices: completed(choices, system.inputs), firsts: completed(firsts, unset), memory };
}
