// A report, for people.

import type { CheckReport, Conclusion } from "../report/report.ts";
import { describeRuns } from "../report/runs.ts";

/** A name in a certificate must not be able to draw a line of the report. */
export function printable(line: string): string {
  return line.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, "\uFFFD");
}

/** Each is a label, which may be empty, and a text. */
export function rowsOf(report: Conclusion): [string, string][] {
  const { claim, models, properties, runs } = report;
  const rows = (label: string, texts: readonly string[] = []): [string, string][] =>
    texts.map((text) => [label, text]);
  const sources = models.map((m) => `${m.file} (${m.language}${m.main ? `, ${m.main}` : ""})`);
  return [
    ...properties.flatMap(({ products: set, ...p }) => [
      ...rows(p.verdict, [[p.check ?? p.kind ?? [], p.name].flat().join(": ")]),
      ...rows("bounded", p.safeSteps ? [`no run of at most ${p.safeSteps} steps settles it`] : []),
      ...rows("products", set && [`${set.count} of ${set.total} violate it: ${set.violating}`]),
    ]),
    ...rows("unchecked", report.unchecked),
    ...rows("assuming", report.assumptions),
    ...rows("runs", claim === "refutation" ? [] : [describeRuns(runs)]),
    ...rows("caveat", report.caveats),
    ...rows("model", sources),
    ...rows("layers", [report.layers.join(", ")]),
  ];
}

export async function describe(report: CheckReport): Promise<string> {
  if (!report.accepted) return printable(`${report.certificate}: REJECTED: ${report.reason}`);
  const { certificate, main, shown } = report;
  const two = report.models.length > 1 ? await import("./two-models.ts") : undefined;
  const rows = [...(two?.comparisonRows(report) ?? []), ...rowsOf(report)];
  const lines = [
    `${certificate}: accepted, from the source${main ? ` of ${main}` : ""}`,
    ...rows.map(([label, text]) => `  ${label && `${label.padEnd(9)} `}${text}`),
    ...(shown?.split("\n") ?? []),
  ];
  return lines.map(printable).join("\n");
}
