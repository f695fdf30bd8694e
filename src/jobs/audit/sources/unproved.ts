// Under `--strict`: the models for which no certificate even claims what is asked. This reads only
// manifests, so that every shard finds the same. It is sound because a certificate that does not
// live up to its manifest fails in the shard that checks it.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { loadModel } from "../../../languages/load.ts";
import { readReference } from "../../../languages/read.ts";
import { CLAIMS, type ClaimName } from "../../../trusted/checker.ts";
import { accessing, walk } from "../../../trusted/files.ts";
import { demand, Refusal } from "../../../trusted/terms.ts";
import type { UnprovedModel } from "../inspection/report.ts";
import {
  certifiedHash,
  includesOf,
  isModel,
  type ModelFile,
  manifestOf,
  modelAt,
  type Subject,
} from "./files.ts";
import type { Coverage } from "./match.ts";

/** A link to a file is a model of its own, since it includes the files beside the link. */
function identity(path: string): string {
  const folder = dirname(path);
  return join(existsSync(folder) ? realpathSync(folder) : resolve(folder), basename(path));
}

/** A folder that looks like a certificate hides only the files that its manifest lists. */
function filesUnder(root: string, seen = new Set<string>()): string[] {
  const { files, certificates } = walk(root);
  const strangers = certificates.flatMap((folder) => {
    if (seen.has(realpathSync(folder))) return [];
    seen.add(realpathSync(folder));
    const listed = [...(manifestOf(folder)?.files.keys() ?? [])];
    const own = new Set(listed.map((file) => join(folder, file)));
    return accessing(folder, () => readdirSync(folder))
      .map((name) => join(folder, name))
      .flatMap((path) => (existsSync(path) ? filesUnder(path, seen) : path))
      .filter((path) => !own.has(path));
  });
  return [...files, ...strangers];
}

/** A machine's folder stands for its model.json, also where that is missing. */
function modelsUnder(root: string): ModelFile[] {
  const files = filesUnder(root);
  const machines = files.map(dirname).filter((folder) => /\.machine$/i.test(folder));
  const paths = new Set([...files, ...machines.map((folder) => join(folder, "model.json"))]);
  const models = [...paths].flatMap((path) => modelAt(path)).filter(isModel);
  demand(models.length > 0, `there is no model under ${root}, so nothing is proved of it`);
  return models;
}

function claimOf({ manifest }: Subject): ClaimName {
  return CLAIMS.find((name) => Object.hasOwn(manifest.claims, name)) ?? "properties";
}

/** Whether `kcert prove` would find something to prove in the file alone. */
async function statesProperties({ path, language }: ModelFile): Promise<boolean> {
  if (language === "tptp") return false;
  try {
    const { properties, unchecked = [] } = await readReference(loadModel(path));
    return properties.length + unchecked.length > 0;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

export interface Census {
  /** How many models there are under the sources. */
  readonly models: number;
  readonly unproved: readonly UnprovedModel[];
}

export async function findUnproved(
  { subjects, matches }: Coverage,
  roots: readonly string[],
  claim: ClaimName,
): Promise<Census> {
  const found = roots.flatMap(modelsUnder).sort((a, b) => (a.path < b.path ? -1 : 1));
  const models = [...grouped(found, ({ path }) => identity(path)).values()].map(([first]) => first);
  const byText = grouped(subjects, (each) => `${each.entry.language} ${certifiedHash(each)}`);
  const withTextOf = ({ language, hash }: ModelFile): Subject[] =>
    (hash && byText.get(`${language} ${hash}`)) || [];

  // A verdict depends on the text and on what it includes, and not on the file's name.
  const claimed = new Set<ModelFile>();
  const includers = new Map<string, string>();
  for (const model of models) {
    for (const subject of withTextOf(model).filter((each) => claimOf(each) === claim)) {
      const includes = includesOf(subject, model.path);
      if (!includes.every(({ same }) => same)) continue;
      claimed.add(model);
      for (const { path } of includes) includers.set(identity(path), model.path);
    }
  }

  const outdated = new Map<string, string>();
  for (const [certificate, sources] of matches) {
    for (const { state, path } of sources) {
      if (path && state === "changed") outdated.set(identity(path), certificate);
    }
  }
  const reasonFor = async (model: ModelFile): Promise<string | undefined> => {
    if (model.hash === undefined) return "it cannot be read";
    const includer = includers.get(identity(model.path));
    if (includer) {
      if (claim !== "properties" || !(await statesProperties(model))) return undefined;
      return `it has properties, which are proved only as ${includer} uses it`;
    }
    const stale = outdated.get(identity(model.path));
    if (stale) return `its certificate ${stale} is stale`;
    const [other] = withTextOf(model);
    if (!other) return "it has no certificate";
    if (claimOf(other) === claim) return `${other.certificate} is about other included files`;
    return `the claim of ${other.certificate} is ${claimOf(other)}, and not ${claim}`;
  };

  const unproved: UnprovedModel[] = [];
  for (const model of models.filter((each) => !claimed.has(each))) {
    const reason = await reasonFor(model);
    if (reason) unproved.push({ model: model.path, reason });
  }
  return { models: models.length, unproved };
}
