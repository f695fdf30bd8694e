// An audit: find the certificates, match them with the sources, check them, write the reports.

import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { shareOf } from "../../runtime/shard.ts";
import { CLAIMS } from "../../trusted/checker.ts";
import { certificatesUnder } from "../../trusted/files.ts";
import { demand } from "../../trusted/terms.ts";
import type { Evidence } from "./inspection/evidence.ts";
import { Inspector } from "./inspection/inspector.ts";
import { askOpinion, demandSolver } from "./inspection/opinion.ts";
import type {
  AuditedCertificate,
  AuditOptions,
  AuditReport,
  Opinion,
} from "./inspection/report.ts";
import { demandVerifiedKernel, verify } from "./inspection/verified.ts";
import { absent, judge } from "./judge.ts";
import { distinct } from "./sources/find.ts";
import { matchSources } from "./sources/match.ts";
import { findUnproved } from "./sources/unproved.ts";

/** Each check may take half a gigabyte. */
const MOST_JOBS = 8;
const SOLVER_SECONDS = 60;

function demandOptions(paths: readonly string[], options: AuditOptions): void {
  const { jobs, timeout, shard, sources = [], expect, claim } = options;
  const isCount = (n: number): boolean => Number.isInteger(n) && n >= 1;
  demand(Array.isArray(paths) && paths.length > 0, "an audit needs a list of paths");
  demand(Array.isArray(sources), "the sources must be a list of paths");
  demand(expect === undefined || expect === "valid", 'only "valid" can be expected');
  demand(claim === undefined || CLAIMS.includes(claim), `a claim is one of ${CLAIMS.join(", ")}`);
  demand(isCount(jobs ?? 1), "the number of jobs must be a whole number, from 1");
  demand(timeout === undefined || timeout > 0, "the timeout must be a number of seconds above 0");
  const { index, count } = shard ?? { index: 1, count: 1 };
  demand(isCount(index) && isCount(count) && index <= count, "a shard is I/N, with I from 1 to N");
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
  const {
    sources = [],
    solver,
    timeout = SOLVER_SECONDS,
    onEvent,
    expect,
    claim,
    strict,
  } = options;
  demandOptions(paths, options);
  if (solver !== undefined) await demandSolver(solver);
  if (options.verified) await demandVerifiedKernel();

  const found = paths.map(certificatesUnder);
  const empty = paths.filter((_, i) => found[i].length === 0);
  const all = distinct(found.flat());
  const coverage = sources.length > 0 ? matchSources(all, sources) : undefined;
  const census =
    coverage && strict ? await findUnproved(coverage, sources, claim ?? "properties") : undefined;
  const share = distinct([...shareOf(all, options), ...empty]);
  onEvent?.({ type: "found", certificates: share });

  const demands = { expect, claim, strict };
  const wanted = {
    evidence: Boolean(options.html || options.traces),
    scripts: Boolean(solver),
    tasks: Boolean(options.verified),
    demands,
  };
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
    const verification = inspection?.tasks && (await verify(inspection.tasks, timeout, signal));
    const opinions: Opinion[] = [];
    for (const script of inspection?.scripts ?? []) {
      opinions.push(await askOpinion(solver as string, script, timeout, signal));
    }
    if (!inspection || signal.aborted) return undefined;
    const matches = coverage?.matches.get(path);
    const result = judge(
      inspection,
      matches,
      { opinions: solver ? opinions : undefined, verification },
      demands,
    );
    const isSound = result.accepted || result.established;
    if (isSound && inspection.evidence) evidence.set(path, inspection.evidence);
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

  const unproved = census && shareOf(census.unproved, options);
  const report: AuditReport = {
    passed: !unproved?.length && results.every((result) => result?.status === "accepted"),
    certificates: results.filter((result) => result !== undefined),
    uncertified:
      unproved?.map(({ model }) => model) ?? shareOf(coverage?.uncertified ?? [], options),
    ...(census && { unproved, models: census.models }),
    unchecked: share.filter((_, i) => !results[i]),
    seconds: Math.round(performance.now() - start) / 1000,
  };
  if (options.html || options.junit || options.traces) {
    await (await import("./reports/write.ts")).writeReports(report, evidence, options);
  }
  return report;
}
