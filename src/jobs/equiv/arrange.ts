// What is decided about two models before they are compared. It runs on a worker.

import type { LoadedModel } from "../../languages/common/source.ts";
import { readReference } from "../../languages/read.ts";
import { statedAssumptions } from "../../system/words.ts";
import type { Entity } from "../../trusted/equivalence.ts";
import { goByLabel } from "../../trusted/equivalence.ts";
import type { Pair } from "../../trusted/files.ts";
import type { System } from "../../trusted/terms.ts";
import { chooseOrder, type Order } from "./order.ts";
import { matchStreams } from "./plan.ts";

export interface Arrangement extends Order {
  readonly bare: boolean;
  /** The names of each model's assumptions, in the order given. */
  readonly assumptions: readonly (readonly string[])[];
  readonly warnings: readonly string[];
}

/** Pairs that do not mean quite what their names suggest. */
function doubtfulPairs(first: System, second: System, pairs: readonly Pair[]): string[] {
  const { inputs, outputs } = matchStreams(first, second, pairs).comparison;
  const tables = [first, second].map(({ streams }) => new Map(streams.map((s) => [s.name, s])));
  return [...inputs, ...outputs].flatMap((pair, i) => {
    const [a, b] = pair.map((name, side) => tables[side].get(name));
    const differ = a?.labels?.some((label, value) => {
      const place = b?.labels?.indexOf(label) ?? -1;
      return place >= 0 && place !== value;
    });
    if (differ && !goByLabel([first, second], a ?? {}, b ?? {})) {
      return `${pair.join(" and ")} list their values in different orders, and are compared by position`;
    }
    if (a?.word?.width !== b?.word?.width && i < inputs.length) {
      return `the inputs ${pair.join(" and ")} differ in type, and are paired by their values`;
    }
    if (i >= inputs.length || a?.term.sort === b?.term.sort) return [];
    const integer = a?.term.sort === "Int" ? a : b;
    return integer?.labels
      ? []
      : `the integer input ${integer?.name} is paired with a Boolean, so it is only ever 0 or 1`;
  });
}

export async function arrange(
  a: LoadedModel,
  b: LoadedModel,
  pairs: readonly Pair[],
): Promise<Arrangement> {
  const systems = [await readReference(a), await readReference(b)];
  const [first, second] = [a, b].map(({ language }, i) => ({
    system: systems[i],
    isHardware: language === "vhdl",
  }));
  const order = chooseOrder(first, second, pairs);
  const bare = systems.some((system) => system.bare);
  const assumptions = systems.map((system) => statedAssumptions(system).map(({ name }) => name));
  const warnings = doubtfulPairs(systems[0], systems[1], pairs);
  for (const [side, model] of [a, b].entries()) {
    if (model.language !== "vhdl") continue;
    const { unrecognizedReset } = await import("./resets.ts");
    const { inputs } = matchStreams(systems[0], systems[1], pairs).comparison;
    const paired = new Set(inputs.map((pair) => pair[side]));
    warnings.push(...(await unrecognizedReset(model, systems[side] as Entity, paired)));
  }
  return { ...order, bare, assumptions, warnings };
}
