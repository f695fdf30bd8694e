// What a search is about, and how its verdicts reach the source: one model, or two compared.
import type { Pair } from "../checking.ts";
import type { Diagnostic } from "../results.ts";
import { slice } from "../system/slice.ts";
import { type Model, type Named, Refusal, type System, type Term } from "../trusted.ts";
import type { ExtraCheck } from "./languages.ts";
import { type LoadedModel, sourceOf } from "./load.ts";
import { languageOf, reading, readReference, translate } from "./read.ts";

export type Question =
  | { readonly kind: "prove"; readonly models: readonly [LoadedModel] }
  | {
      readonly kind: "compare";
      readonly models: readonly [LoadedModel, LoadedModel];
      readonly pairs: readonly Pair[];
    };

export interface Subject {
  readonly models: readonly LoadedModel[];
  /** What the engines search. */
  readonly system: System;
  /** The same before slicing: it has every stream that the user named. */
  readonly whole: Model;
  /** Whether a main front end made `system`, so that an invariant needs a front-end claim. */
  readonly translated: boolean;
  readonly hints: readonly Term[];
  /** The last properties of `system` are these, which the user did not ask for. */
  readonly checks: readonly ExtraCheck[];
  readonly warnings: readonly Diagnostic[];
  /** In a comparison: what was matched. */
  readonly plan?: import("../equivalence/plan.ts").Plan;
}

function withChecks(model: LoadedModel, checks: readonly ExtraCheck[]): LoadedModel {
  return { ...model, properties: [...model.properties, ...checks.map((c) => c.property)] };
}

/** A reader may put properties of its own after the added ones. Claims go by name, not by place. */
function checksLast(plain: System, extended: Model): Model {
  const asked = new Set(plain.properties.map(({ name }) => name));
  const rank = ({ name }: Named): number => (asked.has(name) ? 0 : 1);
  return { ...extended, properties: extended.properties.toSorted((a, b) => rank(a) - rank(b)) };
}

async function oneModel(loaded: LoadedModel): Promise<Subject> {
  const language = languageOf(loaded);
  const { model, warnings } = await translate(loaded);
  if (loaded.main !== undefined && !model.main) {
    throw new Refusal("--main does not apply: this model has no nodes", { file: loaded.path });
  }
  if (model.properties.length === 0) {
    const what = model.main ? `${model.main.name} has` : "the model has";
    const notes = warnings.map(({ message }) => ` (${message})`).join("");
    const message = `${what} no property to prove: state one in it, or with --property${notes}`;
    throw new Refusal(message, { file: loaded.path });
  }
  const ask = await language.checks?.();
  const checks = ask ? await reading(loaded, () => ask(sourceOf(loaded), model)) : [];
  const whole =
    checks.length > 0
      ? checksLast(model, (await translate(withChecks(loaded, checks))).model)
      : model;
  const translated = language.frontEnd !== undefined;
  const system = slice(whole);
  const hints = (await language.hints?.())?.(system, model) ?? [];
  return { models: [loaded], system, whole, translated, hints, checks, warnings };
}

export async function subjectOf(question: Question): Promise<Subject> {
  if (question.kind === "prove") return oneModel(question.models[0]);
  const { twoModels } = await import("./comparison.ts");
  return twoModels(question.models, question.pairs);
}

/** The models as a certificate gives them, and the system that the checker derives from them. */
export interface Reference {
  readonly models: readonly LoadedModel[];
  readonly system: System;
}

/** Of the extra checks it has only `claimed`, so that a reader sees no property left unproved. */
export async function referenceOf(
  subject: Subject,
  claimed: readonly ExtraCheck[],
): Promise<Reference> {
  const { models, whole, translated, checks } = subject;
  if (!translated && checks.length === 0) return { models, system: whole };
  const model = withChecks(models[0], claimed);
  const system = await readReference(model);
  if (claimed.length === 0) return { models, system };
  const plain = { ...whole, properties: whole.properties.slice(0, -checks.length) };
  return { models: [model], system: checksLast(plain, system) };
}
