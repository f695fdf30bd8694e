// `kcert tptp` on the main thread, which keeps the time and puts the certificate in its place.

import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { beginStaging, demandWritable, type Staging } from "../../certify/write/destination.ts";
import { type LoadedModel, readText } from "../../languages/common/source.ts";
import type { RunOptions } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";
import { callOnThread } from "../../runtime/threads/pool.ts";
import { demandOptions } from "../prove/options.ts";
import { defaultOut } from "../prove/prove.ts";
import type { Outcome, Outline, outline as outlineOf, refute } from "./stages.ts";

/** The longest delay that a timer takes, in milliseconds. */
const LONGEST = 2 ** 31 - 1;

export interface TptpOptions extends RunOptions {
  /** A TSTP file to compile, in place of running E. */
  readonly solution?: string;
}

export interface TptpReport extends Report {
  /** Only what is certified is a success. */
  readonly szs: "Theorem" | "Unsatisfiable" | "GaveUp" | "Timeout" | "User" | "Error";
  /** The step that could not be rebuilt. */
  readonly step?: string;
}

type Findings = Omit<TptpReport, "model" | "warnings" | "seconds">;

function load(path: string): LoadedModel {
  const originals = new Map<string, Uint8Array>();
  return {
    language: "tptp",
    path,
    name: basename(path),
    text: readText(path, originals),
    originals,
    includes: new Map(),
    properties: [],
  };
}

function unknown(outline: Outline | undefined, reason: string): Omit<Findings, "szs"> {
  const names = outline ? [outline.goal] : [];
  return {
    properties: names.map((name) => ({ name, verdict: "unknown", certified: false, reason })),
    certificate: null,
  };
}

function findingsOf(outline: Outline, outcome: Outcome, path: string): Findings {
  switch (outcome.kind) {
    case "accepted":
      return {
        properties: [{ name: outline.goal, verdict: "valid", certified: true }],
        certificate: { path, k: 0, lemmas: 0, kBefore: 0, lemmasBefore: 0 },
        szs: outline.hasConjecture ? "Theorem" : "Unsatisfiable",
      };
    case "unproved":
      return { ...unknown(outline, outcome.reason), szs: "GaveUp", step: outcome.step };
    case "rejected": {
      const fault = `the checker rejected the certificate: ${outcome.reason}`;
      return { ...unknown(outline, `not certified: ${fault}`), szs: "Error", fault };
    }
  }
}

/** Rejects with a refusal on bad input. A time limit or an abort gives a report all the same. */
export async function tptp(path: string, options: TptpOptions = {}): Promise<TptpReport> {
  const start = performance.now();
  const { out = defaultOut(path), timeout } = options;
  demandOptions(options);
  const model = load(path);
  const solution = options.solution === undefined ? undefined : load(options.solution);
  demandWritable(out);

  const stopper = new AbortController();
  const interrupt = (): void => stopper.abort("interrupted");
  const timer =
    timeout && setTimeout(() => stopper.abort("timeout"), Math.min(timeout * 1000, LONGEST));
  options.signal?.addEventListener("abort", interrupt);
  if (options.signal?.aborted) interrupt();

  const report = (findings: Findings, stages: Outcome["seconds"]): TptpReport => {
    const isStale = !findings.certificate && existsSync(join(out, "manifest.json"));
    const warnings = isStale
      ? [{ message: "this is an earlier run's certificate, left as it was", file: out }]
      : [];
    for (const warning of warnings) options.onEvent?.({ type: "warning", warning });
    const total = Math.round(performance.now() - start) / 1000;
    return { model: path, ...findings, warnings, seconds: { ...stages, total } };
  };

  let outline: Outline | undefined;
  let staging: Staging | undefined;
  try {
    options.onEvent?.({ type: "stage", stage: "translate" });
    outline = await callOnThread<typeof outlineOf>("outlineProblem", [model], stopper.signal);
    options.onEvent?.({ type: "start", properties: [outline.goal] });
    options.onEvent?.({ type: "stage", stage: solution ? "proof" : "search" });
    staging = beginStaging(out);
    const outcome = await callOnThread<typeof refute>(
      "refuteProblem",
      [outline.model, solution, staging.directory, out],
      stopper.signal,
    );
    if (outcome.kind === "accepted") staging.commit();
    return report(findingsOf(outline, outcome, out), outcome.seconds);
  } catch (error) {
    if (error !== "timeout" && error !== "interrupted") throw error;
    return report(
      { ...unknown(outline, error), stopped: error, szs: error === "timeout" ? "Timeout" : "User" },
      {},
    );
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener("abort", interrupt);
    staging?.discard();
  }
}
