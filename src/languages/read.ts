// From a loaded model to a system, by either front end.

import { dirname, isAbsolute, join } from "node:path";
import type { Diagnostic } from "../results/report.ts";
import { QuotedRefusal } from "../runtime/diagnostic.ts";
import { watched } from "../runtime/watchdog.ts";
import { loadReader, metered, withFormulas } from "../trusted/checker.ts";
import { type Model, type Position, Refusal, type Source, wellFormed } from "../trusted/terms.ts";
import type { Language } from "./common/language.ts";
import { demandClearLineEnds, type LoadedModel, sourceOf } from "./common/source.ts";
import { LANGUAGES } from "./table.ts";

/** A longer line is a program's output, and is not quoted. */
const LONGEST_QUOTE = 2000;

export function languageOf(model: LoadedModel): Language {
  return LANGUAGES.get(model.language) as Language;
}

/** A reader knows files by their names alone. This gives the user's path for one, and its text. */
function fileOf(model: LoadedModel, file: string): [string, string | undefined] {
  if (file === model.name) return [model.path, model.text];
  const included = model.includes.get(file);
  if (included !== undefined) {
    return [isAbsolute(file) ? file : join(dirname(model.path), file), included];
  }
  const flags = { "--property": model.properties, "--ltl": model.ltl, "--ctl": model.ctl };
  const texts = new Map(Object.entries(flags)).get(file);
  return [file, texts?.length === 1 ? texts[0] : undefined];
}

function place(model: LoadedModel, message: string, position?: Position): Diagnostic {
  const [file, whole] = fileOf(model, position?.file ?? model.name);
  const { line, column } = position ?? {};
  const text = line ? whole?.split("\n", line)[line - 1] : undefined;
  return {
    message,
    file,
    line,
    column,
    text: text && text.length <= LONGEST_QUOTE ? text : undefined,
  };
}

/** Runs a reader on `model`. Its refusal gets the user's path, and the line that it points at. */
export async function reading<T>(model: LoadedModel, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof QuotedRefusal) throw error;
    throw new QuotedRefusal(place(model, error.message, error.position));
  }
}

/** Reads within the checker's limits: a model that is over them could get no certificate. */
function bounded<T>(model: LoadedModel, read: (source: Source) => T): T {
  const result = watched(() => metered(() => read(sourceOf(model)), model.text.length));
  demandClearLineEnds(model);
  return result;
}

/** All that a reader will see. That is not known beforehand where a text can include another. */
export function textsOf({
  text,
  properties,
  ltl = [],
  ctl = [],
}: LoadedModel): string[] | undefined {
  return text.includes("include") ? undefined : [text, ...properties, ...ltl, ...ctl];
}

function hasFormulas({ ltl = [], ctl = [] }: LoadedModel): boolean {
  return ltl.length + ctl.length > 0;
}

/** Formulas and features are the reference reader's alone, so with those its system is searched. */
export function isTranslated(model: LoadedModel): boolean {
  return languageOf(model).frontEnd !== undefined && !hasFormulas(model) && !model.products;
}

/** Runs one of the checker's readers on the model. */
export async function readBy<T>(
  model: LoadedModel,
  load: () => Promise<(source: Source) => T>,
): Promise<T> {
  const read = await reading(model, load);
  const validate = await languageOf(model).validator?.();
  if (validate) await reading(model, () => bounded(model, validate));
  return reading(model, () => bounded(model, read));
}

/** The system that the checker will derive from this model. */
export function readReference(model: LoadedModel): Promise<Model> {
  return readBy(model, async () => {
    const plain = await loadReader(model.language, textsOf(model));
    const read = hasFormulas(model) ? withFormulas(plain, model.language) : plain;
    return (source) => wellFormed(read(source));
  });
}

/** By the main front end, where the language has one. */
export async function translate(
  loaded: LoadedModel,
): Promise<{ readonly model: Model; readonly warnings: readonly Diagnostic[] }> {
  const frontEnd = await languageOf(loaded).frontEnd?.();
  if (!frontEnd) return { model: await readReference(loaded), warnings: [] };
  const { model, warnings } = await reading(loaded, () => bounded(loaded, frontEnd));
  return {
    model: isTranslated(loaded) ? model : await readReference(loaded),
    warnings: warnings.map((w) => place(loaded, w.message, w.position)),
  };
}
