// How many LTL specifications of a set of SMV models are certified, and by what.
// Usage: npx tsx bench/ltl.ts [--timeout SECONDS] [--only PATTERN] [--skip PATTERN] EXPECTED.tsv
// after npm run build. The table has a column `path`, and one `verdicts` with entries like ltl=tft.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import type { PropertyResult, Report } from "../src/results/report.ts";
import { jsonLines, KCERT, measure, scratch } from "./measure.ts";

const { values, positionals } = parseArgs({
  options: {
    timeout: { type: "string", default: "10" },
    only: { type: "string", default: "" },
    skip: { type: "string" },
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

function evidenceOf({ certified, reason, loop, strategy, ranks }: PropertyResult): string {
  if (!certified) return `(${reason})`;
  if (loop !== undefined) return "lasso";
  if (strategy) return "strategy";
  return ranks?.length ? "rank" : "invariant";
}

/** Both are sorted where they differ, since tools list the specifications of instances in other orders. */
function outcomeOf(found: string, expected: string | undefined): string {
  if (!expected) return /^[tf]+$/.test(found) ? "certified, with no expectation" : "open";
  const count = (letters: string, letter: string): number => letters.split(letter).length - 1;
  if (["t", "f"].some((letter) => count(found, letter) > count(expected, letter))) return "WRONG";
  if (found === expected) return "certified";
  return /^[tf]+$/.test(found) ? "certified, in ANOTHER ORDER" : "open";
}

const counts = new Map<string, number>();
for (const row of rows) {
  const path = row[head.indexOf("path")];
  if (!path.match(values.only) || (values.skip && path.match(values.skip))) continue;
  const model = join(dirname(table), path);
  if (!/^\s*LTLSPEC\b/m.test(readFileSync(model, "utf8"))) continue;
  const expected = /ltl=(\w+)/.exec(row[head.indexOf("verdicts")])?.[1];
  const flags = ["--json", "--out", join(scratch, "out.kcert"), "--timeout", values.timeout];
  const run = measure([...KCERT, "prove", model, "--fresh", ...flags], Number(values.timeout) + 10);
  const [report] = jsonLines<Partial<Report>>(run);
  const properties = report?.properties?.filter(({ kind }) => kind === "ltl") ?? [];
  const found = properties.map(letterOf).join("");
  const outcome = report?.fault ? `FAULT ${report.fault}` : outcomeOf(found, expected);
  counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  const evidence = [...new Set(properties.map(evidenceOf))].join(" ");
  const runs = JSON.stringify(report?.runs);
  console.log([path, outcome, found, run.seconds.toFixed(1), runs, evidence].join("\t"));
}
console.log([...counts].map(([outcome, count]) => `${outcome}: ${count}`).join("; "));
