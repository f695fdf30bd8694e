// The flags that can only reject what would else be accepted.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { charactersOf, withLineFeeds } from "../certificate/decoding.ts";
import { accessing, type Certificate } from "../certificate/files.ts";
import { demandOneReading, type Written } from "../certificate/line-ends.ts";
import type { ModelEntry } from "../certificate/manifest.ts";
import type { Findings } from "../claims/common/findings.ts";
import { LIMITS } from "../limits.ts";
import { demand } from "../refusal.ts";
import type { CheckOptions, Conclusion } from "./report.ts";
import { describeRuns } from "./runs.ts";

/** One text can be written to parse in two languages, so the manifest alone does not choose. */
const LANGUAGES = new Map([
  [".lus", "lustre"],
  [".vmt", "vmt"],
  [".smv", "smv"],
  [".vhd", "vhdl"],
  [".vhdl", "vhdl"],
  [".json", "llfsm"],
  [".p", "tptp"],
]);

/** JKind's files have no annotation of VMT's. */
export const VMT_ANNOTATION = /:(next|init|trans|[a-z]+-property)\b/;

/** Two languages share `.smt2`. There the rest of the name decides, or else the text. */
function languageOf(file: string, text: string): string | undefined {
  const extension = extname(file).toLowerCase();
  if (extension !== ".smt2") return LANGUAGES.get(extension);
  return /\.bmc\.smt2$/i.test(file) || !VMT_ANNOTATION.test(text) ? "jkind" : "vmt";
}

function readSource(file: string): Written {
  return accessing(file, () => {
    const stats = statSync(file);
    demand(stats.isFile(), "this is not a plain file");
    demand(stats.size <= LIMITS.textBytes, "the file is too large to be a model");
    return { file, text: charactersOf(readFileSync(file)) };
  });
}

/**
 * As provers do, looks for a TPTP include beside the problem and then under $TPTP. One that is in
 * neither place is not passed over: the certificate's copy could be any inconsistent axioms.
 */
export function findInclude(name: string, file: string, language: string): string {
  const beside = resolve(dirname(file), name);
  if (language !== "tptp" || existsSync(beside)) return beside;
  const library = process.env.TPTP;
  demand(library, `the included file ${name} is not beside ${file}, and TPTP is not set`);
  return resolve(library, name);
}

/** The certificate's models that are `path`, with the files that it includes. There must be one. */
export function demandSource({ manifest, read }: Certificate, path: string): ModelEntry[] {
  const isMachine = accessing(path, () => statSync(path).isDirectory());
  const file = isMachine ? join(path, "model.json") : path;
  const main = readSource(file);
  const text = withLineFeeds(main.text);
  const matching = manifest.models.filter((model) => read(model.file) === text);
  demand(matching.length > 0, `the certificate is not about ${path}: the texts differ`);
  for (const { language, includes } of matching) {
    const expected = languageOf(file, text) ?? language;
    demand(language === expected, `the certificate reads ${path} as ${language}, not ${expected}`);
    const others: Written[] = [];
    for (const [name, copy] of includes ?? []) {
      const other = readSource(findInclude(name, file, language));
      demand(withLineFeeds(other.text) === read(copy), `the included file ${other.file} differs`);
      others.push(other);
    }
    // The copies' line ends may have been replaced, so those of the files themselves count too.
    demandOneReading(language, main, others);
  }
  return matching;
}

/** Else a model that is compared with itself would pass for one whose properties are proved. */
function demandOwnSources(models: readonly ModelEntry[], matches: readonly ModelEntry[][]): void {
  const waiting = new Set(models);
  for (const matching of matches) {
    const model = matching.find((candidate) => waiting.has(candidate));
    if (model) waiting.delete(model);
  }
  const [missed] = waiting;
  const count = `the certificate is about ${models.length} models`;
  demand(!missed, `${count}, and ${missed?.file} has no --source of its own`);
}

/** Else a certificate that the specification refines the implementation would pass for the converse. */
function demandOrder(models: readonly ModelEntry[], matches: readonly ModelEntry[][]): void {
  const isInOrder = models.every((model, i) => matches[i].includes(model));
  demand(
    isInOrder,
    "the first --source must be the implementation, and the second the specification",
  );
}

function demandValid({ properties }: Conclusion): void {
  for (const { name, verdict } of properties) {
    demand(verdict === "valid", `the property ${name} is ${verdict}`);
  }
}

function demandNothingHidden({ claim, unchecked, runs }: Conclusion): void {
  // Whoever names another claim asks about its verdicts, and not about the models' own properties.
  if (claim === "properties") {
    demand(unchecked.length === 0, `the source has unchecked properties: ${unchecked.join(", ")}`);
  }
  demand(runs === "infinite", describeRuns(runs));
}

export function demandExpected(
  certificate: Certificate,
  { models }: Findings,
  conclusion: Conclusion,
  options: CheckOptions,
): void {
  const matches = (options.sources ?? []).map((source) => demandSource(certificate, source));
  if (conclusion.claim === "refinement" && matches.length > 1) {
    demandOrder(certificate.manifest.models, matches);
  }
  if (options.main !== undefined) {
    demand(conclusion.main === options.main, `the main node is not ${options.main}`);
  }
  const claim = options.claim ?? (options.strict ? "properties" : conclusion.claim);
  demand(conclusion.claim === claim, `the claim is ${conclusion.claim}, and not ${claim}`);
  if (!options.expect && !options.strict) return;
  // As the main node, a callee is proved under assumptions that its callers need not meet.
  for (const { main } of models) {
    const expected = !main || main.name === main.byDefault || main.name === options.main;
    demand(expected, `the main node is ${main?.name}, and not the default ${main?.byDefault}`);
  }
  const whole = conclusion.scope === "source" || !options.expect;
  demand(whole, "the claim is only about the runs that both models can make");
  // Else a model with no dead transition would pass for one whose properties are proved.
  const hides = conclusion.claim === "inspection" && conclusion.unchecked.length > 0;
  demand(!hides || options.claim, "an inspection says nothing of the model's own properties");
  demandValid(conclusion);
  if (options.strict) demandNothingHidden(conclusion);
  if (matches.length > 0) demandOwnSources(certificate.manifest.models, matches);
}
