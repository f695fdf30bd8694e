// A premise, such as SMV's `no run-time error`, must be valid before any other verdict is claimed.
import type { System } from "../trusted/terms.ts";
import { holding, setBack, type Work } from "./common/work.ts";

function premisesOf({ properties }: System): number[] {
  return [...properties.keys()].filter((i) => properties[i].isPremise);
}

function withdraw(system: System, work: Work, properties: Iterable<number>, premise: number): void {
  const { name } = system.properties[premise];
  const reason = `no verdict stands unless "${name}" is valid`;
  const others = [...properties].filter((i) => !system.properties[i].isPremise);
  setBack(work, others, { reason, effect: "withdrawn" });
}

/** The round, without the verdicts that wait for a premise which the search has not proved. */
export function withinPremises(system: System, work: Work): Work {
  const premises = premisesOf(system);
  const open = premises.find((i) => !holding(work).includes(i));
  if (open === undefined) return work;
  const failed = premises.find((i) => work.refuted.has(i) || work.evidence.get(i)?.holds === false);
  const found = [...work.valid, ...work.refuted.keys(), ...work.evidence.keys()];
  withdraw(system, work, failed === undefined ? found : system.properties.keys(), failed ?? open);
  const refuted = new Map([...work.refuted].filter(([i]) => premises.includes(i)));
  const evidence = new Map([...work.evidence].filter(([i]) => i === failed));
  return { ...work, valid: [], refuted, evidence };
}

/** Takes out the parts that the checker would refuse, since the proof of a premise is missing. */
export function keepWithinPremises(system: System, work: Work): void {
  const claimed = work.parts.flatMap(({ properties }) => properties);
  const premises = premisesOf(system);
  const missing = premises.find((i) => !claimed.includes(i));
  if (missing === undefined) return;
  work.parts = work.parts.filter(({ properties }) => properties.every((i) => premises.includes(i)));
  if (work.setbacks.has(missing)) withdraw(system, work, claimed, missing);
}
