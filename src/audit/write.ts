import { stemOf } from "../models/load.ts";
import { writeOutput } from "../output-file.ts";
import { TraceFolder } from "../trace/files.ts";
import type { Evidence } from "./evidence.ts";
import { printPage } from "./html/page.ts";
import { printJunit } from "./junit.ts";
import type { AuditOptions, AuditReport } from "./report.ts";

export function writeReports(
  report: AuditReport,
  evidence: ReadonlyMap<string, Evidence>,
  options: AuditOptions,
): void {
  if (options.junit) writeOutput(options.junit, printJunit(report));
  if (options.html) writeOutput(options.html, printPage(report, evidence, options));
  if (!options.traces) return;
  const folder = new TraceFolder(options.traces);
  for (const { certificate } of report.certificates) {
    for (const { property, table } of evidence.get(certificate)?.traces ?? []) {
      if (table) folder.write(stemOf(certificate), property, table);
    }
  }
}
