// The terms of a system, without its temporal operators.
import type { Term } from "./formulas.ts";
import type { System } from "./system.ts";
import { atomsOf } from "./temporal.ts";
import { pathFormulas, stepTerms } from "./well-formed.ts";

/** What the temporal properties and the fairness say of single steps. */
export function pathConditions(system: System): Term[] {
  return atomsOf(pathFormulas(system));
}

/** Every term that the system is made of. None holds a temporal operator. */
export function rootsOf(system: System): Term[] {
  return [...stepTerms(system), ...pathConditions(system)];
}
