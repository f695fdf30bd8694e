// The words that the reports share.
import { counted } from "../../../runtime/text.ts";
import { describeRuns, listed } from "../../../trusted/terms.ts";
import type {
  AuditedCertificate,
  AuditOptions,
  AuditReport,
  Established,
  Kernels,
  Opinion,
} from "../inspection/report.ts";

export const VERDICTS = ["valid", "falsified", "unknown"] as const;

/** What a sound certificate shows, whether or not that is what the audit asked for. */
export function conclusionOf(result: AuditedCertificate): Established | undefined {
  return result.accepted ? result : result.established;
}

export function countOf(result: AuditedCertificate, verdict: (typeof VERDICTS)[number]): number {
  return conclusionOf(result)?.properties.filter((p) => p.verdict === verdict).length ?? 0;
}

export function stalenessOf({ models = [] }: AuditedCertificate): string[] {
  return models.flatMap(({ source }) => source?.reason ?? []);
}

/** Why it fails the audit. */
export function faultOf(result: AuditedCertificate): string | undefined {
  return (
    [...(result.accepted ? [] : [result.reason]), ...stalenessOf(result)].join("; ") || undefined
  );
}

/** Something that limits what the verdicts are worth. */
export interface Warning {
  /**
   * It is certified that runs end (`vacuous`), or that no path is fair (`unfair`); or it is only not
   * certified that they go on (`runs`).
   */
  readonly kind: "vacuous" | "unfair" | "runs" | "unchecked" | "caveat";
  readonly text: string;
}

export function warningsOf(result: AuditedCertificate): Warning[] {
  const conclusion = conclusionOf(result);
  if (!conclusion) return [];
  const { claim, runs, unchecked, caveats } = conclusion;
  const warnings: Warning[] = [];
  if (runs !== "infinite" && claim !== "refutation") {
    const ends = typeof runs === "object" && "atMost" in runs;
    const kind = runs === "noFairPath" ? "unfair" : ends ? "vacuous" : "runs";
    warnings.push({ kind, text: describeRuns(runs) });
  }
  for (const text of unchecked) warnings.push({ kind: "unchecked", text });
  for (const text of caveats) warnings.push({ kind: "caveat", text });
  return warnings;
}

/** Of a refinement: a line each for its inputs, for what it observes, and for what it does not. */
export function pairingOf(result: AuditedCertificate): string[] {
  const rows = Object.entries(conclusionOf(result)?.pairing ?? {});
  return rows.map(([label, items]) => `${label}: ${listed(items)}`);
}

/** The flags that make an audit a gate, as they are typed. */
export function describeDemands({ expect, claim, strict }: AuditOptions): string {
  const flags = [strict && "--strict", expect && `--expect ${expect}`, claim && `--claim ${claim}`];
  return flags.filter(Boolean).join(" ");
}

/** Under `--strict`, the answer to the question that was asked. */
export function answerOf(report: AuditReport, options: AuditOptions): string | undefined {
  const { strict, sources = [], shard, claim = "properties" } = options;
  if (!strict) return undefined;
  if (!report.passed) return "The strict audit has not passed.";
  if (report.models === undefined) {
    return "The certificates pass. No sources were given, so this says nothing of today's models.";
  }
  if (shard && shard.count > 1) {
    return `Shard ${shard.index} of ${shard.count} passes. Every other shard must pass too.`;
  }
  const done = claim === "properties" ? "is proved" : `has a valid ${claim}`;
  return `Every model under ${sources.join(", ")} ${done}, as it stands (${counted(report.models, "file")}).`;
}

export function describeOpinion({ solver, claim, about, outcome, reason }: Opinion): string {
  const verb = outcome === "undecided" ? "is undecided" : outcome;
  const name = claim === "frontEnd" ? "front-end" : claim;
  return `${solver} ${verb} on the ${name} claim${about ? `, for ${about}` : ""}${reason ? `: ${reason}` : ""}`;
}

export function describeKernels({ agreed, proofs }: Kernels): string {
  if (proofs === 0) return "no proof for a kernel to check";
  const verb = agreed.length > 1 ? "accept" : "alone accepts";
  return `${agreed.join(" and ")} ${verb} ${proofs > 1 ? `all ${proofs} proofs` : "the proof"}`;
}

export function summarize({ certificates, uncertified, unproved, unchecked }: AuditReport): string {
  const warnings = certificates.map(warningsOf);
  const warned = (wanted: Warning["kind"], text: string): string | 0 => {
    const { length } = warnings.filter((all) => all.some(({ kind }) => kind === wanted));
    return length && `${length} ${text}`;
  };
  const lack = unproved ? "not proved" : "with no certificate";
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
    warned("vacuous", "whose runs end"),
    warned("unfair", "with no fair path"),
    warned("runs", "whose runs may end"),
    warned("unchecked", "with unchecked properties"),
    warned("caveat", "with caveats"),
    count("absent") && `${counted(count("absent"), "path")} with no certificate`,
    uncertified.length && `${counted(uncertified.length, "model")} ${lack}`,
  ]
    .filter(Boolean)
    .join("; ");
}
