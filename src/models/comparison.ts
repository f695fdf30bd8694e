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
  const named = models.some(({ language }) => language === "llfsm")
    ? (await import("../llfsm/hints.ts")).templateHints(system, models, [first, second])
    : undefined;
  const hints = [...(named ?? observerHints(system)), ...rangeHints(system, [first, second])];
  return { models, system, whole, translated: false, hints, checks: [], warnings: [], plan };
}
