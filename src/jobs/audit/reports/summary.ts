// The words that the reports share.
import { counted } from "../../../runtime/text.ts";
import type { AuditedCertificate, AuditReport, Opinion } from "../inspection/report.ts";

export const VERDICTS = ["valid", "falsified", "unknown"] as const;

export function countOf(result: AuditedCertificate, verdict: (typeof VERDICTS)[number]): number {
  return result.accepted ? result.properties.filter((p) => p.verdict === verdict).length : 0;
}

/** Why it fails the audit. */
export function faultOf(result: AuditedCertificate): string | undefined {
  if (!result.accepted) return result.reason;
  return result.models?.flatMap(({ source }) => source?.reason ?? []).join("; ") || undefined;
}

export function describeOpinion({ solver, claim, outcome, reason }: Opinion): string {
  const verb = outcome === "undecided" ? "is undecided" : outcome;
  const name = claim === "frontEnd" ? "front-end" : claim;
  return `${solver} ${verb} on the ${name} claim${reason ? `: ${reason}` : ""}`;
}

export function summarize({ certificates, uncertified, unchecked }: AuditReport): string {
  const count = (wanted: string): number =>
    certificates.filter(({ status }) => status === wanted).length;
  const total = certificates.length - count("absent") + unchecked.length;
  const parts = [
    `${count("accepted")} accepted`,
    count("stale") && `${count("stale")} stale`,
    count("rejected") && `${count("rejected")} rejected`,
    unchecked.length && `${unchecked.length} not checked (interrupted)`,
  ];
  return [
    `${counted(total, "certificate")}: ${parts.filter(Boolean).join(", ")}`,
    count("absent") && `${counted(count("absent"), "path")} with no certificate`,
    uncertified.length && `${counted(uncertified.length, "model")} with no certificate`,
  ]
    .filter(Boolean)
    .join("; ");
}
