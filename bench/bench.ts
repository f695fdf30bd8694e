import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join, parse } from "node:path";
import { parseArgs } from "node:util";
import type { CheckReport } from "../src/trusted/checker.ts";
import { cactus } from "./cactus.ts";
import { CONTESTANTS, type Entry, type Row } from "./contestants.ts";
import { jsonLines, KCERT_CHECK, measure, scratch } from "./measure.ts";
import { type Model, modelsIn, sample } from "./models.ts";
import { type Results, summary } from "./summary.ts";
import { TSV_HEAD, tsvLine } from "./tsv.ts";

const HELP = `Usage: npm run bench -- FOLDER [options]

Times whole processes on the .lus and .vmt files of FOLDER. JKind runs if JKIND names its command,
and the baseline if BASELINE names another built checkout of kcert.

  --only NAME,...     of ${[...CONTESTANTS.keys()].join(", ")}
  --timeout SECONDS   for each process (10)
  --match REGEXP      only the files whose name matches
  --sample N          only N files, evenly spread
  --out DIR           for summary.md, rows.tsv and cactus.svg (bench/results)
  --keep DIR          keep the certificates there; without kcert in --only, read them from there
  --flag=FLAG         one more argument for kcert prove (repeatable), as in --flag=--solver=z3`;

const OPTIONS = {
  only: { type: "string", default: [...CONTESTANTS.keys()].join(",") },
  timeout: { type: "string", default: "10" },
  match: { type: "string", default: "" },
  sample: { type: "string", default: "Infinity" },
  out: { type: "string", default: "bench/results" },
  keep: { type: "string", default: scratch },
  flag: { type: "string", multiple: true },
  help: { type: "boolean" },
} as const;

function positive(text: string, flag: string): number {
  if (!(Number(text) > 0)) throw new Error(`${flag} needs a positive number`);
  return Number(text);
}

/** All the contestants in turn on one model, so that a change in the machine's load hits each. */
function contest(entry: Entry, names: readonly string[]): Row[] {
  const rows: Row[] = [];
  for (const [contestant, run] of CONTESTANTS) {
    if (!names.includes(contestant)) continue;
    const outcome = run({ ...entry, certified: rows.find((row) => row.contestant === "kcert") });
    if (outcome) rows.push({ model: entry.model, contestant, ...outcome });
  }
  return rows;
}

function checkAll(certificates: readonly string[], limit: number): Results["batch"] {
  const count = certificates.length;
  if (count === 0) return undefined;
  const run = measure([...KCERT_CHECK, ...certificates, "--json"], limit * count);
  const accepted = jsonLines<CheckReport>(run).filter((report) => report.accepted).length;
  return { seconds: run.seconds, accepted, count };
}

function heading(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory}`;
  const command = `npm run bench -- ${process.argv.slice(2).join(" ")}`;
  return `# Benchmark\n\n\`${command}\` on ${machine}, Node ${process.version}.`;
}

function main(): void {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return;
  }
  if (positionals.length !== 1) throw new Error("name one folder of models");
  const names = values.only.split(",");
  const unknown = names.find((name) => !CONTESTANTS.has(name));
  if (unknown !== undefined) throw new Error(`--only: there is no program ${unknown}`);
  const limit = positive(values.timeout, "--timeout");
  const matching = modelsIn(positionals[0]).filter(({ name }) => RegExp(values.match).test(name));
  const models = sample(matching, positive(values.sample, "--sample"));
  if (models.length === 0) throw new Error(`there is no such model in ${positionals[0]}`);
  if (names.includes("jkind") && !process.env.JKIND) console.error("JKIND is not set: no JKind.");

  for (const folder of [values.out, values.keep]) mkdirSync(folder, { recursive: true });
  const certificateOf = ({ name }: Model): string => join(values.keep, `${parse(name).name}.kcert`);
  const tsv = join(values.out, "rows.tsv");
  writeFileSync(tsv, TSV_HEAD);
  const rows = models.flatMap((model, i) => {
    const entry = { model, limit, certificate: certificateOf(model), flags: values.flag ?? [] };
    const own = contest(entry, names);
    appendFileSync(tsv, own.map(tsvLine).join(""));
    const answers = own.map((row) => `${row.contestant} ${row.answer} ${row.seconds.toFixed(2)}`);
    console.error(`${i + 1}/${models.length} ${model.name}: ${answers.join(", ")}`);
    return own;
  });
  const checked = rows.filter(({ contestant }) => contestant === "kcert-check");
  const batch = checkAll(
    checked.map(({ model }) => certificateOf(model)),
    limit,
  );

  const text = `${heading()}\n\n${summary({ rows, limit, batch })}\n`;
  writeFileSync(join(values.out, "summary.md"), text);
  writeFileSync(join(values.out, "cactus.svg"), cactus(rows, limit));
  console.log(text);
}

try {
  main();
} catch (error) {
  console.error(`bench: ${(error as Error).message}\nSee npm run bench -- --help.`);
  process.exitCode = 2;
}
