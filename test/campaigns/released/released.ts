// Today's checker must accept each certificate of the release, and draw the same conclusion.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { type CheckReport, check } from "../../../checker/src/index.ts";
import type { Campaign, Tally } from "../campaign.ts";
import { folderName, type Job, jobsIn } from "./jobs.ts";
import { builtRelease, runRelease } from "./release.ts";

export interface Options {
  readonly cache: string;
  /** Processor time for each job. */
  readonly seconds: number;
  /** Leave out the jobs that the cache does not have. */
  readonly checkOnly: boolean;
}

/** What a job left: a certificate with the report of the release's checker, or why it left none. */
export type Outcome =
  | { readonly certificate: string; readonly report: CheckReport }
  | { readonly certificate: null; readonly why: string };

function certificateIn(folder: string): string | undefined {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const manifest = paths.find((path) => /^out(\/[^/]+\.kcert)?\/manifest\.json$/.test(path));
  return manifest && join(manifest, "..");
}

async function certify(release: string, job: Job, folder: string, seconds: number) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const threads = job.command === "tptp" ? [] : ["--jobs=1"];
  const args = [job.command, ...job.files, ...job.flags, ...threads, "--out=out", "--json"];
  const { status } = runRelease(release, args, folder, seconds);
  const certificate = certificateIn(folder);
  if (!certificate) {
    const why = status === 2 ? "refused" : status === 4 ? "a fault of the release" : "unsettled";
    return { certificate: null, why };
  }
  const checker = await import(pathToFileURL(join(release, "checker/dist/index.js")).href);
  const report = await checker.check(join(folder, certificate), { sources: job.files });
  return { certificate, report };
}

/** What a script reads from a report. Later reports may say more. */
function conclusionOf(report: CheckReport) {
  if (!report.accepted) return { rejected: report.reason };
  const { claim, scope, main, properties } = report;
  const verdicts = properties.map(({ name, verdict, kind }) => [name, verdict, kind ?? null]);
  return { claim, scope, main, verdicts };
}

/** How today's report departs from the release's, if it does. */
export function departure(before: CheckReport, today: CheckReport): string | undefined {
  if (!before.accepted) return `the release rejects its own certificate: ${before.reason}`;
  if (!today.accepted) return `rejected: ${today.reason}`;
  const [was, is] = [before, today].map(conclusionOf);
  if (isDeepStrictEqual(was, is)) return undefined;
  return `the conclusion was ${JSON.stringify(was)}, and is ${JSON.stringify(is)}`;
}

async function judge(number: number, job: Job, folder: string, outcome: Outcome, tally: Tally) {
  if (outcome.certificate === null) {
    tally.count(`${job.command}: no certificate, ${outcome.why}`);
    return;
  }
  const path = join(folder, outcome.certificate);
  const today = await check(path, { sources: job.files });
  const fault = departure(outcome.report, today);
  if (fault) tally.fault(number, `${job.name}\n${path}\n${fault}`);
  if (fault || !today.accepted) return;
  tally.count(`${job.command}: accepted, with the same verdicts`);
  for (const { verdict } of today.properties) tally.count(`verdicts: ${verdict}`);
}

/** It runs in the checkout's top folder. */
export function released(options: Options): Campaign & { readonly count: number } {
  const release = builtRelease(options.cache);
  const corpus = resolve("../shared/corpus");
  if (!existsSync(corpus)) console.warn(`${corpus} is missing, so only the fixtures are certified`);
  const jobs = jobsIn([join(release, "fixtures"), corpus].filter(existsSync));
  const campaign: Campaign = async (cases, tally) => {
    for (const number of cases.filter((number) => number < jobs.length)) {
      const job = jobs[number];
      const folder = join(options.cache, "certificates", folderName(job));
      const record = join(folder, "outcome.json");
      if (!existsSync(record)) {
        if (options.checkOnly) {
          tally.count("left out: not in the cache");
          continue;
        }
        const outcome = await certify(release, job, folder, options.seconds);
        writeFileSync(record, JSON.stringify({ job: job.name, ...outcome }));
      }
      await judge(number, job, folder, JSON.parse(readFileSync(record, "utf8")), tally);
    }
  };
  return Object.assign(campaign, { count: jobs.length });
}
