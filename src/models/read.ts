// From a loaded model to a system, by either front end.
import { loadReader } from "../checking.ts";
import { type Model, wellFormed } from "../trusted.ts";
import { LANGUAGES, type Language, type Translation } from "./languages.ts";
import { type LoadedModel, sourceOf } from "./load.ts";

export function languageOf(model: LoadedModel): Language {
  return LANGUAGES.get(model.language) as Language;
}

/** The system that the checker will derive from this model. */
export async function readReference(model: LoadedModel): Promise<Model> {
  const read = await loadReader(model.language);
  return wellFormed(read(sourceOf(model)));
}

/** By the main front end, where the language has one. */
export async function translate(model: LoadedModel): Promise<Translation> {
  const frontEnd = await languageOf(model).frontEnd?.();
  return frontEnd?.(sourceOf(model)) ?? { model: await readReference(model), warnings: [] };
}
