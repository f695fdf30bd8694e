// The values that a source leaves arbitrary, and that a run which is not replayed may rest on. No
// verdict depends on it.
import { FALSE, subterms, type Term, TRUE } from "../../formulas.ts";
import { CAUSES, FIRST, freeFirstValues, INDEX, INDEX_INPUT } from "../../methods/arbitrary.ts";
import type { System } from "../../system.ts";

/** A strategy is proved for every result of a division by zero, so it rests on none. */
export function possibleCauses(system: System, property: Term): string[] {
  const assumed = system.assumptions.flatMap(({ term, typing }) => (typing ? [] : term));
  const nexts = new Map(system.registers.map(({ variable, next }) => [variable, [next]]));
  const cone = subterms([property, ...assumed], (term) => nexts.get(term) ?? term.args);

  // A first value matters only if the first step passes it on.
  const firsts = new Map(system.registers.map(({ variable, first }) => [variable, first]));
  const readAtFirst = ({ op, args }: Term): readonly Term[] => {
    const condition = op === "ite" && firsts.get(args[0]);
    return condition === TRUE ? [args[1]] : condition === FALSE ? [args[2]] : args;
  };
  const passedOn = cone.flatMap((term) => nexts.get(term) ?? []);
  const read = new Set(subterms(passedOn, readAtFirst));

  const causes: number[] = [];
  if (freeFirstValues(system).some((variable) => read.has(variable))) causes.push(FIRST);
  if (cone.some(({ name }) => INDEX_INPUT.test(name))) causes.push(INDEX);
  return causes.map((cause) => CAUSES.get(cause) as string);
}
