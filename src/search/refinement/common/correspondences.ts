// Guesses at how the state of the specification shows in that of the implementation.
import type { Task } from "../../../runtime/task.ts";
import {
  type Named,
  type System,
  stepVariables,
  substitution,
  symbol,
  type Term,
} from "../../../trusted/terms.ts";
import { observerHints } from "../../observer/hints.ts";

/** The sides of an observer are `a.` and `b.`. */
function asSide(name: string): string {
  return name.replace(/^spec\./, "a.").replace(/^impl\./, "b.");
}

export function* correspondences(system: System): Task<Term[]> {
  const variables = [...stepVariables(system), ...system.successors];
  const pairs = variables.map((v): [Term, Term] => [v, symbol(asSide(v.name), v.sort)]);
  const there = substitution(new Map(pairs));
  const back = substitution(new Map(pairs.map(([own, other]) => [other, own])));
  const carried = <T extends Named>(item: T): T => {
    return { ...item, name: asSide(item.name), term: there(item.term) };
  };
  const observer: System = {
    inputs: system.inputs.map(there),
    registers: system.registers.map((r) => ({
      ...r,
      variable: there(r.variable),
      next: there(r.next),
    })),
    successors: system.successors.map(there),
    assumptions: system.assumptions.map(carried),
    properties: system.properties.map(carried),
    streams: system.streams.map(carried),
    bare: system.bare,
    init: there(system.init),
    trans: there(system.trans),
  };
  yield;
  return observerHints(observer).map(back);
}
