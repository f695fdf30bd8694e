// A certificate's status, from all that was found out about it.
import type { Inspection } from "./inspection/inspect.ts";
import type { AuditedCertificate, Demands, Opinion, SourceMatch } from "./inspection/report.ts";
import type { Verification } from "./inspection/verified.ts";

/** What others than the checker say, where they were asked. */
interface SecondChecks {
  readonly opinions?: readonly Opinion[];
  readonly verification?: Verification;
}

export function absent(certificate: string): AuditedCertificate {
  const reason = "there is no certificate here";
  return { certificate, accepted: false, reason, seconds: 0, status: "absent" };
}

/** As with the checker's `--source`: else a model compared with itself would pass for proved. */
function sharedSource(matches: readonly SourceMatch[] = []): string | undefined {
  const paths = matches.flatMap(({ path }) => path ?? []);
  const twice = paths.find((path, i) => paths.indexOf(path) < i);
  return twice && `it compares ${twice} with itself`;
}

export function judge(
  { report, models, unmet }: Inspection,
  matches: readonly SourceMatch[] | undefined,
  { opinions, verification }: SecondChecks,
  { expect, strict }: Demands,
): AuditedCertificate {
  if (!report.accepted) return { ...report, status: "rejected" };
  const { certificate, accepted: _, seconds, models: _unmatched, ...established } = report;
  const seconded = { opinions, kernels: verification?.kernels };
  const rejected = {
    certificate,
    accepted: false,
    seconds,
    status: "rejected",
    ...seconded,
  } as const;
  if (verification?.fault) {
    return { ...rejected, reason: `the checker accepts it, but ${verification.fault}` };
  }
  const dissent = opinions?.find(({ outcome }) => outcome === "disagrees");
  if (dissent) {
    const reason = `the checker accepts it, but ${dissent.solver} disagrees on the ${dissent.claim} claim: ${dissent.reason}`;
    return { ...rejected, reason };
  }
  const matched = models?.map((model, i) => ({ ...model, source: matches?.[i] }));
  const reason = unmet ?? (expect || strict ? sharedSource(matches) : undefined);
  if (reason) return { ...rejected, reason, established, models: matched };
  const stale = matches && matched?.some(({ source }) => source?.state !== "current");
  return { ...report, status: stale ? "stale" : "accepted", models: matched, ...seconded };
}
