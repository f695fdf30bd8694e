// A model's text, and the files that it includes.
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { accessing, charactersOf, decode, demandOneReading } from "../../trusted/files.ts";
import { demand, LIMITS, Refusal, type Source } from "../../trusted/terms.ts";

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
  readonly ltl?: readonly string[];
  readonly ctl?: readonly string[];
  readonly vhdl?: Source["vhdl"];
  /** Whether each verdict is to name the products that violate its property. */
  readonly products?: boolean;
  /** The most steps of the runs that are searched. */
  readonly bound?: number;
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

/** The checker would refuse the certificate, but only once the search was over. */
export function demandClearLineEnds({
  language,
  path,
  text,
  includes,
  originals,
}: LoadedModel): void {
  const written = (file: string, decoded: string) => {
    const bytes = originals?.get(decoded);
    return { file, text: bytes ? charactersOf(Buffer.from(bytes)) : decoded };
  };
  const included = [...includes].map(([file, decoded]) => written(file, decoded));
  demandOneReading(language, written(path, text), included);
}

/** What a reader takes. Each file that it includes is read once, and kept in the model. */
export function sourceOf(model: LoadedModel): Source {
  const { path, name, text, includes, originals, main, properties, ltl, ctl, vhdl } = model;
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
  return { name, text, include, main, properties, ltl, ctl, vhdl };
}

/** NAME, of the default certificate NAME.kcert: the file's or the machine folder's. */
export function stemOf(path: string): string {
  const whole = resolve(path);
  const name = basename(/^model\.json$/i.test(basename(whole)) ? dirname(whole) : whole);
  return name.replace(/(?<=.)(\.bmc\.smt2|\.[^.]*)$/i, "") || "model";
}
