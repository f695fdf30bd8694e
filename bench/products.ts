// One run of `kcert prove --products` beside a run of NuSMV for each product, property by property.
// Usage: npx tsx bench/products.ts [--timeout SECONDS] [--every N] MODEL.fsmv
// after npm run build, with NuSMV on the PATH. With --every N, NuSMV runs only one product in N, and its
// time is scaled up.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { loadModel } from "../src/languages/load.ts";
import { Edits } from "../src/languages/smv/features/edits.ts";
import { modulesOf, tokensOf } from "../src/languages/smv/features/outline.ts";
import type { Report } from "../src/results/report.ts";
import { jsonLines, KCERT, measure, scratch } from "./measure.ts";
import { figure, median } from "./statistics.ts";

const { values, positionals } = parseArgs({
  options: { timeout: { type: "string", default: "60" }, every: { type: "string", default: "1" } },
  allowPositionals: true,
});
const [limit, every] = [Number(values.timeout), Number(values.every)];
const { text } = loadModel(positionals[0]);
const DECLARATION = /FROZENVAR (\w+) : boolean;/g;
const features = [...text.matchAll(DECLARATION)].map(([, name]) => name);
const specifications = modulesOf(tokensOf("model", text))
  .flatMap(({ sections }) => sections)
  .filter(({ head }) => head.text.endsWith("SPEC"));

function withOnly(kept: number): string {
  const edits = new Edits(text);
  for (const [i, { head, body }] of specifications.entries()) {
    if (i !== kept) edits.replace([head, ...body], "");
  }
  return edits.result();
}

function written(model: string): string {
  const file = join(scratch, "model.smv");
  writeFileSync(file, model);
  return file;
}

/** An odd multiplier permutes the products, so that a sample varies in every feature. */
const products = Array.from({ length: Math.ceil(2 ** features.length / every) }, (_, i) => {
  const bits = (i * 0x9e3779b1) % 2 ** features.length;
  return new Map(features.map((name, bit) => [name, (bits >> bit) % 2 === 1]));
});

function isNamed(formula: string, product: ReadonlyMap<string, boolean>): boolean {
  const value = (name: string): string => `${Number(product.get(name) ?? name === "TRUE")}`;
  return Boolean(Function(`return ${formula.replace(/\w+/g, value)}`)());
}

function byNusmv(model: string, product: ReadonlyMap<string, boolean>, flags: readonly string[]) {
  const fixed = model.replace(
    DECLARATION,
    (_, name) => `DEFINE ${name} := ${product.get(name) ? "TRUE" : "FALSE"};`,
  );
  return measure(["NuSMV", "-dcx", ...flags, written(fixed)], limit);
}

const ratios: number[] = [];
console.log(
  ["property", "violating", "kcert s", "NuSMV s", "ratio", "products that differ"].join("\t"),
);
for (const i of specifications.keys()) {
  const model = withOnly(i);
  const flags = [
    "--products",
    "--json",
    "--fresh",
    "--timeout",
    `${limit}`,
    "--out",
    join(scratch, "model.kcert"),
  ];
  const ours = measure([...KCERT, "prove", written(model), ...flags], limit + 10);
  const [{ name, certified, products: found }] = jsonLines<Report>(ours)[0].properties;

  // NuSMV gets whichever of its variable orders is the faster on one product.
  const [plain, dynamic] = [[], ["-dynamic"]].map(
    (each) => byNusmv(model, products.at(-1) ?? new Map(), each).seconds,
  );
  const theirs = products.map((product) =>
    byNusmv(model, product, dynamic < plain ? ["-dynamic"] : []),
  );
  const seconds =
    (theirs.reduce((sum, run) => sum + run.seconds, 0) * 2 ** features.length) / products.length;
  const differing = products.filter(
    (product, j) => found && !theirs[j].stdout.includes(`is ${!isNamed(found.violating, product)}`),
  );
  ratios.push(certified ? seconds / ours.seconds : 0);
  const times = [ours.seconds, seconds, ratios[i]].map((each) => figure(each));
  console.log(
    [name, certified ? found?.count : "not certified", ...times, differing.length].join("\t"),
  );
}
console.log(`NuSMV's time over kcert's, by the median: ${figure(median(ratios))}`);
