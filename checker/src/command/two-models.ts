// The rows that a report on two models has besides the others.
import type { Conclusion } from "../report/report.ts";

const HEADINGS = new Map([
  ["equivalence", "an equivalence: each verdict is on a compared pair"],
  ["refinement", "a refinement of the second model, the specification, by the first"],
]);
const COMMON = "valid means only that they agree on every run that both can make";
const BOTH = "each model can make every run of the other";

/** A pair of one name is written as that name. */
export function listed(items: readonly (string | readonly string[])[]): string {
  return items.map((item) => [...new Set([item].flat())].join(" = ")).join(", ") || "nothing";
}

export function comparisonRows(report: Conclusion): [string, string][] {
  const { claim, scope, inclusions, pairing = {}, wiring = [] } = report;
  const sentences = [HEADINGS.get(claim), scope === "source" ? inclusions && BOTH : COMMON];
  return [
    ...sentences.flatMap((text): [string, string][] => (text ? [["", text]] : [])),
    ...Object.entries<string[]>(pairing).map(([label, all]): [string, string] => [
      label,
      listed(all),
    ]),
    ...wiring.map((text): [string, string] => ["given", text]),
  ];
}
