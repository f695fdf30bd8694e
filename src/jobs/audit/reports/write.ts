import { stemOf } from "../../../languages/common/source.ts";
import { writeOutput } from "../../../runtime/output-file.ts";
import { TraceFolder } from "../../../system/trace/files.ts";
import type { Evidence } from "../inspection/evidence.ts";
import type { AuditOptions, AuditReport } from "../inspection/report.ts";
import { printJunit } from "./junit.ts";
import { printPage } from "./page.ts";

export function writeReports(
  report: AuditReport,
  evidence: ReadonlyMap<string, Evidence>,
  options: AuditOptions,
): void {
  if (options.junit) writeOutput(options.junit, printJunit(report, options));
  if (options.html) writeOutput(options.html, printPage(report, evidence, options));
  if (!options.traces) return;
  const folder = new TraceFolder(options.traces);
  for (const { certificate } of report.certificates) {
    for (const { property, table } of evidence.get(certificate)?.traces ?? []) {
      if (table) folder.write(stemOf(certificate), property, table);
    }
  }
}
