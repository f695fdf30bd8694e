import { loadReader } from "../../../checker/src/languages.ts";
import { translateLustre } from "../../../src/languages/lustre/translate.ts";
import { describeRefusal, type Model, Refusal, type Source } from "../../../src/trusted/terms.ts";

/** The reference reader, with every form. */
export const readReference = await loadReader("lustre");

export type Options = Partial<Source> & { files?: Record<string, string> };

export function sourceOf(text: string, { files = {}, ...rest }: Options = {}): Source {
  const include = (path: string): string => {
    if (!Object.hasOwn(files, path)) throw new Refusal(`there is no file ${path}`);
    return files[path];
  };
  return { name: "m.lus", text, include, properties: [], ...rest };
}

export function translate(text: string, options?: Options) {
  return translateLustre(sourceOf(text, options));
}

/** The message with its position, or "accepted". */
export function refusalOf(text: string, options?: Options): string {
  try {
    translate(text, options);
    return "accepted";
  } catch (error) {
    if (error instanceof Refusal) return describeRefusal(error);
    throw error;
  }
}

/** A model as lines of text. Equal terms are one object, so ids stand for them. */
export function outline(model: Model): string[] {
  return [
    `main ${model.main?.name}`,
    ...model.inputs.map(({ name, id }) => `input ${name} ${id}`),
    ...model.registers.map(
      ({ variable, first, next }) => `register ${variable.name} ${first?.id} ${next.id}`,
    ),
    ...model.assumptions.map(({ name, term, typing }) => `assumption ${name} ${term.id} ${typing}`),
    ...model.properties.map(({ name, kind, term }) => `${kind} ${name} ${term.id}`),
    ...model.streams.map(
      ({ name, role, term, labels, word }) =>
        `${role} ${name} ${term.id} ${labels} ${JSON.stringify(word)}`,
    ),
  ];
}

export function bothOutlines(source: Source): [main: string[], reference: string[]] {
  return [outline(translateLustre(source).model), outline(readReference(source))];
}
