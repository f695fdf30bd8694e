// Matches certificates with today's models. It needs only their manifests, so each shard can do it
// for the whole tree; the checker then holds each manifest's hashes to the certificate's own copies.
import { basename, dirname, join, posix, resolve, sep } from "node:path";
import { walk } from "../../../trusted/files.ts";
import type { SourceMatch } from "../inspection/report.ts";
import {
  certifiedHash,
  includesOf,
  isModel,
  languageAt,
  type ModelFile,
  modelAt,
  nameOf,
  type Subject,
  subjectsOf,
} from "./files.ts";
import { distinct } from "./find.ts";

export interface Coverage {
  readonly subjects: readonly Subject[];
  /** By certificate: one for each of its models. */
  readonly matches: ReadonlyMap<string, readonly SourceMatch[]>;
  readonly uncertified: readonly string[];
}

/** How many names of folders two paths share. */
function nearness(certificate: string, model: string): number {
  const folders = new Set(dirname(resolve(certificate)).split(sep));
  const others = dirname(resolve(model)).split(sep);
  return new Set(others.filter((part) => folders.has(part))).size;
}

/** The file with the certificate's text, unless a nearer one has its name and no certificate. */
function fileOf(
  subject: Subject,
  files: readonly ModelFile[],
  certified: ReadonlySet<string | undefined>,
): ModelFile | undefined {
  const { certificate, entry } = subject;
  const name = nameOf(posix.basename(entry.file), certificate);
  const hash = certifiedHash(subject);
  const related = files.filter(
    (file) => file.language === entry.language && (file.name === name || file.hash === hash),
  );
  const rank = (file: ModelFile): number[] => [
    Number(file.hash === hash || !certified.has(file.hash)),
    Number(file.name === name),
    nearness(certificate, file.path),
    Number(file.hash === hash),
    Number(includesOf(subject, file.path).every(({ same }) => same)),
  ];
  const ranked = related.map((file) => ({ file, rank: rank(file) }));
  ranked.sort((a, b) => b.rank.map((n, i) => n - a.rank[i]).find(Boolean) ?? 0);
  return ranked[0]?.file;
}

/** A model that was read with `--language` has a name that says nothing of its language. */
function unnamed({ certificate, entry }: Subject, paths: readonly string[]): ModelFile[] {
  const name = nameOf(posix.basename(entry.file), certificate);
  return paths
    .filter((path) => nameOf(basename(path), dirname(path)) === name)
    .flatMap((path) => modelAt(path, entry.language));
}

/** `kcert vhdl` writes its design beside the certificate, wherever the models are. */
function emitted({ certificate, manifest, entry }: Subject): ModelFile | undefined {
  if (entry.language !== "vhdl" || !manifest.claims.equivalence) return undefined;
  const path = join(certificate, "..", posix.basename(entry.file));
  return modelAt(path).find(({ hash }) => hash !== undefined);
}

export function matchSources(certificates: readonly string[], roots: readonly string[]): Coverage {
  const paths = distinct(roots.flatMap((root) => walk(root).files));
  const files = paths.flatMap((path) => modelAt(path));
  const others = paths.filter((path) => !languageAt(path));
  const subjects = certificates.flatMap(subjectsOf);
  const certified = new Set(subjects.map(certifiedHash));
  const covered = new Set<string>();

  const match = (subject: Subject): SourceMatch => {
    const { entry } = subject;
    const file =
      fileOf(subject, files, certified) ??
      fileOf(subject, unnamed(subject, others), certified) ??
      emitted(subject);
    if (!file) {
      return { state: "missing", reason: `${posix.basename(entry.file)} is not under the sources` };
    }
    const { path } = file;
    const includes = includesOf(subject, path);
    for (const used of [file, ...includes]) covered.add(resolve(used.path));
    if (file.hash !== certifiedHash(subject)) {
      return { state: "changed", path, reason: `${path} has changed` };
    }
    const changed = includes.find(({ same }) => !same);
    if (!changed) return { state: "current", path };
    return { state: "changed", path, reason: `the included ${changed.path} has changed or gone` };
  };

  const matches = new Map(certificates.map((path): [string, SourceMatch[]] => [path, []]));
  for (const subject of subjects) matches.get(subject.certificate)?.push(match(subject));
  const uncertified = files
    .filter((file) => !covered.has(resolve(file.path)) && isModel(file))
    .map(({ path }) => path);
  return { subjects, matches, uncertified };
}
