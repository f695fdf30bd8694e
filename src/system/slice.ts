import { isVariable, pathConditions, type System, subterms, type Term } from "../trusted/terms.ts";
import { statedAssumptions } from "./words.ts";

/**
 * The part of a system that its properties, assumptions and fairness depend on, over the very same terms.
 * What is left out can neither stop a run nor change a verdict. In a bare relation any variable
 * may stop a run, so it stays whole.
 */
export function slice<S extends System>(system: S): S {
  if (system.bare) return system;
  const nexts = new Map(system.registers.map(({ variable, next }) => [variable, [next]]));
  const conditions = [...statedAssumptions(system), ...system.properties].map(({ term }) => term);
  const roots = [system.init, system.trans, ...conditions, ...pathConditions(system)];
  const cone = new Set(subterms(roots, (term) => nexts.get(term) ?? term.args));

  const outside = new Set<Term>();
  for (const term of subterms(system.streams.map(({ term }) => term))) {
    const lost = isVariable(term) ? !cone.has(term) : term.args.some((arg) => outside.has(arg));
    if (lost) outside.add(term);
  }
  return {
    ...system,
    assumptions: system.assumptions.filter(
      ({ term, typing }) => !typing || subterms([term]).every((t) => !isVariable(t) || cone.has(t)),
    ),
    inputs: system.inputs.filter((input) => cone.has(input)),
    registers: system.registers.filter(({ variable }) => cone.has(variable)),
    streams: system.streams.filter(({ term }) => !outside.has(term)),
  };
}
