// From a certificate's sources to their reference systems.
import { posix } from "node:path";
import type { Certificate } from "../../certificate/files.ts";
import type { ModelEntry } from "../../certificate/manifest.ts";
import { loadReader } from "../../languages.ts";
import { demand } from "../../refusal.ts";
import type { Model, Source } from "../../system.ts";
import { wellFormed } from "../../well-formed.ts";

export function sourceOf({ manifest, read }: Certificate, entry: ModelEntry): Source {
  const include = (path: string): string => {
    const file = entry.includes?.get(path);
    demand(file !== undefined, `the included file ${path} is not in the certificate`);
    return read(file);
  };
  const { file, main, properties = [], ltl, ctl, vhdl } = entry;
  const name = posix.basename(file);
  const isFormat1Proof = manifest.format === 1 && !("traces" in manifest.claims);
  return { name, text: read(file), include, main, properties, ltl, ctl, vhdl, isFormat1Proof };
}

export function entriesOf({ manifest }: Certificate, count: number): readonly ModelEntry[] {
  demand(manifest.models.length === count, `these claims are about ${count} model(s)`);
  return manifest.models;
}

/** Loads the readers, and returns the reading itself. */
export async function prepareModels(
  certificate: Certificate,
  count: number,
): Promise<() => Model[]> {
  const entries = entriesOf(certificate, count);
  const readerOf = async (entry: ModelEntry) => {
    const { language, file, includes, properties = [], ltl = [], ctl = [] } = entry;
    const texts = [file, ...(includes?.values() ?? [])].map(certificate.read);
    const read = await loadReader(language, [...texts, ...properties, ...ltl, ...ctl]);
    if (ltl.length + ctl.length === 0) return read;
    return (await import("../../readers/formulas/read.ts")).withFormulas(read, language);
  };
  const readers = await Promise.all(entries.map(readerOf));
  return () => entries.map((entry, i) => wellFormed(readers[i](sourceOf(certificate, entry))));
}
