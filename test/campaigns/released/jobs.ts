// What the release is asked to certify.
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { basename, join, relative } from "node:path";

export interface Job {
  /** The command and its files, with paths that do not depend on where the folders are. */
  readonly name: string;
  readonly command: "prove" | "equiv" | "vhdl" | "tptp";
  readonly files: readonly string[];
  readonly flags: readonly string[];
}

const MODEL = /\.(lus|vmt|vhd|bmc\.smt2)$|\.machine\/model\.json$/;
const HAS_HARDWARE = /\.lus$|\.machine\/model\.json$/;
const TRANSLATION = /\.(vmt|vhd|lus\.bmc\.smt2)$/;

function filesUnder(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.map((path) => join(folder, path)).sort();
}

/** The Lustre model that `file` translates: beside it, or in a folder lustre/ beside its own. */
function originalOf(file: string): string | undefined {
  if (!TRANSLATION.test(file)) return undefined;
  const name = basename(file).replace(TRANSLATION, ".lus");
  return [join(file, "..", name), join(file, "../../lustre", name)].find(existsSync);
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

function jobsUnder(folder: string): Job[] {
  const jobs: Job[] = [];
  const add = (command: Job["command"], files: string[], flags: string[] = []): void => {
    const paths = files.map((file) => relative(join(folder, ".."), file));
    jobs.push({ name: [command, ...paths, ...flags].join(" "), command, files, flags });
  };
  for (const file of filesUnder(folder)) {
    const original = originalOf(file);
    if (MODEL.test(file)) add("prove", [file]);
    // The release proves nothing of a machine or a design that is given no property.
    if (/\.(json|vhd)$/.test(file) && MODEL.test(file)) add("prove", [file], ["--property=true"]);
    if (original) add("equiv", [original, file]);
    if (HAS_HARDWARE.test(file)) add("vhdl", [file]);
    if (file.endsWith(".p")) add("tptp", [file]);
  }
  // In this order the first cases are a fair sample.
  const keyed = jobs.map((job) => ({ job, key: digest(job.name) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ job }) => job);
}

export function jobsIn(folders: readonly string[]): Job[] {
  return folders.flatMap(jobsUnder);
}

/** A name for the job's folder in the cache. */
export function folderName({ command, files, name }: Job): string {
  return `${command}-${basename(files[0])}-${digest(name).slice(0, 8)}`;
}
