// Reading a certificate's directory.
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../limits.ts";
import { demand, inFile, Refusal } from "../refusal.ts";
import { demandOneReading, type Written, withLineFeeds } from "./line-ends.ts";
import { type Manifest, parseManifest } from "./manifest.ts";

export interface Certificate {
  readonly manifest: Manifest;
  /** The text of a file that the manifest lists, whose hash is right. */
  readonly read: (path: string) => string;
}

/** A text with its line ends as they were written. */
export function charactersOf(bytes: Buffer): string {
  const mark = bytes.subarray(0, 3).toString("hex");
  if (/^(fffe|..00)/.test(mark)) return new TextDecoder("utf-16le").decode(bytes);
  if (/^(feff|00)/.test(mark)) return new TextDecoder("utf-16be").decode(bytes);
  const body = mark === "efbbbf" ? bytes.subarray(3) : bytes;
  return body.toString(isUtf8(body) ? "utf8" : "latin1");
}

/** The one rule by which bytes become text, for models and for every file of a certificate. */
export function decode(bytes: Buffer): string {
  return withLineFeeds(charactersOf(bytes));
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
    if (copies.has(file)) written.set(file, characters);
    const text = withLineFeeds(characters);
    inFile(file, () => demand(sha256(text) === hash, "damaged: its SHA-256 is not as listed"));
    texts.set(file, text);
  }
  const read = (file: string): string => {
    const text = texts.get(file);
    if (text === undefined) throw new Refusal("the manifest does not list this file", { file });
    return text;
  };
  // A copy that the manifest does not list is refused when it is read.
  const copy = (file: string): Written => ({ file, text: written.get(file) ?? "" });
  for (const { language, file, includes } of manifest.models) {
    demandOneReading(language, copy(file), [...new Set(includes?.values())].map(copy));
  }
  return { manifest, read };
}
