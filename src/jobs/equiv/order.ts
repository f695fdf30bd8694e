// Which of two models goes first in their observer. Each run of the second is matched by a run of
// the first: the first's inputs are wired to the second's, and its assumptions are proved.

import { withoutFirstValueBounds } from "../../search/observer/structure.ts";
import { statedAssumptions } from "../../system/words.ts";
import { chosenRegisters, typingsOf } from "../../trusted/equivalence.ts";
import type { Pair } from "../../trusted/files.ts";
import { demand, type System, type Term } from "../../trusted/terms.ts";
import { flipped } from "./pairs.ts";
import { matchStreams } from "./plan.ts";

export interface Party {
  readonly system: System;
  /** Hardware is judged on the runs that its model allows, and may well allow more. */
  readonly isHardware: boolean;
}

export interface Order {
  readonly swapped: boolean;
  /** Whether the second model might assume more than the first, which only the other order shows. */
  readonly needsConverse: boolean;
  /** Whether it might, and the other order is not possible. */
  readonly isOneWay?: boolean;
}

/** The paired inputs that are Boolean in `first` and integer in `second`: no wire gives those. */
function unwirable(first: System, second: System, inputs: readonly Pair[]): Pair[] {
  const [ours, theirs] = [first, second].map(
    ({ streams }) => new Map(streams.map(({ name, term }) => [name, term])),
  );
  const wired = new Set(first.inputs);
  return inputs.filter(([a, b]) => {
    const term = ours.get(a);
    return term?.sort === "Bool" && wired.has(term) && theirs.get(b)?.sort === "Int";
  });
}

/** The given order, unless the other one is needed or shows more. */
export function chooseOrder(a: Party, b: Party, pairs: readonly Pair[]): Order {
  const { inputs } = matchStreams(a.system, b.system, pairs).comparison;
  const [against] = unwirable(a.system, b.system, inputs);
  const [forward] = unwirable(b.system, a.system, flipped(inputs));
  demand(
    !against || !forward,
    `the Boolean inputs ${against?.[0]} and ${forward?.[0]} are each paired with an integer: ` +
      "only one of the two models can have such inputs",
  );
  if (against || forward) return { swapped: Boolean(against), needsConverse: false };
  if (a.system.bare || b.system.bare) return { swapped: false, needsConverse: false };
  if (a.isHardware !== b.isHardware) return { swapped: b.isHardware, needsConverse: false };
  const systems = [a.system, b.system];
  const streams = systems.map(
    ({ streams }) => new Map(streams.map((each) => [each.name, each.term])),
  );
  const terms = inputs.map((pair) => pair.map((name, side) => streams[side].get(name) as Term));
  // The type of a word, or of an SMV input, is an assumption like any other where its partner has another.
  const typings = systems.map(typingsOf);
  const unlike = terms
    .map((pair) => pair.map((term, side) => typings[side].get(term)))
    .filter(([x, y]) => x !== y);
  const assumes = systems.map(
    (system, side) =>
      statedAssumptions(withoutFirstValueBounds(system)).length > 0 ||
      unlike.some((pair) => pair[side]),
  );
  // No wire gives a register the value that an input will have at the next step.
  const chosen = systems.map(chosenRegisters);
  const leads = [0, 1].map((side) =>
    terms.some((pair) => chosen[side].has(pair[side]) && !chosen[1 - side].has(pair[1 - side])),
  );
  demand(
    !leads[0] || !leads[1],
    "each model has a free VAR where the other has an input: compare them with `kcert refines`",
  );
  if (leads[0] || leads[1])
    return { swapped: leads[0], needsConverse: false, isOneWay: assumes[leads[0] ? 0 : 1] };
  const swapped = assumes[1] && !assumes[0];
  return { swapped, needsConverse: assumes[swapped ? 0 : 1] };
}
