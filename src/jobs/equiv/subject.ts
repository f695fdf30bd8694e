import type { Subject } from "../../certify/common/subject.ts";
import type { LoadedModel } from "../../languages/common/source.ts";
import { readReference } from "../../languages/read.ts";
import type { Scheduler } from "../../runtime/threads/scheduler.ts";
import { observerHints } from "../../search/observer/hints.ts";
import { slice } from "../../system/slice.ts";
import { equivalenceObserver } from "../../trusted/equivalence.ts";
import type { Pair } from "../../trusted/files.ts";
import type { Term } from "../../trusted/terms.ts";
import { runStages } from "../prove/stages.ts";
import type { Assignment } from "../prove/threads/messages.ts";
import { ProvingThread } from "../prove/threads/proving-thread.ts";
import type { Details } from "./compare.ts";
import { type Guide, guidedHints, whileLow } from "./guide.ts";
import { planComparison } from "./plan.ts";
import { rangeHints } from "./ranges.ts";

/** The observer of two reference systems. The checker builds the same one from the plan. */
export async function twoModels(
  models: readonly LoadedModel[],
  pairs: readonly Pair[] = [],
  guide?: Guide,
): Promise<Subject> {
  const first = await readReference(models[0]);
  const second = await readReference(models[1]);
  const planned = planComparison(first, second, pairs);
  const { overflow } = planned.comparison;
  const never = overflow && guide?.neverOverflows && { ...overflow, rises: "never" };
  const plan = never
    ? { ...planned, comparison: { ...planned.comparison, overflow: never } }
    : planned;
  const whole = equivalenceObserver(first, second, plan.comparison).system;
  const system = slice(whole);
  const named = models.some(({ language }) => language === "llfsm")
    ? (await import("../../languages/llfsm/hints.ts")).templateHints(system, models, [
        first,
        second,
      ])
    : undefined;
  const isWritten = !guide && !named && models.some(({ language }) => language === "vhdl");
  const tables = isWritten ? (await import("./tables.ts")).tableHints(system) : [];
  const guessed = (): Term[] => [
    ...(named ?? observerHints(system)),
    ...rangeHints(system, [first, second]),
    ...tables,
  ];
  const hints = whileLow(
    system,
    plan.comparison,
    guide ? guidedHints(system, second, guide) : guessed(),
  );
  return { models, system, whole, translated: false, hints, checks: [], warnings: [], plan };
}

export function compareOnThread(scheduler: Scheduler, assignment: Assignment): Promise<void> {
  const { models, details } = assignment.question;
  const { pairs, guide } = details as Details;
  const read = (): Promise<Subject> => twoModels(models, pairs, guide);
  return runStages(read, new ProvingThread(scheduler, assignment));
}
