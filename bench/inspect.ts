// Measures `kcert inspect`, `--bound`, the engine `explicit` and the search by parts.
// Usage, after npm run build: npx tsx bench/inspect.ts keys | components | pumps
//                             npx tsx bench/inspect.ts deadlock EXPECTED.tsv [SECONDS]
// The table has the columns `path`, `nusmv` (ok where it settles the model) and `deadlock` (yes or no).
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { PropertyResult, Report } from "../src/results/report.ts";
import { componentsModel } from "./families/components.ts";
import { keysModel } from "./families/keys.ts";
import { pumpsModel } from "./families/pumps.ts";
import { jsonLines, KCERT, measure, scratch } from "./measure.ts";
import { figure, median } from "./statistics.ts";

/** Pumps and transitions, as in figure 4 of Mari and Tronci. */
const HORIZONS = [
  [1, 7],
  [2, 4],
  [3, 4],
  [3, 23],
  [3, 98],
  [4, 9],
  [4, 71],
  [5, 3],
  [5, 54],
  [6, 1],
  [6, 48],
];
const REPEATS = 3;

function run(command: string, model: string, limit: number, ...flags: string[]) {
  const out = join(scratch, "model.kcert");
  rmSync(out, { recursive: true, force: true });
  const all = [command, model, "--json", "--out", out, "--timeout", `${limit}`, ...flags];
  const measured = measure([...KCERT, ...all], limit + 10);
  const [report] = jsonLines<Partial<Report>>(measured);
  return { seconds: measured.seconds, properties: report?.properties ?? [] };
}

function written(text: string): string {
  writeFileSync(join(scratch, "model.smv"), text);
  return join(scratch, "model.smv");
}

function outcomeOf({ verdict, certified, safeSteps, steps }: PropertyResult): string {
  if (safeSteps) return `safe for ${safeSteps} steps`;
  return certified ? `${verdict}${steps ? ` after ${steps} steps` : ""}` : "open";
}

/** The median time, or none if some run left a property open. */
function timeOf(command: string, text: string, ...flags: string[]): number {
  const runs = Array.from({ length: REPEATS }, () => run(command, written(text), 60, ...flags));
  const isWhole = runs.every(
    ({ properties: all }) => all.length > 0 && all.every((p) => p.certified),
  );
  return isWhole ? median(runs.map(({ seconds }) => seconds)) : Number.NaN;
}

function keys(): void {
  for (const count of [14, 50, 200]) {
    const times = [[], ["--engine", "explicit"]].map((flags) =>
      timeOf("prove", keysModel(count), ...flags),
    );
    console.log(
      `${count} keys: ${figure(times[0])} s, and ${figure(times[1])} s by explicit alone`,
    );
  }
}

function components(): void {
  for (const command of ["prove", "inspect"]) {
    const [one, twenty] = [1, 20].map((count) => timeOf(command, componentsModel(count)));
    console.log(
      `${command}: ${figure(one)} s for 1, ${figure(twenty)} s for 20: ${figure(twenty / one, 1)} times`,
    );
  }
}

function pumps(): void {
  for (const [count, horizon] of HORIZONS) {
    const model = written(pumpsModel({ pumps: count }));
    const { seconds, properties } = run("prove", model, 60, "--bound", `${horizon + 1}`);
    console.log(
      `${count} pumps, horizon ${horizon}: ${properties.map(outcomeOf)}, ${figure(seconds)} s`,
    );
  }
}

function deadlock(table: string, limit = "10"): void {
  const [head, ...rows] = readFileSync(table, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  const counts = new Map<string, number>();
  const count = (what: string): unknown => counts.set(what, (counts.get(what) ?? 0) + 1);
  for (const row of rows) {
    const [path, peer, expected] = ["path", "nusmv", "deadlock"].map(
      (name) => row[head.indexOf(name)],
    );
    if (peer !== "ok") continue;
    const { seconds, properties } = run("inspect", join(dirname(table), path), Number(limit));
    const found = properties.find(({ check, certified }) => check === "deadlock" && certified);
    const answer = found && (found.verdict === "valid" ? "no" : "yes");
    const isExpected = answer === expected || !["yes", "no"].includes(expected);
    const outcome = answer ? (isExpected ? "answered" : "WRONG") : "open";
    const open = properties.filter(({ certified }) => !certified).length;
    count(`deadlock ${outcome}`);
    if (properties.length > 0 && open === 0) count("every check certified");
    console.log(
      [path, outcome, `${open} of ${properties.length} open`, figure(seconds)].join("\t"),
    );
  }
  for (const [what, times] of counts) console.log(`${what}: ${times}`);
}

const BENCHES: Record<string, (...args: string[]) => void> = { keys, components, pumps, deadlock };
const [name, ...args] = process.argv.slice(2);
if (!Object.hasOwn(BENCHES, name))
  throw new Error(`Name one of: ${Object.keys(BENCHES).join(", ")}`);
BENCHES[name](...args);
