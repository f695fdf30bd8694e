// Runs `kcert vhdl` on each Lustre model of some folders.
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { VhdlReport } from "../src/jobs/vhdl/report.ts";
import type { CheckReport } from "../src/trusted/checker.ts";
import { jsonLines, KCERT, KCERT_CHECK, measure, scratch } from "./measure.ts";
import { type Model, modelsIn, sample } from "./models.ts";

const HELP = `Usage: npx tsx bench/vhdl.ts FOLDER... [options]

A model counts if, within the limit, it ends in a certificate that kcert-check accepts against both
files, and that shows either agreement on every output or a trace with an overflow.

  --timeout SECONDS   for each model (10)
  --sample N          only N models, at even distances`;

const OUTCOMES = ["agrees", "overflows", "differs otherwise", "open", "refused", "fault"] as const;
type Outcome = (typeof OUTCOMES)[number];

function judge({ path }: Model, out: string, limit: number): [Outcome, string] {
  const flags = ["--out", out, "--timeout", `${limit}`, "--json"];
  const run = measure([...KCERT, "vhdl", path, ...flags], limit + 2);
  const [report] = jsonLines<Partial<VhdlReport>>(run);
  if (!report) return ["open", "timeout"];
  const { certificate, vhdl, fault, error, overflows = [], unbounded = [] } = report;
  if (fault || error?.message.startsWith("a fault")) return ["fault", fault ?? `${error?.message}`];
  if (!vhdl) return ["refused", `${error?.message}`];
  const open: [Outcome, string] = ["open", `no proved bound: ${unbounded.length} streams`];
  if (!certificate || run.seconds > limit) return open;
  const sources = ["--source", path, "--source", vhdl[0], "--json"];
  const [checked] = jsonLines<CheckReport>(
    measure([...KCERT_CHECK, certificate.path, ...sources], 60),
  );
  if (!checked?.accepted) return ["fault", `rejected: ${checked?.reason}`];
  const verdicts = checked.properties.map(({ verdict }) => verdict);
  if (!verdicts.includes("falsified")) return verdicts.includes("unknown") ? open : ["agrees", ""];
  const [first] = overflows;
  return first ? ["overflows", `${first.stream} (${first.cause})`] : ["differs otherwise", ""];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { timeout: { type: "string", default: "10" }, sample: { type: "string" } },
});
const [limit, count] = [Number(values.timeout), Number(values.sample ?? Number.MAX_SAFE_INTEGER)];
if (positionals.length === 0 || !(limit > 0 && count >= 1)) {
  console.error(HELP);
  process.exit(2);
}

const models = positionals.flatMap(modelsIn).filter(({ name }) => /\.lus$/i.test(name));
const outcomes = sample(models, count).map((model, i) => {
  const [outcome, remark] = judge(model, join(scratch, `${i}`), limit);
  console.log(`${outcome}\t${model.name}\t${remark}`);
  return outcome;
});
const total = (wanted: Outcome): number => outcomes.filter((outcome) => outcome === wanted).length;
console.log(
  `\n${total("agrees") + total("overflows")} of ${outcomes.length} count, at ${limit} s each`,
);
for (const outcome of OUTCOMES) console.log(`  ${outcome}: ${total(outcome)}`);
