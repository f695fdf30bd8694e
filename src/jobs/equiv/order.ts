// Which of two models goes first in their observer. Each run of the second is matched by a run of
// the first: the first's inputs are wired to the second's, and its assumptions are proved.

import { withoutFirstValueBounds } from "../../search/observer/structure.ts";
import { statedAssumptions } from "../../system/words.ts";
import type { Pair } from "../../trusted/files.ts";
import { demand, type System } from "../../trusted/terms.ts";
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
  const words = systems.map(
    ({ streams }) => new Map(streams.map(({ name, word }) => [name, word])),
  );
  const types = inputs.map((pair) => pair.map((name, side) => words[side].get(name)));
  // The range of a word is an assumption like any other where its partner has another type.
  const unlike = types.filter(([x, y]) => x?.width !== y?.width || x?.signed !== y?.signed);
  const assumes = systems.map(
    (system, side) =>
      statedAssumptions(withoutFirstValueBounds(system)).length > 0 ||
      unlike.some((pair) => pair[side]),
  );
  const swapped = assumes[1] && !assumes[0];
  return { swapped, needsConverse: assumes[swapped ? 0 : 1] };
}
