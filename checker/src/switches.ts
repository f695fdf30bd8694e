import type { System } from "./system.ts";

/** A run with a switch off does not show that the assumptions under it can be met. */
export function switchedOn(system: System): System {
  if (!system.switches) return system;
  const on = system.switches.map((term) => ({ name: term.name, term }));
  return { ...system, assumptions: [...system.assumptions, ...on] };
}
