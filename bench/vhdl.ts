// Runs `kcert vhdl` on each Lustre model of some folders.
import { spawnSync } from "node:child_process";
import { join, parse } from "node:path";
import { parseArgs } from "node:util";
import type { VhdlReport } from "../src/jobs/vhdl/results.ts";
import type { CheckReport } from "../src/trusted/checker.ts";
import { jsonLines, KCERT, KCERT_CHECK, measure, scratch } from "./measure.ts";
import { type Model, modelsIn, sample } from "./models.ts";

const HELP = `Usage: npx tsx bench/vhdl.ts FOLDER... [options]

A model agrees if, within the limit, it ends in a certificate that kcert-check accepts against both
files, and in which every property is valid. GHDL, if it is on the PATH, is given each design.

  --timeout SECONDS   for each model (10)
  --sample N          only N models, at even distances
  --shard I/N         only every Nth of those, from the Ith
  --overflow-port     give kcert this flag`;

const OUTCOMES = ["agrees", "overflows", "differs otherwise", "open", "refused", "fault"] as const;

interface Result {
  readonly outcome: (typeof OUTCOMES)[number];
  readonly remark?: string;
}

function judge(path: string, report: Partial<VhdlReport>, isInTime: boolean): Result {
  const { certificate, vhdl, fault, error, overflows = [], unbounded = [] } = report;
  if (fault || error?.message.startsWith("a fault")) {
    return { outcome: "fault", remark: fault ?? error?.message };
  }
  if (error) return { outcome: "refused", remark: error.message };
  const open: Result = { outcome: "open", remark: `no proved bound: ${unbounded.length} streams` };
  if (!certificate || !vhdl || !isInTime) return open;
  const sources = ["--source", path, "--source", vhdl[0], "--json"];
  const [checked] = jsonLines<CheckReport>(
    measure([...KCERT_CHECK, certificate.path, ...sources], 60),
  );
  if (!checked?.accepted) return { outcome: "fault", remark: `rejected: ${checked?.reason}` };
  const verdicts = checked.properties.map(({ verdict }) => verdict);
  if (verdicts.includes("falsified")) {
    const [first] = overflows;
    const remark = first && `${first.stream} (${first.cause})`;
    return { outcome: first ? "overflows" : "differs otherwise", remark };
  }
  const never = checked.properties.some(({ name }) => name === "overflow never rises");
  return verdicts.includes("unknown")
    ? open
    : { outcome: "agrees", remark: never ? "never overflows" : "" };
}

/** It is not known where there is no GHDL. */
function isSynthesized(file: string): boolean | undefined {
  const { error, status } = spawnSync(
    "ghdl",
    ["--synth", "--std=08", file, "-e", parse(file).name],
    { stdio: "ignore" },
  );
  return error ? undefined : status === 0;
}

function run({ name, path }: Model, out: string, limit: number, more: readonly string[]) {
  const flags = ["--out", out, "--timeout", `${limit}`, "--json", ...more];
  const measured = measure([...KCERT, "vhdl", path, ...flags], limit + 2);
  const [report = {}] = jsonLines<Partial<VhdlReport>>(measured);
  const { outcome, remark = "" } = judge(path, report, measured.seconds <= limit);
  const synthesized = report.vhdl && isSynthesized(report.vhdl[0]);
  const note = synthesized === false ? "GHDL does not synthesize it" : remark;
  console.log(`${outcome}\t${measured.seconds.toFixed(1)}\t${name}\t${note}`);
  return { outcome, synthesized };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    timeout: { type: "string", default: "10" },
    sample: { type: "string" },
    shard: { type: "string", default: "1/1" },
    "overflow-port": { type: "boolean" },
  },
});
const [limit, count] = [Number(values.timeout), Number(values.sample ?? Number.MAX_SAFE_INTEGER)];
const [shard, shards] = values.shard.split("/").map(Number);
if (positionals.length === 0 || !(limit > 0 && count >= 1 && shard >= 1 && shard <= shards)) {
  console.error(HELP);
  process.exit(2);
}

const models = positionals.flatMap(modelsIn).filter(({ name }) => /\.lus$/i.test(name));
const flags = values["overflow-port"] ? ["--overflow-port"] : [];
const results = sample(models, count)
  .filter((_, i) => i % shards === shard - 1)
  .map((model, i) => run(model, join(scratch, `${i}`), limit, flags));
console.log(`\n${results.length} models, at ${limit} s each`);
for (const wanted of OUTCOMES) {
  console.log(`  ${wanted}: ${results.filter(({ outcome }) => outcome === wanted).length}`);
}
const tried = results.filter(({ synthesized }) => synthesized !== undefined);
console.log(
  `GHDL synthesizes ${tried.filter(({ synthesized }) => synthesized).length} of ${tried.length}`,
);
