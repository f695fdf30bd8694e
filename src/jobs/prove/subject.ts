// The subject of `kcert prove`: one model, with the checks that its language adds.

import { checksLast, type Subject, withChecks } from "../../certify/common/subject.ts";
import { type LoadedModel, sourceOf } from "../../languages/common/source.ts";
import { isTranslated, languageOf, reading, translate } from "../../languages/read.ts";
import type { Scheduler } from "../../runtime/threads/scheduler.ts";
import { watched } from "../../runtime/watchdog.ts";
import { slice } from "../../system/slice.ts";
import { demand, Refusal } from "../../trusted/terms.ts";
import { runStages } from "./stages.ts";
import type { Assignment } from "./threads/messages.ts";
import { ProvingThread } from "./threads/proving-thread.ts";

const ONLY_CHECKS =
  "there is no property to prove, so kcert only looks for states that are never reached and " +
  "transitions that are never taken: state a property with --property, or run kcert inspect";

const NO_FEATURE =
  "--products needs a feature: a variable of a finite type that has no fixed first value and " +
  "never changes, such as a FROZENVAR, or a Lustre constant with no value";

export async function oneModel(loaded: LoadedModel): Promise<Subject> {
  const language = languageOf(loaded);
  const { bound } = loaded;
  const isCount = bound === undefined || (Number.isSafeInteger(bound) && bound >= 1);
  demand(isCount, "the bound must be a whole number of steps, from 1");
  demand(!bound || !loaded.products, "--bound and --products exclude each other");
  const { model, warnings } = await translate(loaded);
  if (loaded.main !== undefined && !model.main) {
    throw new Refusal("--main does not apply: this model has no nodes", { file: loaded.path });
  }
  if (model.properties.length === 0 && (bound || !language.checks)) {
    const isOneNode = model.main && model.main.name !== language.everyNode;
    const what = isOneNode ? `${model.main.name} has` : "the model has";
    const notes = warnings.map(({ message }) => ` (${message})`).join("");
    const message = `${what} no property to prove: state one in it, or with --property${notes}`;
    throw new Refusal(message, { file: loaded.path });
  }
  if (
    loaded.products &&
    (await import("../../trusted/products.ts")).featuresOf(model).length === 0
  ) {
    throw new Refusal(NO_FEATURE, { file: loaded.path });
  }
  const ask = bound ? undefined : await language.checks?.();
  const checks = ask
    ? await reading(loaded, () => watched(() => ask(sourceOf(loaded), model)))
    : [];
  const whole =
    checks.length > 0
      ? checksLast(model, (await translate(withChecks(loaded, checks))).model)
      : model;
  const translated = isTranslated(loaded);
  const system = slice(whole);
  const guess = await language.hints?.();
  const hints = guess ? watched(() => guess(system, model)) : [];
  const notes = model.properties.length > 0 ? [] : [{ message: ONLY_CHECKS, file: loaded.path }];
  return {
    models: [loaded],
    system,
    whole,
    translated,
    hints,
    checks,
    warnings: [...warnings, ...notes],
  };
}

export function proveOnThread(scheduler: Scheduler, assignment: Assignment): Promise<void> {
  const { models, asked } = assignment.question;
  const read = async (): Promise<Subject> => {
    const subject = await oneModel(models[0]);
    // Notes have no place for what an extra check has left out of the certificate.
    return subject.checks.length > 0 ? subject : { ...subject, asked };
  };
  return runStages(read, new ProvingThread(scheduler, assignment));
}
