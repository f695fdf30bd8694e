import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { ModelOptions, TwoModelOptions } from "../results/options.ts";
import { accessing } from "../trusted/files.ts";
import { Refusal } from "../trusted/terms.ts";
import { type LoadedModel, readText } from "./common/source.ts";
import { LANGUAGES } from "./table.ts";
import { vhdlSettings } from "./vhdl/settings.ts";

const TPTP = /\.(p|ax|tptp)$/i;

function languageOf(file: string, given: string | undefined): string {
  const names = [...LANGUAGES.keys()].join(", ");
  if (given !== undefined) {
    if (LANGUAGES.has(given)) return given;
    throw new Refusal(`there is no language "${given}": choose one of ${names}`);
  }
  for (const [name, { pattern }] of LANGUAGES) if (pattern.test(file)) return name;
  if (TPTP.test(file)) {
    throw new Refusal("this is a TPTP problem, and not a model: use `kcert tptp`", { file });
  }
  const known = [...LANGUAGES.values()].map(({ files }) => files).join(", ");
  const advice = `kcert reads ${known}. For another name, give --language with one of ${names}`;
  throw new Refusal(`the name does not say what language this is. ${advice}`, { file });
}

function mainOf(file: string, language: string, { main, allNodes }: ModelOptions) {
  if (!allNodes) return main;
  if (main !== undefined) throw new Refusal("--all-nodes and --main exclude each other");
  const everyNode = LANGUAGES.get(language)?.everyNode;
  if (!everyNode) throw new Refusal("--all-nodes applies only to Lustre", { file });
  return everyNode;
}

/** A model that is in no file yet, such as emitted VHDL. */
export function modelOfText(path: string, text: string, options: ModelOptions = {}): LoadedModel {
  const { properties = [], ltl, ctl, products, bound } = options;
  const language = languageOf(path, options.language);
  const main = mainOf(path, language, options);
  return {
    language,
    path,
    name: basename(path),
    text: LANGUAGES.get(language)?.compose?.(path, text) ?? text,
    includes: new Map(),
    main,
    properties,
    ltl,
    ctl,
    products,
    vhdl: language === "vhdl" ? vhdlSettings(options) : undefined,
    bound,
  };
}

export function loadModel(path: string, options: ModelOptions = {}): LoadedModel {
  const isFolder = accessing(path, () => statSync(path).isDirectory());
  const file = isFolder ? join(path, "model.json") : path;
  if (isFolder && !existsSync(file)) {
    throw new Refusal("this is a folder, and holds no machine's model.json", { file: path });
  }
  languageOf(file, options.language);
  const originals = new Map<string, Uint8Array>();
  return { ...modelOfText(file, readText(file, originals), options), originals };
}

/** A language or a main node is given for both models, or for each. */
export function loadTwo(
  paths: readonly [string, string],
  { language, main, reset, resetName, resetLow }: TwoModelOptions,
): LoadedModel[] {
  return paths.map((path, side) => {
    const model = loadModel(path, {
      reset,
      resetName,
      resetLow,
      language: typeof language === "object" ? language[side] : language,
    });
    // One name for both is meant for those that have nodes.
    if (typeof main === "object") return { ...model, main: main[side] };
    return model.language === "lustre" ? { ...model, main } : model;
  });
}
