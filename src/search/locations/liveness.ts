// The registers whose values at a location can bear on a later guard, or on a property.
import type { Task } from "../../runtime/task.ts";
import { isVariable, subterms, type Term } from "../../trusted/terms.ts";
import type { Location } from "./graph.ts";

/** `observed` gives the formulas that are asked of a location. */
export function* liveRegisters(
  locations: readonly Location[],
  registers: ReadonlySet<Term>,
  observed: (location: Location) => readonly Term[],
): Task<Map<Location, Set<Term>>> {
  const live = new Map(locations.map((location) => [location, new Set<Term>()]));
  const pending: [Location, Term][] = [];
  const read = (location: Location, terms: readonly Term[]): void => {
    const own = live.get(location) as Set<Term>;
    for (const term of subterms(terms)) {
      if (!isVariable(term) || !registers.has(term) || own.has(term)) continue;
      own.add(term);
      pending.push([location, term]);
    }
  };
  for (const location of locations) {
    read(location, observed(location));
    for (const { from, guard } of location.incoming) read(from, [guard]);
    yield;
  }
  for (const [i, [location, register]] of pending.entries()) {
    for (const { from, after } of location.incoming) read(from, [after(register)]);
    if (i % 256 === 0) yield;
  }
  return live;
}
