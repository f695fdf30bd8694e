// From the outline of a model to the system whose properties are the checks of an inspection.
import { and, equal, FALSE, not, or, symbol, type Term, TRUE } from "../../formulas.ts";
import type { Check } from "../../label.ts";
import { mentioning } from "../../readers/mentioning.ts";
import { distinctNames } from "../../readers/names.ts";
import type { Outline, Part, Transition } from "../../readers/outline.ts";
import type { Model, Property, Register, System } from "../../system.ts";
import { wellFormed } from "../../well-formed.ts";

/** A check that asks what can follow a step, and so is no invariant. */
export type Demand =
  | { readonly check: "deadlock" }
  | { readonly check: "effect"; readonly transition: Transition }
  | { readonly check: "livelock"; readonly home: Term };

export interface Inspection {
  readonly outline: Outline;
  /** The model's runs, with no property and no fairness. */
  readonly runs: System;
  /** The same runs, with registers that only watch them, and the checks. */
  readonly subject: Model;
  /** By the index of the check. */
  readonly demands: ReadonlyMap<number, Demand>;
  readonly transitions: ReadonlyMap<number, Transition>;
  /** The names of the model's own properties. */
  readonly unchecked: readonly string[];
}

const FIRST = symbol("%inspect.first", "Bool");

/** That two guards of one choice hold. */
function overlap(transitions: readonly Transition[]): Term {
  const earlier = new Map<unknown, Term>();
  const clashes: Term[] = [];
  for (const { guard, choice } of transitions) {
    if (!guard) continue;
    const before = earlier.get(choice);
    if (before) clashes.push(and([before, guard]));
    earlier.set(choice, before ? or([before, guard]) : guard);
  }
  return or(clashes);
}

function isInitial({ init, registers }: System): Term {
  const firsts = registers.flatMap(({ variable, first }) => (first ? equal(variable, first) : []));
  return and([init, ...firsts]);
}

export function inspectionOf(outline: Outline, language: string): Inspection {
  const { model, starts, transitions, provisos = [], home = isInitial(model) } = outline;
  const checks: Property[] = [];
  const watchers: Register[] = [];
  const demands = new Map<number, Demand>();
  const taken = new Map<number, Transition>();
  const reach = (check: Check, { name, line }: Part, goal: Term): unknown =>
    checks.push({ name, kind: "reachable", term: not(goal), label: { check, line } });
  const ask = (name: string, demand: Demand, line?: number): void => {
    demands.set(checks.length, demand);
    checks.push({ name, kind: "other", term: FALSE, label: { check: demand.check, line } });
  };

  if (starts.length > 0 || transitions.some(({ when }) => when === "first")) {
    watchers.push({ variable: FIRST, first: TRUE, next: FALSE });
  }
  for (const start of starts) reach("start", start, and([FIRST, start.holds]));

  const conditions = transitions.map(({ holds }) => holds);
  const later = mentioning(conditions, model.successors);
  for (const [i, transition] of transitions.entries()) {
    const { when, holds } = transition;
    taken.set(checks.length, transition);
    if (when === "move" || later.has(holds)) {
      // This is true at the next step, so a run that shows it has made the move.
      const variable = symbol(`%inspect.taken${i}`, "Bool");
      watchers.push({ variable, first: FALSE, next: holds });
      reach("transition", transition, variable);
    } else reach("transition", transition, when === "first" ? and([FIRST, holds]) : holds);
  }
  for (const proviso of provisos) reach("provided", proviso, proviso.holds);

  const guarded = transitions.filter(({ guard }) => guard);
  for (const transition of guarded) {
    ask(`effect of ${transition.name}`, { check: "effect", transition }, transition.line);
  }
  ask("no deadlock", { check: "deadlock" });
  ask("no livelock", { check: "livelock", home });
  if (guarded.length > 0) {
    const label = { check: "determinism" } as const;
    checks.push({ name: "determinism", kind: "invariant", term: not(overlap(guarded)), label });
  }

  // A machine and VHDL state no property, but their reader adds this one.
  const isError = ({ name, isPremise }: Property): boolean =>
    isPremise === true || (["llfsm", "vhdl"].includes(language) && name === "no run-time error");
  for (const error of model.properties.filter(isError)) {
    checks.push({ ...error, label: { check: "error" } });
  }
  const own = model.properties.filter((property) => !isError(property)).map(({ name }) => name);

  const names = distinctNames(checks.map(({ name }) => name));
  const runs = { ...model, properties: [], fairness: undefined };
  const subject = wellFormed({
    ...runs,
    registers: [...model.registers, ...watchers],
    properties: checks.map((check, i) => ({ ...check, name: names[i] })),
  });
  const unchecked = [...own, ...(model.unchecked ?? [])];
  return { outline, runs, subject, demands, transitions: taken, unchecked };
}
