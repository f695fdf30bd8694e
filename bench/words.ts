// How many models with words are certified, beside those that Spacer settles in the same run.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CONTESTANTS, isAnswered } from "./contestants.ts";
import { scratch } from "./measure.ts";
import { modelsIn, sample } from "./models.ts";

const USAGE = `Usage: npx tsx bench/words.ts FOLDER [--timeout SECONDS] [--sample COUNT], after a build.
FOLDER has lustre/ and vmt/, and the Horn clauses of the second in chc/.`;

const { values, positionals } = parseArgs({
  options: {
    timeout: { type: "string", default: "10" },
    sample: { type: "string", default: "Infinity" },
    help: { type: "boolean" },
  },
  allowPositionals: true,
});
if (values.help || positionals.length !== 1) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}

const totals: string[] = [];
for (const set of ["lustre", "vmt"]) {
  const models = sample(modelsIn(join(positionals[0], set)), Number(values.sample));
  const counts = { read: 0, certified: 0, "settled by Spacer": 0, disagreements: 0 };
  for (const model of models) {
    const certificate = join(scratch, `${model.name}.kcert`);
    const entry = { model, limit: Number(values.timeout), certificate, flags: [] };
    const [ours, theirs] = ["kcert", "spacer"].map((name) => CONTESTANTS.get(name)?.(entry));
    const [certified, settled] = [ours, theirs].map((one) => Boolean(one && isAnswered(one)));
    counts.read += Number(Boolean(ours?.report?.properties));
    counts.certified += Number(certified);
    counts["settled by Spacer"] += Number(settled);
    counts.disagreements += Number(certified && settled && ours?.answer !== theirs?.answer);
    const cells = [ours, theirs].flatMap((one) =>
      one ? [one.answer, one.seconds.toFixed(2)] : [],
    );
    console.log([model.name, ...cells].join("\t"));
  }
  const figures = Object.entries(counts).map(([what, count]) => `${what}: ${count}`);
  totals.push(`${set}, ${models.length} models: ${figures.join("; ")}`);
}
console.log(totals.join("\n"));
