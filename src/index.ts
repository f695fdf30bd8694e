// The library. It prints nothing, and when a call has settled no thread of it is left.
import type { CheckOptions, CheckReport, check as checkHere } from "../checker/src/index.ts";
import type { AuditOptions, AuditReport } from "./jobs/audit/inspection/report.ts";
import type { EquivalenceOptions, EquivalenceReport } from "./jobs/equiv/report.ts";
import { prove as proveModel } from "./jobs/prove/prove.ts";
import type { RefinementOptions, RefinementReport } from "./jobs/refines/report.ts";
import type { VhdlOptions, VhdlReport } from "./jobs/vhdl/results.ts";
import { loadModel } from "./languages/load.ts";
import type {
  Control,
  InspectOptions,
  ModelOptions,
  RunOptions,
  Start,
} from "./results/options.ts";
import type { Report } from "./results/report.ts";
import { diagnosticOf } from "./runtime/diagnostic.ts";
import { InputError } from "./runtime/input-error.ts";
import { callOnThread } from "./runtime/threads/pool.ts";
import { Refusal } from "./trusted/terms.ts";

export type {
  CheckedModel,
  CheckedProperty,
  CheckOptions,
  CheckReport,
  Runs,
} from "../checker/src/index.ts";
export type { AuditEvent, AuditedCertificate } from "./jobs/audit/inspection/report.ts";
export type {
  CertificateSummary,
  Diagnostic,
  Finding,
  NamedValue,
  Phase,
  PhaseInput,
  ProgressEvent,
  PropertyResult,
  Repetition,
  Report,
  TraceRow,
  TraceTable,
  Verdict,
} from "./results/report.ts";
export type {
  AuditOptions,
  AuditReport,
  EquivalenceOptions,
  EquivalenceReport,
  InspectOptions,
  RefinementOptions,
  RefinementReport,
  VhdlOptions,
  VhdlReport,
};
export { InputError };

export type ProveOptions = ModelOptions & RunOptions & Start;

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

/** Looks for the faults of the model at `path`, as `kcert inspect` does. It rejects as `prove` does. */
export function inspect(path: string, options: InspectOptions = {}): Promise<Report> {
  return withInputErrors(async () => {
    const job = await import("./jobs/inspect/inspect.ts");
    return { ...(await job.inspect(loadModel(path, options), options)), model: path };
  });
}

/** Compares the models at two paths, as `kcert equiv` does. It rejects as `prove` does. */
export function equiv(
  a: string,
  b: string,
  options: EquivalenceOptions = {},
): Promise<EquivalenceReport> {
  return withInputErrors(async () => {
    const { equivOfPaths } = await import("./jobs/equiv/equiv.ts");
    return equivOfPaths(a, b, options);
  });
}

/** Writes the model at `path` as VHDL and certifies it, as `kcert vhdl` does. It rejects as `prove` does. */
export function vhdl(path: string, options: VhdlOptions = {}): Promise<VhdlReport> {
  return withInputErrors(async () =>
    (await import("./jobs/vhdl/generate.ts")).generateVhdl(path, options),
  );
}

/**
 * Decides whether every run of one model is a run of another, as `kcert refines` does. It rejects as
 * `prove` does.
 */
export function refines(
  implementation: string,
  specification: string,
  options: RefinementOptions = {},
): Promise<RefinementReport> {
  return withInputErrors(async () => {
    const job = await import("./jobs/refines/refines.ts");
    return job.refines(implementation, specification, options);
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
  const { sources, expect, strict, claim, main, show, signal } = options;
  return callOnThread<typeof checkHere>(
    "check",
    [directory, { sources, expect, strict, claim, main, show }],
    signal,
  );
}

/**
 * Checks every certificate under the paths, as `kcert audit` does. Bad options reject with an
 * `InputError`. An abort gives a report that lists what is `unchecked`.
 */
export function audit(paths: readonly string[], options: AuditOptions = {}): Promise<AuditReport> {
  return withInputErrors(async () => (await import("./jobs/audit/audit.ts")).audit(paths, options));
}
