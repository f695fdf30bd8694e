// The library. It prints nothing, and when a call has settled no thread of it is left.
import type { CheckOptions, CheckReport } from "../checker/src/index.ts";
import type { AuditOptions, AuditReport } from "./audit/report.ts";
import { diagnosticOf } from "./diagnostic.ts";
import type { EquivalenceOptions, EquivalenceReport } from "./equivalence/report.ts";
import { InputError } from "./input-error.ts";
import { loadModel } from "./models/load.ts";
import { prove as proveModel } from "./portfolio/prove.ts";
import { callOnThread } from "./portfolio/threads.ts";
import type { Control, ModelOptions, Report, RunOptions } from "./results.ts";
import { Refusal } from "./trusted.ts";

export type { CheckedProperty, CheckOptions, CheckReport } from "../checker/src/index.ts";
export type { AuditEvent, AuditedCertificate } from "./audit/report.ts";
export type {
  CertificateSummary,
  Diagnostic,
  Finding,
  NamedValue,
  ProgressEvent,
  PropertyResult,
  Report,
  TraceRow,
  TraceTable,
  Verdict,
} from "./results.ts";
export type { AuditOptions, AuditReport, EquivalenceOptions, EquivalenceReport };
export { InputError };

export type ProveOptions = ModelOptions & RunOptions;

async function withInputErrors<T>(action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof Refusal ? new InputError(diagnosticOf(error)) : error;
  }
}

/**
 * Proves or falsifies the properties of the model at `path`, as `kcert prove` does. It rejects with
 * an `InputError` on bad input. A time limit or an abort gives a report of what is certified.
 */
export function prove(path: string, options: ProveOptions = {}): Promise<Report> {
  return withInputErrors(async () => {
    const report = await proveModel(loadModel(path, options), options);
    return { ...report, model: path };
  });
}

/** Compares the models at two paths, as `kcert equiv` does. It rejects as `prove` does. */
export function equiv(
  a: string,
  b: string,
  options: EquivalenceOptions = {},
): Promise<EquivalenceReport> {
  return withInputErrors(async () => {
    const { equivOfPaths } = await import("./equivalence/equiv.ts");
    return equivOfPaths(a, b, options);
  });
}

/**
 * Checks a certificate on a worker thread, as `kcert-check` does. A bad one gives a report with
 * the reason. An abort rejects with the signal's reason.
 */
export function check(
  directory: string,
  options: CheckOptions & Pick<Control, "signal"> = {},
): Promise<CheckReport> {
  const { sources, expect, main, show, signal } = options;
  return callOnThread("check", [directory, { sources, expect, main, show }], signal);
}

/**
 * Checks every certificate under the paths, as `kcert audit` does. Bad options reject with an
 * `InputError`. An abort gives a report that lists what is `unchecked`.
 */
export function audit(paths: readonly string[], options: AuditOptions = {}): Promise<AuditReport> {
  return withInputErrors(async () => (await import("./audit/audit.ts")).audit(paths, options));
}
