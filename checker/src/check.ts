import { type Findings, prepareExamination } from "./claims.ts";
import { openCertificate } from "./files.ts";
import { describeRefusal, Refusal } from "./refusal.ts";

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
  /** What the verdicts are about. In an equivalence they are not the models' own properties. */
  readonly claim: "properties" | "equivalence" | "refutation";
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

/** @internal */
export function conclude(findings: Findings): Conclusion {
  const { models, subject, observer, problem, invariant, traces } = findings;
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
    claim: observer ? "equivalence" : problem ? "refutation" : "properties",
    main: models.at(-1)?.main?.name ?? null,
    assumptions: subject?.assumptions.map(({ name }) => name) ?? [],
    properties,
    wiring: observer?.wired,
  };
}

async function load(directory: string, options: CheckOptions): Promise<() => Conclusion> {
  const certificate = openCertificate(directory);
  const demanding = options.sources?.length || options.expect || options.main !== undefined;
  const expectations = demanding ? await import("./expectations.ts") : undefined;
  const show = options.show ? (await import("./show.ts")).show : undefined;
  const examine = await prepareExamination(certificate);
  return () =>
    examine((findings) => {
      const conclusion = conclude(findings);
      expectations?.demandExpected(certificate, findings, conclusion, options);
      return { ...conclusion, shown: show?.(findings) };
    });
}

/** @internal Loads the files and the code that a check needs, and returns the check itself. */
export async function prepareCheck(
  directory: string,
  options: CheckOptions = {},
): Promise<() => CheckReport> {
  const start = performance.now();
  const seconds = (): number => Math.round(performance.now() - start) / 1000;
  const rejection = (error: unknown): CheckReport => {
    const reason = error instanceof Refusal ? describeRefusal(error) : `checker fault: ${error}`;
    return { certificate: directory, accepted: false, reason, seconds: seconds() };
  };
  let run: () => Conclusion;
  try {
    run = await load(directory, options);
  } catch (error) {
    return () => rejection(error);
  }
  return () => {
    try {
      return { certificate: directory, accepted: true, ...run(), seconds: seconds() };
    } catch (error) {
      return rejection(error);
    }
  };
}

/** Checks the certificate in a directory. It never throws: a bad one gives a report with the reason. */
export async function check(directory: string, options: CheckOptions = {}): Promise<CheckReport> {
  return (await prepareCheck(directory, options))();
}
