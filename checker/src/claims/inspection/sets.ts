// The questions of an inspection that sets of states can answer.
import { and, not, or, type Term, TRUE } from "../../formulas.ts";
import { hasStateInit } from "../../methods/linear-form.ts";
import { coneOf } from "../../methods/sets/cone.ts";
import type { Question } from "../../methods/sets/obligation.ts";
import { withInputsInState } from "../../methods/sets/structure.ts";
import { mentioning } from "../../readers/mentioning.ts";
import { demand } from "../../refusal.ts";
import type { System } from "../../system.ts";
import { temporal } from "../../temporal.ts";
import type { Demand } from "./checks.ts";

/**
 * Sets pass over the assumptions of the state in which a step ends, so the formula states them. It
 * is to hold in each state of the invariant, whether or not a path goes on from there.
 */
export function questionAbout(
  runs: System,
  asked: Demand,
): { readonly system: System; readonly question: Question; readonly atoms: readonly Term[] } {
  demand(asked.check !== "effect", "sets of states do not show an effect");
  const observed = asked.check === "livelock" ? [asked.home] : [];
  const system = withInputsInState(coneOf(runs, observed));
  demand(hasStateInit(system), "the initial condition mentions an input");
  const assumed = system.assumptions.map(({ term }) => term);
  const ofSteps = mentioning(assumed, system.inputs);
  const isState = and(assumed.filter((term) => !ofSteps.has(term)));
  const target = and([isState, ...observed]);
  const way = asked.check === "livelock" ? temporal("U", TRUE, target) : temporal("X", target);
  const formula = or([not(isState), temporal("E", way)]);
  return { system, question: { logic: "always", formula }, atoms: [isState, target] };
}
