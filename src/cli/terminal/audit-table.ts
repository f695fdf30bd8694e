// An audit, for people at a terminal.
import type {
  AuditedCertificate,
  AuditOptions,
  AuditReport,
} from "../../jobs/audit/inspection/report.ts";
import {
  answerOf,
  conclusionOf,
  countOf,
  describeKernels,
  describeOpinion,
  faultOf,
  pairingOf,
  summarize,
  VERDICTS,
  warningsOf,
} from "../../jobs/audit/reports/summary.ts";
import { counted, printable } from "../../runtime/text.ts";
import type { Colours } from "./style.ts";

function remarks(result: AuditedCertificate): string {
  const conclusion = conclusionOf(result);
  if (!conclusion) return "";
  const { claim, scope, assumptions } = conclusion;
  const { opinions = [] } = result;
  const agreed = opinions.length > 0 && opinions.every(({ outcome }) => outcome === "agrees");
  const parts = [
    claim !== "properties" && claim,
    scope === "common-runs" && "on common runs only",
    assumptions.length > 0 && counted(assumptions.length, "assumption"),
    result.kernels && describeKernels(result.kernels),
    agreed && `${opinions[0].solver} agrees`,
  ];
  return parts.filter(Boolean).join(", ");
}

function warningLines(result: AuditedCertificate): string[] {
  const warnings = warningsOf(result);
  const unchecked = warnings.filter(({ kind }) => kind === "unchecked").map(({ text }) => text);
  return [
    // The reason for a rejection may be this very sentence.
    ...warnings
      .filter(({ kind, text }) => kind !== "unchecked" && !faultOf(result)?.includes(text))
      .map(({ kind, text }) => `${kind === "caveat" ? kind : "runs"}: ${text}`),
    ...(unchecked.length > 0 ? [`unchecked: ${unchecked.join(", ")}`] : []),
  ];
}

export function describeAudit(
  report: AuditReport,
  options: AuditOptions,
  colours: Colours,
): string {
  const { green, yellow, red, dim, bold } = colours;
  const paint = { accepted: green, stale: yellow, rejected: red, absent: red };
  const head = `status    ${VERDICTS.join("  ")}  certificate`;
  const margin = " ".repeat(head.indexOf("certificate") + 2);
  const rows = report.certificates.flatMap((result) => {
    const status = paint[result.status](result.status.padEnd(8));
    const counts = VERDICTS.map((v) => `${countOf(result, v) || "-"}`.padStart(v.length));
    const aside = remarks(result) && dim(`(${remarks(result)})`);
    const undecided = result.opinions?.filter(({ outcome }) => outcome === "undecided") ?? [];
    const notes = [faultOf(result) ?? [], undecided.map(describeOpinion)].flat();
    const row = [status, ...counts, printable(result.certificate), aside].join("  ").trimEnd();
    return [
      row,
      ...notes.map((note) => margin + printable(note)),
      ...pairingOf(result).map((line) => margin + dim(printable(line))),
      ...warningLines(result).map((line) => margin + yellow(printable(line))),
    ];
  });
  const lacking =
    report.unproved?.map(
      ({ model, reason }) => `${red("not proved")} ${printable(`${model}: ${reason}`)}`,
    ) ?? report.uncertified.map((path) => `${yellow("no certificate")} for ${printable(path)}`);
  const answer = answerOf(report, options);
  return [
    bold(head),
    ...rows,
    ...lacking,
    "",
    `${summarize(report)} ${dim(`(${report.seconds.toFixed(2)} s)`)}`,
    ...(answer ? [(report.passed ? green : red)(printable(answer))] : []),
  ].join("\n");
}
