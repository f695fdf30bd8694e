// How many SMV models are wholly certified, and how kcert's time compares with NuSMV's.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import type { PropertyResult, Report } from "../src/results/report.ts";
import { jsonLines, KCERT, measure, scratch } from "./measure.ts";
import { figure, geometricMean } from "./statistics.ts";

const USAGE = `usage: npx tsx bench/smv.ts [OPTIONS] EXPECTED.tsv, after npm run build

The table has the columns path, nusmv (ok, timeout or infinite) and verdicts (like "ctl=tf ltl=t").

  --timeout SECONDS  the limit for each model (10)
  --group NAME       only these models; may be repeated. NuSMV settles "linear" ones, which have
                     no CTL, and "ctl" ones. "timeout" and "infinite" are beyond it
  --match REGEXP     only the models whose path matches
  --nusmv            run NuSMV too, from the PATH, on the models that it settles`;

/** Seconds. A model that NuSMV settles sooner shows only how fast each program starts. */
const LONG_ENOUGH = 0.5;
const NUSMV_LIMIT = 60;

/** The table's word for each kind of property. An invariant has no `kind`. */
const KINDS = { invar: undefined, ltl: "ltl", ctl: "ctl" } as const;

const { values, positionals } = parseArgs({
  options: {
    timeout: { type: "string", default: "10" },
    group: { type: "string", multiple: true, default: ["linear", "ctl", "timeout", "infinite"] },
    match: { type: "string", default: "" },
    nusmv: { type: "boolean", default: false },
    help: { type: "boolean", default: false },
  },
  allowPositionals: true,
});
if (values.help || positionals.length !== 1) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

const [table] = positionals;
const [head, ...rows] = readFileSync(table, "utf8")
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split("\t"));

function letterOf({ verdict, certified }: PropertyResult): string {
  if (!certified) return "?";
  return verdict === "valid" ? "t" : "f";
}

function count(letters: Iterable<string>, letter: string): number {
  return [...letters].filter((each) => each === letter).length;
}

/** Tools list the specifications of instances in different orders, so the letters are only counted. */
function contradicts(properties: readonly PropertyResult[], verdicts: string): boolean {
  return Object.entries(KINDS).some(([word, kind]) => {
    const expected = new RegExp(`\\b${word}=(\\w+)`).exec(verdicts)?.[1];
    if (!expected) return false;
    const found = properties.filter((each) => each.kind === kind).map(letterOf);
    return ["t", "f"].some((letter) => count(found, letter) > count(expected, letter));
  });
}

function outcomeOf(report: Partial<Report> | undefined, verdicts: string): string {
  if (report?.fault) return "FAULT";
  const asked = report?.properties?.filter(({ kind }) => kind !== "other") ?? [];
  if (contradicts(asked, verdicts)) return "WRONG";
  return asked.length > 0 && asked.every(({ certified }) => certified) ? "certified" : "open";
}

function groupOf(peer: string, verdicts: string): string {
  if (peer !== "ok") return peer;
  return verdicts.includes("ctl=") ? "ctl" : "linear";
}

const limit = Number(values.timeout);
const counts = new Map<string, number>();
const ratios: number[] = [];
for (const [index, row] of rows.entries()) {
  const [path, peer, verdicts] = ["path", "nusmv", "verdicts"].map(
    (name) => row[head.indexOf(name)],
  );
  const group = groupOf(peer, verdicts);
  if (!values.group.includes(group) || !path.match(values.match)) continue;
  const model = join(dirname(table), path);
  const flags = ["--json", "--out", join(scratch, `${index}.kcert`), "--timeout", `${limit}`];
  const ours = measure([...KCERT, "prove", model, ...flags], limit + 10);
  const [report] = jsonLines<Partial<Report>>(ours);
  const outcome = outcomeOf(report, verdicts);
  const label = `${group}, ${outcome}`;
  counts.set(label, (counts.get(label) ?? 0) + 1);

  const runs = [ours];
  if (values.nusmv && peer === "ok") {
    const theirs = measure(["NuSMV", "-dcx", "-dynamic", model], NUSMV_LIMIT);
    if (theirs.seconds >= LONG_ENOUGH) ratios.push(ours.seconds / theirs.seconds);
    runs.push(theirs);
  }
  const properties = report?.properties ?? [];
  const open = properties.find(({ kind, certified }) => kind !== "other" && !certified);
  const why = report?.fault ?? report?.error?.message ?? open?.reason ?? "";
  const times = runs.map(({ seconds }) => figure(seconds));
  console.log([path, label, properties.map(letterOf).join(""), ...times, why].join("\t"));
}
for (const [label, models] of counts) console.log(`${label}: ${models}`);
if (values.nusmv) {
  const ratio = figure(geometricMean(ratios));
  console.log(`kcert's time over NuSMV's, on the ${ratios.length} that take it long: ${ratio}`);
}
