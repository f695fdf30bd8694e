import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { examine, type Findings } from "./claims.ts";
import { accessing, type Certificate, decode, openCertificate } from "./files.ts";
import { LIMITS } from "./limits.ts";
import { demand, describeRefusal, Refusal } from "./refusal.ts";

export interface CheckOptions {
  /** Reject unless the certificate is about exactly each of these files. */
  readonly sources?: readonly string[];
  /** Reject unless every property is valid, of the source and of its default main node or `main`. */
  readonly expect?: "valid";
  readonly main?: string;
  /** Add to the report what was proved, as it was read. */
  readonly show?: boolean;
}

export interface CheckedProperty {
  readonly name: string;
  readonly verdict: "valid" | "falsified" | "unknown";
  readonly kind?: "reachable";
}

export interface Conclusion {
  readonly scope: "source" | "common-runs";
  readonly main: string | null;
  readonly assumptions: readonly string[];
  readonly properties: readonly CheckedProperty[];
  /** In an equivalence, the free values that are taken to be equal. */
  readonly wiring?: readonly string[];
  readonly shown?: string;
}

export type CheckReport = { readonly certificate: string; readonly seconds: number } & (
  | ({ readonly accepted: true } & Conclusion)
  | { readonly accepted: false; readonly reason: string }
);

export function conclude({
  models,
  subject,
  observer,
  problem,
  invariant,
  traces,
}: Findings): Conclusion {
  const proved = new Set(invariant?.properties);
  const properties = (subject?.properties ?? []).map(({ name, kind }, i): CheckedProperty => {
    const reachable = kind === "reachable";
    const settled = proved.has(i) || traces.has(i);
    const verdict = !settled ? "unknown" : traces.has(i) === reachable ? "valid" : "falsified";
    return reachable ? { name, verdict, kind } : { name, verdict };
  });
  for (const name of observer?.uncompared ?? []) properties.push({ name, verdict: "unknown" });
  if (problem) properties.push({ name: problem.goal, verdict: "valid" });
  return {
    scope: observer?.system.bare ? "common-runs" : "source",
    main: models.at(-1)?.main?.name ?? null,
    assumptions: subject?.assumptions.map(({ name }) => name) ?? [],
    properties,
    wiring: observer?.wired,
  };
}

function readSource(file: string): string {
  return accessing(file, () => {
    demand(statSync(file).size <= LIMITS.textBytes, "the file is too large to be a model");
    return decode(readFileSync(file));
  });
}

/** Returns only if one of the certificate's models is `path`, with the files that it includes. */
export function demandSource({ manifest, read }: Certificate, path: string): void {
  const isMachine = accessing(path, () => statSync(path).isDirectory());
  const file = isMachine ? join(path, "model.json") : path;
  const text = readSource(file);
  const matching = manifest.models.filter((model) => read(model.file) === text);
  demand(matching.length > 0, `the certificate is not about ${path}: the texts differ`);
  for (const [name, copy] of matching.flatMap(({ includes }) => [...(includes ?? [])])) {
    const included = resolve(dirname(file), name);
    demand(readSource(included) === read(copy), `the included file ${included} differs`);
  }
}

function demandExpected({ models }: Findings, conclusion: Conclusion, options: CheckOptions): void {
  if (options.main !== undefined) {
    demand(conclusion.main === options.main, `the main node is not ${options.main}`);
  }
  if (!options.expect) return;
  for (const { main } of models) {
    const expected = !main || main.name === main.byDefault || main.name === options.main;
    demand(expected, `the main node is ${main?.name}, and not the default ${main?.byDefault}`);
  }
  demand(
    conclusion.scope === "source",
    "the claim is only about the runs that both models can make",
  );
  for (const { name, verdict } of conclusion.properties) {
    demand(verdict === "valid", `the property ${name} is ${verdict}`);
  }
}

/** Checks the certificate in a directory. A bad one gives a report with the reason. */
export async function check(directory: string, options: CheckOptions = {}): Promise<CheckReport> {
  const start = performance.now();
  const seconds = (): number => Math.round(performance.now() - start) / 1000;
  try {
    const certificate = openCertificate(directory);
    for (const source of options.sources ?? []) demandSource(certificate, source);
    const show = options.show ? (await import("./show.ts")).show : undefined;
    const conclusion = await examine(certificate, (findings) => {
      const conclusion = conclude(findings);
      demandExpected(findings, conclusion, options);
      return { ...conclusion, shown: show?.(findings) };
    });
    return { certificate: directory, accepted: true, ...conclusion, seconds: seconds() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const reason = describeRefusal(error);
    return { certificate: directory, accepted: false, reason, seconds: seconds() };
  }
}
