// Matches certificates with today's models. It needs only their manifests, so each shard can do it
// for the whole tree; the checker then holds each manifest's hashes to the certificate's own copies.
import { basename, dirname, join, posix, resolve, sep } from "node:path";
import { readText, stemOf } from "../../languages/common/source.ts";
import { LANGUAGES } from "../../languages/table.ts";
import { portable } from "../../runtime/text.ts";
import { findInclude, type Manifest, parseManifest, sha256 } from "../../trusted/checker.ts";
import { Refusal } from "../../trusted/terms.ts";
import { distinct, walk } from "./find.ts";
import type { SourceMatch } from "./inspection/report.ts";

type Entry = Manifest["models"][number];

interface ModelFile {
  readonly path: string;
  readonly language: string;
  readonly hash: string | undefined;
  /** As a certificate would name it. */
  readonly name: string;
}

export interface Coverage {
  /** By certificate: one for each of its models. */
  readonly matches: ReadonlyMap<string, readonly SourceMatch[]>;
  readonly uncertified: readonly string[];
}

function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function hashOf(path: string): string | undefined {
  return unlessRefused(() => sha256(readText(path)));
}

/** Every machine's file is model.json, so a machine goes by the folder that holds it. */
function nameOf(file: string, folder: string): string {
  return portable(/^model\.json$/i.test(file) ? stemOf(folder) : file).toLowerCase();
}

function modelAt(path: string): ModelFile[] {
  const known = [...LANGUAGES].find(([, { pattern }]) => pattern.test(path));
  const language = known?.[0] ?? (/\.(p|tptp)$/i.test(path) ? "tptp" : undefined);
  if (!language) return [];
  return [{ path, language, hash: hashOf(path), name: nameOf(basename(path), dirname(path)) }];
}

/** How many names of folders two paths share. */
function nearness(certificate: string, model: string): number {
  const folders = new Set(dirname(resolve(certificate)).split(sep));
  const others = dirname(resolve(model)).split(sep);
  return new Set(others.filter((part) => folders.has(part))).size;
}

interface Subject {
  readonly certificate: string;
  readonly manifest: Manifest;
  readonly entry: Entry;
}

/** The file with the certificate's text, unless a nearer one has its name and no certificate. */
function fileOf(
  { certificate, manifest, entry }: Subject,
  files: readonly ModelFile[],
  certified: ReadonlySet<string | undefined>,
): ModelFile | undefined {
  const name = nameOf(posix.basename(entry.file), certificate);
  const hash = manifest.files.get(entry.file);
  const related = files.filter(
    (file) => file.language === entry.language && (file.name === name || file.hash === hash),
  );
  const rank = (file: ModelFile): number[] => [
    Number(file.hash === hash || !certified.has(file.hash)),
    Number(file.name === name),
    nearness(certificate, file.path),
    Number(file.hash === hash),
  ];
  const ranked = related.map((file) => ({ file, rank: rank(file) }));
  ranked.sort((a, b) => b.rank.map((n, i) => n - a.rank[i]).find(Boolean) ?? 0);
  return ranked[0]?.file;
}

function includesOf({ manifest, entry }: Subject, path: string): { path: string; same: boolean }[] {
  return [...(entry.includes ?? [])].map(([name, copy]) => {
    const found = unlessRefused(() => findInclude(name, path, entry.language)) ?? name;
    return { path: found, same: hashOf(found) === manifest.files.get(copy) };
  });
}

/** `kcert vhdl` writes its design beside the certificate, wherever the models are. */
function emitted({ certificate, manifest, entry }: Subject): ModelFile | undefined {
  if (entry.language !== "vhdl" || !manifest.claims.equivalence) return undefined;
  const path = join(certificate, "..", posix.basename(entry.file));
  return modelAt(path).find(({ hash }) => hash !== undefined);
}

export function matchSources(certificates: readonly string[], roots: readonly string[]): Coverage {
  const files = distinct(roots.flatMap((root) => walk(root).files)).flatMap(modelAt);
  const subjects = certificates.flatMap((certificate): Subject[] => {
    const path = join(certificate, "manifest.json");
    const manifest = unlessRefused(() => parseManifest(readText(path)));
    return manifest?.models.map((entry) => ({ certificate, manifest, entry })) ?? [];
  });
  const certified = new Set(subjects.map(({ manifest, entry }) => manifest.files.get(entry.file)));
  const covered = new Set<string>();

  const match = (subject: Subject): SourceMatch => {
    const { manifest, entry } = subject;
    const file = fileOf(subject, files, certified) ?? emitted(subject);
    if (!file) {
      return { state: "missing", reason: `${posix.basename(entry.file)} is not under the sources` };
    }
    const { path } = file;
    const includes = includesOf(subject, path);
    for (const used of [file, ...includes]) covered.add(resolve(used.path));
    if (file.hash !== manifest.files.get(entry.file)) {
      return { state: "changed", path, reason: `${path} has changed` };
    }
    const changed = includes.find(({ same }) => !same);
    if (!changed) return { state: "current", path };
    return { state: "changed", path, reason: `the included ${changed.path} has changed or gone` };
  };

  const matches = new Map(certificates.map((path): [string, SourceMatch[]] => [path, []]));
  for (const subject of subjects) matches.get(subject.certificate)?.push(match(subject));
  const uncertified = files
    .filter(
      ({ path, language }) => language !== "llfsm" || /\.machine[\\/]model\.json$/i.test(path),
    )
    .filter(({ path }) => !covered.has(resolve(path)))
    .map(({ path }) => path);
  return { matches, uncertified };
}
