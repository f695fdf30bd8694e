// A report, for people.
import type { CheckReport, Conclusion } from "../report/report.ts";
import { describeRuns } from "../report/runs.ts";

/** A name in a certificate must not be able to draw a line of the report. */
function printable(line: string): string {
  return line.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, "\uFFFD");
}

function rowsOf(report: Conclusion): string[] {
  const { claim, scope, models, properties, runs } = report;
  const rows = (label: string, texts: readonly string[] = []): string[] =>
    texts.map((text) => `${label.padEnd(9)} ${text}`);
  const sources = models.map((m) => `${m.file} (${m.language}${m.main ? `, ${m.main}` : ""})`);
  return [
    ...(models.length > 1 ? [`an ${claim}: each verdict is on a compared pair`] : []),
    ...(scope === "source"
      ? []
      : ["valid means only that they agree on every run that both can make"]),
    ...properties.flatMap((p) => rows(p.verdict, [p.kind ? `${p.kind}: ${p.name}` : p.name])),
    ...rows("unchecked", report.unchecked),
    ...rows("assuming", report.assumptions),
    ...rows("given", report.wiring),
    ...rows("runs", claim === "refutation" ? [] : [describeRuns(runs)]),
    ...rows("caveat", report.caveats),
    ...rows("model", sources),
    ...rows("layers", [report.layers.join(", ")]),
  ];
}

export function describe(report: CheckReport): string {
  if (!report.accepted) return printable(`${report.certificate}: REJECTED: ${report.reason}`);
  const { certificate, main, shown } = report;
  const lines = [
    `${certificate}: accepted, from the source${main ? ` of ${main}` : ""}`,
    ...rowsOf(report).map((row) => `  ${row}`),
    ...(shown?.split("\n") ?? []),
  ];
  return lines.map(printable).join("\n");
}
