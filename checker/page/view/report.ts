// A report, with the rows that the command prints.
import { rowsOf } from "../../src/command/text.ts";
import { comparisonRows } from "../../src/command/two-models.ts";
import type { CheckOptions, CheckReport, Conclusion } from "../../src/report/report.ts";
import { counted, element, lines } from "./elements.ts";

const VERDICTS = ["valid", "falsified", "unknown"];

/** "Accepted" is about the certificate. This is what it leaves open about the model. */
function reservations(report: Conclusion, { sources }: CheckOptions): string[] {
  const { properties, unchecked, runs, scope, claim } = report;
  const found = VERDICTS.slice(1).flatMap((verdict) => {
    const count = properties.filter((property) => property.verdict === verdict).length;
    return count > 0 ? `Of ${counted(properties.length, "verdict")}, ${count} ${verdict}.` : [];
  });
  if (unchecked.length > 0) found.push("The source has properties that are not checked.");
  if (claim !== "refutation" && runs !== "infinite") found.push("Runs may not go on for ever.");
  if (scope !== "source") found.push("The claim is only about the runs that both models can make.");
  if (report.caveats.length > 0) found.push("See the caveats.");
  if (!sources?.length) found.push("It is not compared with a source of yours.");
  return found;
}

function row([label, text]: readonly [string, string]): HTMLElement {
  const head = VERDICTS.includes(label) ? element(`span.badge.${label}`, label) : label;
  return element("tr", element("th", head), element("td", text));
}

function findings(report: Conclusion, options: CheckOptions): HTMLElement[] {
  const open = reservations(report, options);
  const table = element("table");
  for (const each of [...comparisonRows(report), ...rowsOf(report)]) table.append(row(each));
  for (const path of options.sources ?? []) table.append(row(["same as", path]));
  return [
    ...(open.length > 0 ? [element("p.alert.warning", open.join(" "))] : []),
    table,
    ...(report.shown
      ? [element("h3", "What was proved, as it was read"), lines(report.shown)]
      : []),
  ];
}

export function reportView(report: CheckReport, options: CheckOptions): HTMLElement {
  const outcome = report.accepted ? "accepted" : "rejected";
  const json = element("details", element("summary", "The report as JSON"), element("pre.json"));
  // JSON writes any character that could mislead as an escape, and keeps its value.
  (json.lastChild as Node).textContent = JSON.stringify(report, null, 2).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return element(
    "section.report",
    element("h2", element(`span.badge.${outcome}`, outcome), " ", report.certificate),
    ...(report.accepted ? findings(report, options) : [element("p.alert.rejected", report.reason)]),
    json,
  );
}
