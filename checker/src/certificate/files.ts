// Reading a certificate's directory.
import { createHash } from "node:crypto";
import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../limits.ts";
import { demand, inFile, Refusal } from "../refusal.ts";
import { charactersOf, withLineFeeds } from "./decoding.ts";
import { type Manifest, parseManifest } from "./manifest.ts";

export interface Certificate {
  readonly manifest: Manifest;
  /** The text of a file that the manifest lists, whose hash is right. */
  readonly read: (path: string) => string;
  /** Those copies of sources that hold a CR, with their line ends as they were written. */
  readonly written: ReadonlyMap<string, string>;
}

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** Runs a file operation; its failure is a refusal. */
export function accessing<T>(file: string, action: () => T): T {
  try {
    return inFile(file, action);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    const cause = code === "ENOENT" ? "there is no such file" : `cannot read (${code})`;
    throw new Refusal(cause, { file });
  }
}

export function openCertificate(directory: string): Certificate {
  let total = 0;
  const load = (path: string): string =>
    accessing(path, () => {
      let place = directory;
      for (const part of path.split("/")) {
        demand(!/[\\:]|^[. ]*$/.test(part), "the path is not a plain one inside the certificate");
        place = join(place, part);
        demand(!lstatSync(place).isSymbolicLink(), "a certificate cannot hold a link");
      }
      const stats = lstatSync(place);
      demand(stats.isFile(), "this is not a plain file");
      total += stats.size;
      demand(total <= LIMITS.bytes, `the certificate is over the limit of ${LIMITS.bytes} bytes`);
      const fits = path.endsWith(".tesc") || stats.size <= LIMITS.textBytes;
      demand(fits, `the file is over the limit of ${LIMITS.textBytes} bytes`);
      return charactersOf(readFileSync(place));
    });

  const manifest = parseManifest(withLineFeeds(load("manifest.json")));
  const copies = new Set(
    manifest.models.flatMap(({ file, includes }) => [file, ...(includes?.values() ?? [])]),
  );
  const written = new Map<string, string>();
  const texts = new Map<string, string>();
  for (const [file, hash] of manifest.files) {
    const characters = load(file);
    if (copies.has(file) && characters.includes("\r")) written.set(file, characters);
    const text = withLineFeeds(characters);
    inFile(file, () => demand(sha256(text) === hash, "damaged: its SHA-256 is not as listed"));
    texts.set(file, text);
  }
  const read = (file: string): string => {
    const text = texts.get(file);
    if (text === undefined) throw new Refusal("the manifest does not list this file", { file });
    return text;
  };
  return { manifest, read, written };
}
