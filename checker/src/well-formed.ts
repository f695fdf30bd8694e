import type { Term } from "./kernel/term.ts";
import { subterms } from "./kernel/traverse.ts";
import { demand, Refusal } from "./refusal.ts";
import type { System } from "./system.ts";

export function isVariable(term: Term): boolean {
  return term.op === "symbol" && term.args.length === 0;
}

/** The variables that have a value at every step of a run. */
export function stepVariables(system: System): Term[] {
  return [...system.inputs, ...system.registers.map(({ variable }) => variable)];
}

/** The temporal properties and the fairness conditions. */
export function pathFormulas({ properties, fairness }: System): Term[] {
  const formulas = properties.flatMap(({ formula }) => formula ?? []);
  return fairness ? [...formulas, ...fairness.justice, ...fairness.compassion.flat()] : formulas;
}

/** All the other terms that the system is made of. */
export function stepTerms(system: System): Term[] {
  const named = [...system.assumptions, ...system.properties, ...system.streams];
  const nexts = system.registers.map(({ next }) => next);
  return [system.init, system.trans, ...nexts, ...named.map(({ term }) => term)];
}

export function demandOver(terms: readonly Term[], variables: readonly Term[], what: string): void {
  const allowed = new Set(variables);
  for (const term of subterms(terms)) {
    if (term.sort === "U" || term.op === "fresh" || (isVariable(term) && !allowed.has(term))) {
      throw new Refusal(`${what} cannot mention ${term.name}`);
    }
  }
}

export function demandDistinct(names: readonly string[], what: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw new Refusal(`${what} ${name} occurs twice`);
    seen.add(name);
  }
}

function namesOf(items: readonly { name: string }[]): string[] {
  return items.map(({ name }) => name);
}

/** What unrolling and replay rely on, whichever reader made the system. */
export function wellFormed<S extends System>(system: S): S {
  const current = stepVariables(system);
  const all = [...current, ...system.successors];
  demand(all.every(isVariable), "an input or a register is not a variable");
  demandDistinct(namesOf(all), "the variable");
  demandDistinct(namesOf(system.properties), "the property");
  demandDistinct(namesOf(system.streams), "the stream");
  for (const { variable, first, next } of system.registers) {
    const constant = !first || first.value || first.op === "true" || first.op === "false";
    demand(constant, "the first value of a register is not a constant");
    const sorted = next.sort === variable.sort && (first ?? next).sort === variable.sort;
    demand(sorted, "a register and its values differ in sort");
  }
  const conditions = [...system.assumptions, ...system.properties].map(({ term }) => term);
  for (const { sort } of [system.init, system.trans, ...conditions]) {
    demand(sort === "Bool", "a condition is not Boolean");
  }
  const oneState = [system.init, ...conditions, ...system.streams.map(({ term }) => term)];
  demandOver(oneState, current, "an initial condition, an assumption or a property");
  demandOver([system.trans, ...system.registers.map(({ next }) => next)], all, "a transition");
  demandOver(pathFormulas(system), all, "a temporal property or a fairness condition");
  return system;
}
