import { equivalenceObserver, type Pair } from "../checking.ts";
import { observerHints } from "../equivalence/hints.ts";
import { planComparison } from "../equivalence/plan.ts";
import { rangeHints } from "../equivalence/ranges.ts";
import { slice } from "../system/slice.ts";
import type { LoadedModel } from "./load.ts";
import { readReference } from "./read.ts";
import type { Subject } from "./subject.ts";

/** The observer of two reference systems. The checker builds the same one from the plan. */
export async function twoModels(
  models: readonly [LoadedModel, LoadedModel],
  pairs: readonly Pair[],
): Promise<Subject> {
  const first = await readReference(models[0]);
  const second = await readReference(models[1]);
  const plan = planComparison(first, second, pairs);
  const whole = equivalenceObserver(first, second, plan.comparison).system;
  const system = slice(whole);
  const hints = [...observerHints(system), ...rangeHints(system, [first, second])];
  const at = ["llfsm", "vhdl"].map((language) => models.findIndex((m) => m.language === language));
  if (!at.includes(-1)) {
    const { machineHints } = await import("../llfsm/hints.ts");
    const prefixes = at.map((side) => ["a.", "b."][side]);
    hints.push(...machineHints(system, prefixes, models[at[1]].text));
  }
  return { models, system, whole, translated: false, hints, checks: [], warnings: [], plan };
}
