// Whether one model's assumptions follow from another's. It runs on a worker, and is not certified.

import type { LoadedModel } from "../../languages/common/source.ts";
import { readReference } from "../../languages/read.ts";
import type { Verdict } from "../../results/report.ts";
import { observerHints } from "../../search/observer/hints.ts";
import { withoutFirstValueBounds } from "../../search/observer/structure.ts";
import { settle } from "../../search/settle.ts";
import { nativeSolver } from "../../solvers/smt/native.ts";
import { equivalenceObserver } from "../../trusted/equivalence.ts";
import type { Pair } from "../../trusted/files.ts";
import { planComparison } from "./plan.ts";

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
  const observer = { ...system, properties };
  const task = settle(observer, nativeSolver, { hints: observerHints(observer) });
  for (;;) {
    const { done, value } = task.next();
    if (done) return !value ? "unknown" : "conjuncts" in value ? "valid" : "falsified";
  }
}
