// An audit: find the certificates, match them with the sources, check them, write the reports.
import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { demand } from "../../trusted/terms.ts";
import { certificatesUnder, distinct } from "./find.ts";
import type { Evidence } from "./inspection/evidence.ts";
import type { Inspection } from "./inspection/inspect.ts";
import { Inspector } from "./inspection/inspector.ts";
import { askOpinion, demandSolver } from "./inspection/opinion.ts";
import type {
  AuditedCertificate,
  AuditOptions,
  AuditReport,
  Opinion,
  SourceMatch,
} from "./inspection/report.ts";
import { matchSources } from "./sources.ts";

/** Each check may take half a gigabyte. */
const MOST_JOBS = 8;
const SOLVER_SECONDS = 60;

function demandOptions(paths: readonly string[], { jobs, timeout, shard }: AuditOptions): void {
  const isCount = (n: number): boolean => Number.isInteger(n) && n >= 1;
  demand(Array.isArray(paths) && paths.length > 0, "an audit needs a list of paths");
  demand(isCount(jobs ?? 1), "the number of jobs must be a whole number, from 1");
  demand(timeout === undefined || timeout > 0, "the timeout must be a number of seconds above 0");
  const { index, count } = shard ?? { index: 1, count: 1 };
  demand(isCount(index) && isCount(count) && index <= count, "a shard is I/N, with I from 1 to N");
}

function shareOf(all: readonly string[], { shard }: AuditOptions): string[] {
  return all.filter((_, i) => !shard || i % shard.count === shard.index - 1);
}

function absent(certificate: string): AuditedCertificate {
  const reason = "there is no certificate here";
  return { certificate, accepted: false, reason, seconds: 0, status: "absent" };
}

function judge(
  { report, models }: Inspection,
  matches: readonly SourceMatch[] | undefined,
  opinions: readonly Opinion[] | undefined,
): AuditedCertificate {
  if (!report.accepted) return { ...report, status: "rejected" };
  const dissent = opinions?.find(({ outcome }) => outcome === "disagrees");
  if (dissent) {
    const { certificate, seconds } = report;
    const reason = `the checker accepts it, but ${dissent.solver} disagrees on the ${dissent.claim} claim: ${dissent.reason}`;
    return { certificate, accepted: false, reason, seconds, status: "rejected", opinions };
  }
  const matched = models?.map((model, i) => ({ ...model, source: matches?.[i] }));
  const stale = matches && matched?.some(({ source }) => source?.state !== "current");
  return { ...report, status: stale ? "stale" : "accepted", models: matched, opinions };
}

type Step = (inspector: Inspector, signal: AbortSignal) => Promise<void>;

/** If a step throws, the others are stopped; it rejects once no thread is left. */
async function inParallel(steps: Step[], { jobs, signal }: AuditOptions): Promise<void> {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const stop = (): void => controller.abort();
  if (signal?.aborted) return;
  signal?.addEventListener("abort", stop);
  let next = 0;
  const lane = async (): Promise<void> => {
    const inspector = new Inspector();
    try {
      while (next < steps.length && !controller.signal.aborted) {
        await steps[next++](inspector, controller.signal);
      }
    } catch (error) {
      stop();
      throw error;
    } finally {
      await inspector.end();
    }
  };
  const length = Math.min(steps.length, jobs ?? Math.min(availableParallelism(), MOST_JOBS));
  const lanes = await Promise.allSettled(Array.from({ length }, lane));
  signal?.removeEventListener("abort", stop);
  for (const ended of lanes) if (ended.status === "rejected") throw ended.reason;
}

export async function audit(paths: readonly string[], options: AuditOptions): Promise<AuditReport> {
  const start = performance.now();
  const { sources = [], solver, timeout = SOLVER_SECONDS, onEvent } = options;
  demandOptions(paths, options);
  if (solver !== undefined) await demandSolver(solver);

  const found = paths.map(certificatesUnder);
  const empty = paths.filter((_, i) => found[i].length === 0);
  const all = distinct(found.flat());
  const coverage = sources.length > 0 ? matchSources(all, sources) : undefined;
  const share = distinct([...shareOf(all, options), ...empty]);
  onEvent?.({ type: "found", certificates: share });

  const wanted = { evidence: Boolean(options.html || options.traces), scripts: Boolean(solver) };
  const results: (AuditedCertificate | undefined)[] = share.map(() => undefined);
  const evidence = new Map<string, Evidence>();
  let told = 0;
  const tell = (): void => {
    const result = results[told++];
    if (result) onEvent?.({ type: "audited", result });
  };
  const auditOne = async (path: string, ...[inspector, signal]: Parameters<Step>) => {
    if (empty.includes(path)) return absent(path);
    const inspection = await inspector.inspect(path, wanted, signal);
    const opinions: Opinion[] = [];
    for (const script of inspection?.scripts ?? []) {
      opinions.push(await askOpinion(solver as string, script, timeout, signal));
    }
    if (!inspection || signal.aborted) return undefined;
    const result = judge(inspection, coverage?.matches.get(path), solver ? opinions : undefined);
    if (result.accepted && inspection.evidence) evidence.set(path, inspection.evidence);
    return result;
  };
  const steps = share.map(
    (path, i): Step =>
      async (inspector, signal) => {
        results[i] = await auditOne(path, inspector, signal);
        while (results[told]) tell();
      },
  );
  await inParallel(steps, options);
  while (told < share.length) tell();

  const report: AuditReport = {
    certificates: results.filter((result) => result !== undefined),
    uncertified: shareOf(coverage?.uncertified ?? [], options),
    unchecked: share.filter((_, i) => !results[i]),
    seconds: Math.round(performance.now() - start) / 1000,
  };
  if (options.html || options.junit || options.traces) {
    await (await import("./reports/write.ts")).writeReports(report, evidence, options);
  }
  return report;
}
