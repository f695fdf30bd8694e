import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { ModelOptions } from "../results/options.ts";
import { accessing } from "../trusted/checker.ts";
import { Refusal } from "../trusted/terms.ts";
import { type LoadedModel, readText } from "./common/source.ts";
import { LANGUAGES } from "./table.ts";

function languageOf(file: string): string {
  for (const [name, { pattern }] of LANGUAGES) if (pattern.test(file)) return name;
  const known = [...LANGUAGES.values()].map(({ files }) => files).join(", ");
  throw new Refusal(`the name does not say what language this is. kcert reads ${known}`, { file });
}

/** A model that is in no file yet, such as emitted VHDL. */
export function modelOfText(path: string, text: string, options: ModelOptions = {}): LoadedModel {
  const { main, properties = [] } = options;
  const language = languageOf(path);
  return { language, path, name: basename(path), text, includes: new Map(), main, properties };
}

export function loadModel(path: string, options: ModelOptions = {}): LoadedModel {
  const isFolder = accessing(path, () => statSync(path).isDirectory());
  const file = isFolder ? join(path, "model.json") : path;
  if (isFolder && !existsSync(file)) {
    throw new Refusal("this is a folder, and holds no machine's model.json", { file: path });
  }
  languageOf(file);
  const originals = new Map<string, Uint8Array>();
  return { ...modelOfText(file, readText(file, originals), options), originals };
}
