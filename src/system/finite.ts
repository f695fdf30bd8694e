import { type System, stepVariables, subterms, type Term } from "../trusted/terms.ts";

/** A variable that is plainly not finite: by its sort, or as an input that no assumption mentions. */
export function infiniteVariable(system: System): Term | undefined {
  const assumed = new Set(subterms(system.assumptions.map(({ term }) => term)));
  const variables = [...stepVariables(system), ...system.successors];
  return (
    variables.find(({ sort }) => sort !== "Bool" && sort !== "Int") ??
    system.inputs.find((input) => input.sort === "Int" && !assumed.has(input))
  );
}
