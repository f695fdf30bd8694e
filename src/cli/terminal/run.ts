// What every command does around its work on one input: Ctrl-C, progress, output, the exit code.

import { setMaxListeners } from "node:events";
import { writeSync } from "node:fs";
import type { RunOptions } from "../../results/options.ts";
import type { Diagnostic, ProgressEvent, Report } from "../../results/report.ts";
import { describeFault, diagnosticOf } from "../../runtime/diagnostic.ts";
import type { TraceFolder } from "../../system/trace/files.ts";
import { Refusal } from "../../trusted/terms.ts";
import { describeDiagnostic } from "./diagnostics.ts";
import { EXIT, exitCodeOf, raiseExitCode } from "./exit.ts";
import { type RunFlags, runOptionsOf } from "./flags.ts";
import { ProgressLine } from "./progress.ts";
import { describeReport } from "./report.ts";
import type { Turn } from "./side-by-side.ts";
import { errorColours, outputColours } from "./style.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Milliseconds. `npm` and `npx` pass a Ctrl-C on to a process that has had it already. */
const ECHO = 1000;

let interruption: AbortController | undefined;

/** Aborts on Ctrl-C. A second one, a while later, ends the process at once. */
export function interruptSignal(): AbortSignal {
  if (interruption) return interruption.signal;
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const interrupt = (): void => {
    controller.abort();
    setTimeout(() => SIGNALS.map((name) => process.off(name, interrupt)), ECHO).unref();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  interruption = controller;
  return controller.signal;
}

let hasStream = false;

/** When the reader of a pipe has gone, the work still ends in good order. */
function outputFailed({ code }: NodeJS.ErrnoException): void {
  if (code === "EPIPE") return;
  complain({ message: `cannot write to standard output (${code})` });
  raiseExitCode(EXIT.refused);
}

function writeToStream(output: string | Buffer): void {
  if (!hasStream) process.stdout.on("error", outputFailed);
  hasStream = true;
  process.stdout.write(output);
}

export function print(text: string): void {
  writeToStream(text.endsWith("\n") ? text : `${text}\n`);
}

/** Node takes as long to make its stream as kcert takes to read a model, so this tries without. */
function printJson(json: string): void {
  let rest = Buffer.from(`${json}\n`);
  try {
    while (!hasStream && process.platform !== "win32" && rest.length > 0)
      rest = rest.subarray(writeSync(1, rest));
  } catch (error) {
    const failure = error as NodeJS.ErrnoException;
    if (failure.code !== "EAGAIN") {
      outputFailed(failure);
      return;
    }
  }
  if (rest.length > 0) writeToStream(rest);
}

export function complain(diagnostic: Diagnostic, severity: "error" | "warning" = "error"): void {
  console.error(describeDiagnostic(diagnostic, severity, errorColours()));
}

function faultOf(label: string, fault: string): Diagnostic {
  return { file: label, message: `a fault of kcert's own, and not of the input: ${fault}` };
}

/** Shows what `action` throws as the error of the input `label`, and sets the exit code. */
export async function guarded(
  label: string,
  { json }: Pick<RunFlags, "json">,
  action: () => void | Promise<void>,
): Promise<void> {
  try {
    await action();
  } catch (thrown) {
    const refused = thrown instanceof Refusal;
    const error = refused ? diagnosticOf(thrown) : faultOf(label, describeFault(thrown));
    if (json) print(JSON.stringify({ model: label, error }));
    complain(error);
    raiseExitCode(refused ? EXIT.refused : EXIT.fault);
  }
}

let traceFolder: TraceFolder | undefined;

async function writeTraces(folder: string, { model, properties }: Report): Promise<void> {
  const { stemOf } = await import("../../languages/common/source.ts");
  traceFolder ??= new (await import("../../system/trace/files.ts")).TraceFolder(folder);
  for (const { name, trace, phases } of properties) {
    if (trace) traceFolder.write(stemOf(model), name, trace);
    const message = `the run against ${name} is too long for a trace file`;
    if (phases) complain({ file: model, message }, "warning");
  }
}

/** JSON has no limit on an integer, so `steps` gets all its digits. */
function jsonOf(report: Report): string {
  return JSON.stringify(report).replace(/"steps":[^,]+(,"exactSteps":"(\d+)")/g, '"steps":$2$1');
}

/** Runs `work` and prints its report. `details` gives the command's own lines of the text. */
export function runInput<R extends Report>(
  label: string,
  flags: RunFlags,
  work: (options: RunOptions) => Promise<R>,
  details: (report: R) => readonly string[] = () => [],
  turn?: Turn,
): Promise<void> {
  return guarded(label, flags, async () => {
    const progress = new ProgressLine(label, turn?.isFirst);
    const onEvent = (event: ProgressEvent): void => {
      progress.update(event);
      if (event.type !== "warning") return;
      progress.erase();
      complain({ file: label, ...event.warning }, "warning");
    };
    let report: R;
    try {
      const jobs = turn?.jobs ?? flags.jobs;
      report = await work({ ...runOptionsOf(flags), jobs, signal: interruptSignal(), onEvent });
    } finally {
      progress.end();
      await turn?.toPrint();
    }

    const certifying = flags.certificate !== false;
    if (flags.json) printJson(jsonOf(report));
    else {
      const width = process.stdout.columns || 100;
      const layout = { width, full: flags.full ?? false, colours: outputColours(), certifying };
      print(describeReport(report, layout, details(report)));
    }
    if (report.error) complain(report.error);
    if (report.fault) complain(faultOf(label, report.fault));
    raiseExitCode(exitCodeOf(report, certifying));
    if (flags.traces) await writeTraces(flags.traces, report);
  });
}
