// The subject of `kcert inspect`: the checks that the checker derives from one model.
import type { Subject } from "../../certify/common/subject.ts";
import type { LoadedModel } from "../../languages/common/source.ts";
import { languageOf, readBy, textsOf, translate } from "../../languages/read.ts";
import type { Scheduler } from "../../runtime/threads/scheduler.ts";
import { watched } from "../../runtime/watchdog.ts";
import { slice } from "../../system/slice.ts";
import { type Inspection, inspectionOf, loadOutliner } from "../../trusted/inspection.ts";
import { Refusal } from "../../trusted/terms.ts";
import { runStages } from "../prove/stages.ts";
import type { Assignment } from "../prove/threads/messages.ts";
import { ProvingThread } from "../prove/threads/proving-thread.ts";

export function readInspection(loaded: LoadedModel): Promise<Inspection> {
  return readBy(loaded, async () => {
    const outline = await loadOutliner(loaded.language, textsOf(loaded));
    return (source) => inspectionOf(outline(source), loaded.language);
  });
}

export async function inspected(loaded: LoadedModel): Promise<Subject> {
  const language = languageOf(loaded);
  // The main front end has the better messages.
  const { warnings } = language.frontEnd ? await translate(loaded) : { warnings: [] };
  const inspection = await readInspection(loaded);
  const whole = inspection.subject;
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
  };
}

export function inspectOnThread(scheduler: Scheduler, assignment: Assignment): Promise<void> {
  const read = (): Promise<Subject> => inspected(assignment.question.models[0]);
  return runStages(read, new ProvingThread(scheduler, assignment));
}
