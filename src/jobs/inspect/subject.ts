// The subject of `kcert inspect`: the checks that the checker derives from one model.
import type { Subject } from "../../certify/common/subject.ts";
import type { LoadedModel } from "../../languages/common/source.ts";
import { readInspection } from "../../languages/inspection.ts";
import { languageOf, translate } from "../../languages/read.ts";
import type { Scheduler } from "../../runtime/threads/scheduler.ts";
import { watched } from "../../runtime/watchdog.ts";
import { slice } from "../../system/slice.ts";
import { FALSE, type Property, Refusal } from "../../trusted/terms.ts";
import { runStages } from "../prove/stages.ts";
import type { Assignment } from "../prove/threads/messages.ts";
import { ProvingThread } from "../prove/threads/proving-thread.ts";
import { questionBy } from "./control.ts";

export async function inspected(loaded: LoadedModel, variable?: string): Promise<Subject> {
  const language = languageOf(loaded);
  // The main front end has the better messages.
  const { warnings } = language.frontEnd ? await translate(loaded) : { warnings: [] };
  const inspection = await readInspection(loaded);
  const { subject } = inspection;
  const by = variable === undefined ? undefined : questionBy(variable, subject, loaded);
  const asked: Property[] = by
    ? [{ name: `constraints by ${variable}`, kind: "other", term: FALSE }]
    : [];
  const whole = { ...subject, properties: [...subject.properties, ...asked] };
  if (loaded.main !== undefined && !whole.main) {
    throw new Refusal("--main does not apply: this model has no nodes", { file: loaded.path });
  }
  const system = slice(whole);
  const guess = await language.hints?.();
  const hints = guess ? watched(() => guess(system, inspection.outline.model)) : [];
  return {
    models: [loaded],
    system,
    whole,
    translated: false,
    hints,
    checks: [],
    warnings,
    inspection,
    by,
  };
}

export function inspectOnThread(scheduler: Scheduler, assignment: Assignment): Promise<void> {
  const { models, details } = assignment.question;
  const read = (): Promise<Subject> => inspected(models[0], details as string | undefined);
  return runStages(read, new ProvingThread(scheduler, assignment));
}
