// Whether one model's assumptions follow from another's. It runs on a worker, and is not certified.
import { equivalenceObserver, type Pair } from "../checking.ts";
import type { LoadedModel } from "../models/load.ts";
import { readReference } from "../models/read.ts";
import type { Verdict } from "../results.ts";
import { nativeSolver } from "../solver/native.ts";
import { planComparison } from "./plan.ts";
import { searchObserver } from "./search.ts";
import { withoutFirstValueBounds } from "./structure.ts";

/** `valid` if every run of the second model meets the assumptions of the first, which has some. */
export async function admits(
  models: readonly LoadedModel[],
  pairs: readonly Pair[],
): Promise<Verdict> {
  const first = withoutFirstValueBounds(await readReference(models[0]));
  const second = await readReference(models[1]);
  const { comparison } = planComparison(first, second, pairs);
  const { system } = equivalenceObserver(first, second, comparison);
  const properties = system.properties.slice(comparison.outputs.length);
  const task = searchObserver({ ...system, properties }, [], nativeSolver);
  for (;;) {
    const { done, value } = task.next();
    if (done) return !value ? "unknown" : "conjuncts" in value ? "valid" : "falsified";
  }
}
