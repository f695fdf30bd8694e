// An audit, for people at a terminal.
import type { AuditedCertificate, AuditReport } from "../../jobs/audit/inspection/report.ts";
import {
  countOf,
  describeOpinion,
  faultOf,
  summarize,
  VERDICTS,
} from "../../jobs/audit/reports/summary.ts";
import { counted, printable } from "../../runtime/text.ts";
import type { Colours } from "./style.ts";

function remarks(result: AuditedCertificate): string {
  if (!result.accepted) return "";
  const { claim, scope, assumptions, opinions = [] } = result;
  const agreed = opinions.length > 0 && opinions.every(({ outcome }) => outcome === "agrees");
  const parts = [
    claim !== "properties" && claim,
    scope === "common-runs" && "on common runs only",
    assumptions.length > 0 && counted(assumptions.length, "assumption"),
    agreed && `${opinions[0].solver} agrees`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function describeAudit(report: AuditReport, colours: Colours): string {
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
    return [row, ...notes.map((note) => margin + printable(note))];
  });
  return [
    bold(head),
    ...rows,
    ...report.uncertified.map((path) => `${yellow("no certificate")} for ${printable(path)}`),
    "",
    `${summarize(report)} ${dim(`(${report.seconds.toFixed(2)} s)`)}`,
  ].join("\n");
}
