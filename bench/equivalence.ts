// Runs `kcert equiv` on each Lustre model against its translation by another tool.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { EquivalenceReport } from "../src/jobs/equiv/report.ts";
import type { CheckReport } from "../src/trusted/checker.ts";
import { jsonLines, KCERT, KCERT_CHECK, measure, scratch } from "./measure.ts";

const HELP = `Usage: npx tsx bench/equivalence.ts FOLDER [options]

FOLDER holds lustre/NAME.lus, and its translations jkind/NAME.lus.bmc.smt2 and vmt/NAME.vmt.
An answer counts if it comes within the limit and kcert-check accepts it against both files.

  --only jkind|vmt    only one kind of translation
  --timeout SECONDS   for each pair (10)
  --match REGEXP      only the files whose name matches
  --every N           only each Nth file
  --from N            from the Nth of those, counting from 0`;

const TRANSLATIONS = [
  { folder: "jkind", ending: ".lus.bmc.smt2" },
  { folder: "vmt", ending: ".vmt" },
];

interface Row {
  readonly name: string;
  /** The first three agree on their common runs. Of the second, one model has a run of its own. */
  readonly answer: "equivalent" | "one-sided" | "agree" | "differ" | "open";
  readonly seconds: number;
  readonly remark: string;
}

function judge(name: string, files: readonly string[], limit: number): Row {
  const out = join(scratch, `${name}${files[1].slice(-4)}.kcert`);
  const flags = ["--out", out, "--timeout", `${limit}`, "--json"];
  const run = measure([...KCERT, "equiv", ...files, ...flags], limit + 2);
  const row = (answer: Row["answer"], remark: string): Row => ({
    name,
    answer,
    seconds: run.seconds,
    remark,
  });
  const [report] = jsonLines<Partial<EquivalenceReport>>(run);
  if (!report?.certificate || run.seconds > limit) {
    const reason = report?.properties?.find(({ reason }) => reason)?.reason;
    return row("open", report?.fault ?? report?.error?.message ?? reason ?? "timeout");
  }
  const sources = files.flatMap((file) => ["--source", file]);
  const [checked] = jsonLines<CheckReport>(
    measure([...KCERT_CHECK, out, ...sources, "--json"], 60),
  );
  if (!checked?.accepted) return row("open", `rejected: ${checked?.reason}`);
  const verdicts = checked.properties.map(({ verdict }) => verdict);
  if (verdicts.includes("falsified")) {
    const { steps, caveats = [] } = report.properties?.find(({ steps }) => steps) ?? {};
    return row("differ", [`${steps} steps`, ...caveats].join("; "));
  }
  if (verdicts.includes("unknown")) return row("open", "an output is unknown");
  if (checked.scope === "source") return row("equivalent", "");
  if (checked.inclusions?.includes("falsified"))
    return row("one-sided", checked.caveats.join("; "));
  return row("agree", report.inclusions?.find(({ reason }) => reason)?.reason ?? "timeout");
}

function summarize(folder: string, rows: readonly Row[], limit: number): string[] {
  const having = (answer: Row["answer"]): Row[] => rows.filter((row) => row.answer === answer);
  const [agree, differ, open] = [having("agree"), having("differ"), having("open")];
  const [equivalent, oneSided] = [having("equivalent"), having("one-sided")];
  const times = rows.map(({ seconds }) => seconds).sort((a, b) => a - b);
  return [
    `${folder}: ${rows.length - open.length} of ${rows.length} certified within ${limit} s ` +
      `(${equivalent.length} equivalent, ${oneSided.length} agree and have a run of one side only, ` +
      `${agree.length} only agree, ${differ.length} differ); median ${times[times.length >> 1].toFixed(2)} s`,
    ...[...oneSided, ...agree, ...differ, ...open].map(
      ({ answer, name, remark }) => `  ${answer}\t${name}\t${remark}`,
    ),
  ];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string" },
    timeout: { type: "string", default: "10" },
    match: { type: "string", default: "" },
    every: { type: "string", default: "1" },
    from: { type: "string", default: "0" },
  },
});
const [limit, every] = [Number(values.timeout), Number(values.every)];
if (positionals.length !== 1 || !(limit > 0 && every >= 1)) {
  console.error(HELP);
  process.exit(2);
}

for (const { folder, ending } of TRANSLATIONS) {
  const directory = join(positionals[0], folder);
  if ((values.only ?? folder) !== folder || !existsSync(directory)) continue;
  const rows = readdirSync(directory)
    .filter((file) => file.endsWith(ending) && new RegExp(values.match).test(file))
    .sort()
    .filter((_, i) => i % every === 0)
    .slice(Number(values.from))
    .map((file) => {
      const name = file.slice(0, -ending.length);
      const model = join(positionals[0], "lustre", `${name}.lus`);
      const row = judge(name, [model, join(directory, file)], limit);
      console.error(`${row.answer}\t${row.seconds.toFixed(2)}\t${file}\t${row.remark}`);
      return row;
    });
  if (rows.length > 0) console.log(summarize(folder, rows, limit).join("\n"));
}
