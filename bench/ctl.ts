// How many SMV models with CTL are wholly certified, and how kcert's time compares with NuSMV's.
// Usage: npx tsx bench/ctl.ts [--timeout SECONDS] [--only PATTERN] [--skip PATTERN] [--nusmv] EXPECTED.tsv
// after npm run build. The table has the columns `path`, `nusmv` (ok or timeout) and `verdicts`, with
// entries like ctl=tft. With --nusmv, NuSMV is run too, from the PATH.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import type { PropertyResult, Report } from "../src/results/report.ts";
import { jsonLines, KCERT, measure, scratch } from "./measure.ts";
import { figure, geometricMean } from "./statistics.ts";

/** Seconds. A model that NuSMV settles sooner shows only how fast each program starts. */
const LONG_ENOUGH = 0.5;

const { values, positionals } = parseArgs({
  options: {
    timeout: { type: "string", default: "10" },
    only: { type: "string", default: "" },
    skip: { type: "string" },
    nusmv: { type: "boolean", default: false },
  },
  allowPositionals: true,
});

const [table] = positionals;
const [head, ...rows] = readFileSync(table, "utf8")
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split("\t"));

function letterOf({ verdict, certified }: PropertyResult): string {
  if (!certified) return "?";
  return verdict === "valid" ? "t" : "f";
}

/** Tools list the specifications of instances in different orders, so the letters are only counted. */
function outcomeOf(properties: readonly PropertyResult[], expected: string | undefined): string {
  const found = properties.filter(({ kind }) => kind === "ctl").map(letterOf);
  const count = (letters: Iterable<string>, letter: string): number =>
    [...letters].filter((each) => each === letter).length;
  if (expected && ["t", "f"].some((each) => count(found, each) > count(expected, each))) {
    return "WRONG";
  }
  const asked = properties.filter(({ kind }) => kind !== "other");
  return asked.length > 0 && asked.every(({ certified }) => certified) ? "certified" : "open";
}

const limit = Number(values.timeout);
const counts = new Map<string, number>();
const ratios: number[] = [];
for (const row of rows) {
  const [path, peer, verdicts] = ["path", "nusmv", "verdicts"].map(
    (name) => row[head.indexOf(name)],
  );
  const expected = /ctl=(\w+)/.exec(verdicts)?.[1];
  if (!path.match(values.only) || (values.skip && path.match(values.skip))) continue;
  if (peer !== "timeout" && !(peer === "ok" && expected)) continue;
  const model = join(dirname(table), path);
  const flags = [
    "--json",
    "--out",
    join(scratch, `${rows.indexOf(row)}.kcert`),
    "--timeout",
    `${limit}`,
  ];
  const run = measure([...KCERT, "prove", model, "--fresh", ...flags], limit + 10);
  const [report] = jsonLines<Partial<Report>>(run);
  const properties = report?.properties ?? [];
  const outcome = report?.fault ? "FAULT" : outcomeOf(properties, expected);
  const label = `${outcome}, where NuSMV ${peer === "ok" ? "settles" : "times out"}`;
  counts.set(label, (counts.get(label) ?? 0) + 1);
  const theirs = values.nusmv && peer === "ok" && measure(["NuSMV", "-dcx", "-dynamic", model], 60);
  if (theirs && theirs.seconds >= LONG_ENOUGH) ratios.push(run.seconds / theirs.seconds);
  const times = [run, ...(theirs ? [theirs] : [])].map(({ seconds }) => figure(seconds));
  const open = properties.filter(({ kind, certified }) => kind !== "other" && !certified);
  const why = report?.fault ?? report?.error?.message ?? open[0]?.reason ?? "";
  console.log([path, outcome, properties.map(letterOf).join(""), ...times, why].join("\t"));
}
for (const [label, count] of counts) console.log(`${label}: ${count}`);
if (values.nusmv) {
  const ratio = figure(geometricMean(ratios));
  console.log(`kcert's time over NuSMV's, on the ${ratios.length} that take it long: ${ratio}`);
}
