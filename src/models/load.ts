import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { accessing, decode } from "../checking.ts";
import type { ModelOptions } from "../results.ts";
import { demand, LIMITS, Refusal, type Source } from "../trusted.ts";
import { LANGUAGES } from "./languages.ts";

/** A model's text and how to read it: plain data, which any thread can take. */
export interface LoadedModel {
  readonly language: string;
  /** The file, as messages name it. Included files are looked for from its folder. */
  readonly path: string;
  /** The file's name, without folders. */
  readonly name: string;
  readonly text: string;
  /** The included files read so far, by the path that a reader asked for. */
  readonly includes: Map<string, string>;
  /** The bytes that each of these texts was decoded from, for the copy in a certificate. */
  readonly originals?: Map<string, Uint8Array>;
  readonly main?: string;
  readonly properties: readonly string[];
}

export function readText(file: string, originals?: Map<string, Uint8Array>): string {
  return accessing(file, () => {
    const stats = statSync(file);
    demand(stats.isFile(), "this is not a plain file");
    demand(
      stats.size <= LIMITS.textBytes,
      `the file is over the limit of ${LIMITS.textBytes} bytes`,
    );
    const bytes = readFileSync(file);
    const text = decode(bytes);
    originals?.set(text, bytes);
    return text;
  });
}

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

/** What a reader takes. Each file that it includes is read once, and kept in the model. */
export function sourceOf(model: LoadedModel): Source {
  const { path, name, text, includes, originals, main, properties } = model;
  const include = (file: string): string => {
    try {
      if (!includes.has(file))
        includes.set(file, readText(resolve(dirname(path), file), originals));
    } catch (error) {
      // With no position, the reader gives it that of the `include`.
      if (error instanceof Refusal) throw new Refusal(`cannot include ${file}: ${error.message}`);
      throw error;
    }
    return includes.get(file) as string;
  };
  return { name, text, include, main, properties };
}

/** NAME, of the default certificate NAME.kcert: the file's or the machine folder's. */
export function stemOf(path: string): string {
  const whole = resolve(path);
  const name = basename(/^model\.json$/i.test(basename(whole)) ? dirname(whole) : whole);
  return name.replace(/(?<=.)(\.bmc\.smt2|\.[^.]*)$/i, "") || "model";
}
