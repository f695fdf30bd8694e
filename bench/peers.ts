// Runs `kcert prove` on the corners of Lustre's semantics and on the tests of JKind and Kind 2.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Report, Verdict } from "../src/results/report.ts";
import type { CheckReport } from "../src/trusted/checker.ts";
import { jsonLines, KCERT, KCERT_CHECK, measure, scratch } from "./measure.ts";

const HELP = `Usage: npx tsx bench/peers.ts FOLDER [options]

FOLDER holds semantics/*.lus, whose properties ok_… are valid and bad_… falsified, and
peers/expected.tsv (path, scope, expected, valid, falsified) beside the files that it lists.
An answer counts if it comes within the limit and kcert-check accepts it against the source.

  --timeout SECONDS   for each file (10)
  --match REGEXP      only the files whose path, scope or verdict matches`;

interface Case {
  readonly path: string;
  readonly scope: string;
  readonly expected: string;
  /** The verdict of a property, where the peer gave one. */
  readonly verdictOf: (name: string) => Verdict | undefined;
}

type Answer = "right" | "wrong" | "open" | "refused" | "no property" | "crash";

interface Outcome {
  readonly answer: Answer;
  readonly remark: string;
}

function readCases(folder: string): Case[] {
  const corners = readdirSync(join(folder, "semantics")).filter((name) => name.endsWith(".lus"));
  const rows = readFileSync(join(folder, "peers/expected.tsv"), "utf8").trim().split("\n");
  const byPrefix = (name: string): Verdict => (name.startsWith("ok_") ? "valid" : "falsified");
  return [
    ...corners.map((name) => ({
      path: `semantics/${name}`,
      scope: "semantics",
      expected: "falsified",
      verdictOf: byPrefix,
    })),
    ...rows.slice(1).map((row): Case => {
      const [path, scope, expected, valid, falsified] = row.split("\t");
      const verdicts = new Map<string, Verdict>([
        ...valid.split(",").map((name) => [name, "valid"] as const),
        ...falsified.split(",").map((name) => [name, "falsified"] as const),
      ]);
      return { path: `peers/${path}`, scope, expected, verdictOf: (name) => verdicts.get(name) };
    }),
  ];
}

function judge(folder: string, one: Case, limit: number): Outcome {
  const [file, out] = [join(folder, one.path), join(scratch, "peer.kcert")];
  const flags = ["--out", out, "--timeout", `${limit}`, "--json"];
  const run = measure([...KCERT, "prove", file, "--fresh", ...flags], limit + 5);
  const [report] = jsonLines<Partial<Report>>(run);
  if (!report || report.fault) return { answer: "crash", remark: report?.fault ?? run.stderr };
  if (report.error) {
    const { message, line } = report.error;
    if (/no propert/.test(message)) return { answer: "no property", remark: "" };
    return { answer: "refused", remark: `${line ?? "no position"}: ${message}` };
  }
  const properties = report.properties ?? [];
  const contrary = properties.filter(
    ({ name, verdict }) => verdict !== "unknown" && verdict !== (one.verdictOf(name) ?? verdict),
  );
  if (contrary.length > 0)
    return { answer: "wrong", remark: `${contrary.map(({ name }) => name)}` };

  const open = properties.filter(({ certified }) => !certified);
  const fails = properties.some(({ verdict, certified }) => certified && verdict === "falsified");
  // One certified failure settles a file, but not while a property that the peer settled is open.
  const missed = open.find(({ name }) => !fails || one.verdictOf(name));
  if (fails && one.expected === "valid") return { answer: "wrong", remark: "falsified" };
  if (missed) return { answer: "open", remark: `${missed.name}: ${missed.reason}` };
  if (!fails && one.expected === "falsified") return { answer: "wrong", remark: "valid" };
  const check = measure([...KCERT_CHECK, out, "--source", file, "--json"], 60);
  const [checked] = jsonLines<CheckReport>(check);
  if (!checked?.accepted) return { answer: "crash", remark: `rejected: ${checked?.reason}` };
  return { answer: "right", remark: fails ? "falsified" : "valid" };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { timeout: { type: "string", default: "10" }, match: { type: "string", default: "" } },
});
const [folder] = positionals;
if (positionals.length !== 1) {
  console.error(HELP);
  process.exit(2);
}

const pattern = new RegExp(values.match);
const results = readCases(folder)
  .filter(({ path, scope, expected }) => pattern.test(`${path} ${scope} ${expected}`))
  .map((one) => {
    const { answer, remark } = judge(folder, one, Number(values.timeout));
    const shown = answer === "right" && one.expected === "unknown" ? "settled" : answer;
    console.log([one.path, one.scope, one.expected, shown, remark.split("\n")[0]].join("\t"));
    return { ...one, answer, remark };
  });

function tally(title: string, among: typeof results, answer: Answer): void {
  console.log(
    `${title}: ${among.filter((one) => one.answer === answer).length} of ${among.length}`,
  );
}

const inScope = (wanted: string) => results.filter(({ scope }) => scope === wanted);
const known = (wanted: string) => inScope(wanted).filter(({ expected }) => expected !== "unknown");
console.log();
tally("semantics, with every property right and certified", inScope("semantics"), "right");
tally("core files with a known verdict, right and certified", known("core"), "right");
tally("other files with a known verdict, right and certified", known("other"), "right");
for (const answer of ["refused", "no property", "wrong", "crash"] as const) {
  tally(answer, results, answer);
}
const unplaced = results.filter(({ remark }) => remark.startsWith("no position"));
console.log(`refusals with no position: ${unplaced.length}`);
if (results.some(({ answer }) => answer === "wrong" || answer === "crash")) process.exitCode = 1;
