import { apply, integer, symbol, type Term } from "../formulas.ts";
import type { System } from "../system.ts";
import { wellFormed } from "../well-formed.ts";

/** The same runs, with a register that holds the number of steps before this one. */
export function withStepCounter(system: System): { readonly system: System; readonly steps: Term } {
  const steps = symbol("%steps", "Int");
  const counter = { variable: steps, first: integer(0), next: apply("+", [steps, integer(1)]) };
  return { system: wellFormed({ ...system, registers: [...system.registers, counter] }), steps };
}

/** It holds at every step of every run just if none has more than `most` steps. */
export function isWithin(steps: Term, most: number): Term {
  return apply("<", [steps, integer(most)]);
}
