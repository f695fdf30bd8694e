// The models that certificates are about, and the files that are today's models.
import { basename, dirname, join } from "node:path";
import { readText, stemOf } from "../../../languages/common/source.ts";
import { LANGUAGES } from "../../../languages/table.ts";
import { unlessRefused } from "../../../runtime/diagnostic.ts";
import { portable } from "../../../runtime/text.ts";
import { findInclude, VMT_ANNOTATION } from "../../../trusted/checker.ts";
import { type Manifest, parseManifest, sha256 } from "../../../trusted/files.ts";

export interface ModelFile {
  readonly path: string;
  readonly language: string;
  /** Undefined if it cannot be read. */
  readonly hash: string | undefined;
  /** As a certificate would name it. */
  readonly name: string;
}

/** One model of one certificate, as its manifest has it. */
export interface Subject {
  readonly certificate: string;
  readonly manifest: Manifest;
  readonly entry: Manifest["models"][number];
}

/** Of the text as a certificate would have it. */
function hashOf(path: string, language: string): string | undefined {
  return unlessRefused(() => {
    const text = readText(path);
    return sha256(LANGUAGES.get(language)?.compose?.(path, text) ?? text);
  });
}

/** Every machine's file is model.json, so a machine goes by the folder that holds it. */
export function nameOf(file: string, folder: string): string {
  return portable(/^model\.json$/i.test(file) ? stemOf(folder) : file).toLowerCase();
}

export function languageAt(path: string): string | undefined {
  const known = [...LANGUAGES].find(([, { pattern }]) => pattern.test(path));
  return known?.[0] ?? (/\.(p|tptp)$/i.test(path) ? "tptp" : undefined);
}

export function modelAt(path: string, language = languageAt(path)): ModelFile[] {
  if (!language) return [];
  return [
    { path, language, hash: hashOf(path, language), name: nameOf(basename(path), dirname(path)) },
  ];
}

/** Most JSON files are no machines, and most SMT-LIB scripts no systems. There the text decides. */
export function isModel({ path, language }: ModelFile): boolean {
  const isScript = language === "vmt" && /\.smt2$/i.test(path);
  const isJson = language === "llfsm" && !/\.machine[\\/]model\.json$/i.test(path);
  if (!isScript && !isJson) return true;
  const text = unlessRefused(() => readText(path));
  if (isScript) return text === undefined || VMT_ANNOTATION.test(text);
  return ["states", "transitions", "initialState"].every((field) => text?.includes(`"${field}"`));
}

export function manifestOf(certificate: string): Manifest | undefined {
  return unlessRefused(() => parseManifest(readText(join(certificate, "manifest.json"))));
}

export function subjectsOf(certificate: string): Subject[] {
  const manifest = manifestOf(certificate);
  return manifest?.models.map((entry) => ({ certificate, manifest, entry })) ?? [];
}

export function certifiedHash({ manifest, entry }: Subject): string | undefined {
  return manifest.files.get(entry.file);
}

/** The files that the model would include if it lay at `path`, and whether each is as certified. */
export function includesOf(
  { manifest, entry }: Subject,
  path: string,
): { readonly path: string; readonly same: boolean }[] {
  return [...(entry.includes ?? [])].map(([name, copy]) => {
    const found = unlessRefused(() => findInclude(name, path, entry.language));
    const hash = found && hashOf(found, entry.language);
    return { path: found ?? name, same: hash !== undefined && hash === manifest.files.get(copy) };
  });
}
