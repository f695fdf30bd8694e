// Each program that is timed, and how its answer is read.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../src/results/report.ts";
import type { CheckReport } from "../src/trusted/checker.ts";
import { jsonLines, KCERT, KCERT_CHECK, type Measurement, measure, scratch } from "./measure.ts";
import type { Model } from "./models.ts";
import { sum } from "./statistics.ts";

export interface Row {
  readonly model: Model;
  readonly contestant: string;
  /** A verdict; for what reads a certificate, `accepted` or `rejected`; else why there is none. */
  readonly answer: string;
  readonly seconds: number;
  readonly megabytes: number;
  readonly report?: Report;
  readonly checked?: CheckReport;
  /** Of the certificate that was written. */
  readonly bytes?: number;
}

export interface Entry {
  readonly model: Model;
  readonly limit: number;
  /** Where this model's certificate goes. */
  readonly certificate: string;
  /** More arguments for `kcert prove`. */
  readonly flags: readonly string[];
  /** The certifying run of kcert on this model, if there was one. */
  readonly certified?: Row;
}

type Outcome = Omit<Row, "model" | "contestant">;

/** It gives nothing for a model that is not for it. */
type Contestant = (entry: Entry) => Outcome | undefined;

/** kcert has a time limit of its own, and gets this many seconds more to report. */
const GRACE = 3;

export function isAnswered({ answer }: Pick<Row, "answer">): boolean {
  return answer === "valid" || answer === "falsified" || answer === "accepted";
}

function outcome({ seconds, megabytes }: Measurement, limit: number, answer: string): Outcome {
  const late = seconds > limit && (isAnswered({ answer }) || answer === "unknown");
  return { answer: late ? "timeout" : answer, seconds, megabytes };
}

function verdictOf(report: Report | undefined, certifying: boolean): string {
  if (!report?.properties || report.fault || report.error) return "error";
  const settled = report.properties.filter((p) => p.verdict !== "unknown");
  if (certifying && settled.some((p) => !p.certified)) return "uncertified";
  if (settled.some((p) => p.verdict === "falsified")) return "falsified";
  return settled.length === report.properties.length ? "valid" : "unknown";
}

function prove(entry: Entry, certifying: boolean, command = KCERT): Outcome {
  const { model, limit, flags, certificate } = entry;
  const mode = certifying ? ["--out", certificate] : ["--no-certificate"];
  const args = ["prove", model.path, "--json", "--timeout", `${limit}`, ...mode, ...flags];
  const run = measure([...command, ...args], limit + GRACE);
  const [report] = jsonLines<Report>(run);
  const bytes = report?.certificate ? bytesIn(certificate) : undefined;
  return { ...outcome(run, limit, verdictOf(report, certifying)), report, bytes };
}

function bytesIn(folder: string): number {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const entries = paths.map((path) => statSync(join(folder, path)));
  return sum(entries.filter((entry) => entry.isFile()).map(({ size }) => size));
}

/** A certificate that an earlier run left is used only where kcert does not take part in this one. */
function hasCertificate({ certified, certificate }: Entry): boolean {
  return certified ? certified.bytes !== undefined : existsSync(certificate);
}

function check(entry: Entry): Outcome | undefined {
  if (!hasCertificate(entry)) return undefined;
  const { certificate, model, limit } = entry;
  const run = measure([...KCERT_CHECK, certificate, "--source", model.path, "--json"], limit);
  const [checked] = jsonLines<CheckReport>(run);
  const answer = !checked ? "unknown" : checked.accepted ? "accepted" : "rejected";
  return { ...outcome(run, limit, answer), checked };
}

function resolving(command: readonly string[]): Contestant {
  return (entry) => {
    const script = join(entry.certificate, "certificate.smt2");
    if (!hasCertificate(entry) || !existsSync(script)) return undefined;
    const run = measure([...command, script], entry.limit);
    const thrice = run.stdout + run.stderr === "unsat\n".repeat(3);
    const undecided = run.seconds > entry.limit || /^unknown$/m.test(run.stdout);
    return outcome(run, entry.limit, thrice ? "accepted" : undecided ? "unknown" : "rejected");
  };
}

function spacer({ model, limit }: Entry): Outcome | undefined {
  if (!model.horn) return undefined;
  const run = measure(["z3", model.horn], limit);
  const word = /^(?:un)?sat$/m.exec(run.stdout)?.[0];
  return outcome(run, limit, !word ? "unknown" : word === "sat" ? "valid" : "falsified");
}

function jkind({ model, limit }: Entry): Outcome | undefined {
  const command = process.env.JKIND;
  if (!command || !/\.lus$/i.test(model.name)) return undefined;
  const run = measure(
    [...(existsSync(command) ? [command] : command.split(" ")), model.path],
    limit,
  );
  const summary = run.stdout.split("SUMMARY")[1] ?? "";
  const has = (kind: string): boolean => new RegExp(`^${kind} PROPERTIES`, "m").test(summary);
  const proved = has("VALID") && !has("UNKNOWN");
  const unsettled = /Exception/.test(run.stderr) && run.seconds < limit ? "error" : "unknown";
  return outcome(run, limit, has("INVALID") ? "falsified" : proved ? "valid" : unsettled);
}

/** Another build of kcert, to see what a change costs. */
function baseline(entry: Entry): Outcome | undefined {
  const folder = process.env.BASELINE;
  if (!folder) return undefined;
  const command = [process.execPath, join(folder, "dist/kcert.cjs")];
  return prove({ ...entry, certificate: join(scratch, "baseline.kcert") }, true, command);
}

/** In the order in which they run on each model. */
export const CONTESTANTS: ReadonlyMap<string, Contestant> = new Map<string, Contestant>([
  ["kcert", (entry) => prove(entry, true)],
  ["baseline", baseline],
  [
    "no-certificate",
    // Where the search itself ran out of time, a second run would only do so again.
    (entry) => (entry.certified?.answer === "timeout" ? undefined : prove(entry, false)),
  ],
  ["spacer", spacer],
  ["jkind", jkind],
  ["kcert-check", check],
  ["cvc5", resolving(["cvc5", "--incremental"])],
  ["z3", resolving(["z3"])],
]);
