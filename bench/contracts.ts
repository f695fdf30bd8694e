// What a chain of nodes with contracts costs as it grows, and the share of each given model's
// properties that is certified.
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { CONTESTANTS } from "./contestants.ts";
import { scratch } from "./measure.ts";

const USAGE = `Usage: npx tsx bench/contracts.ts [MODEL.lus...] [--timeout SECONDS], after a build.
With no model, it measures chains of 5 and of 50 nodes.`;

const { values, positionals } = parseArgs({
  options: { timeout: { type: "string", default: "20" }, help: { type: "boolean" } },
  allowPositionals: true,
});
if (values.help) {
  console.error(USAGE);
  process.exit(0);
}

function stage(name: string, input: string): string {
  return `node ${name}(x : int) returns (y : int);
con assume x >= 0; guarantee y >= 0; guarantee true -> y >= pre y; noc
var up, down : int;
let up = ${input} + (0 -> pre up); down = 0 -> pre down - 1; y = up - down; tel`;
}

/** Each stage is a node of its own. It is fed by the one before, or it calls that. */
function chain(shape: "in a row" | "nested", length: number): string {
  const names = Array.from({ length }, (_, i) => `stage${i}`);
  const stages = names.map((name, i) =>
    stage(name, shape === "nested" && i > 0 ? `${names[i - 1]}(x)` : "x"),
  );
  const called = shape === "nested" ? names.slice(-1) : names;
  return [
    ...stages,
    stage(
      "top",
      called.reduce((input, name) => `${name}(${input})`, "x"),
    ),
  ].join("\n");
}

function measure(path: string): { share: number; seconds: number } {
  const model = { name: basename(path, ".lus"), path };
  const entry = {
    model,
    limit: Number(values.timeout),
    certificate: join(scratch, `${model.name}.kcert`),
    flags: [],
  };
  const { report, seconds = 0 } = CONTESTANTS.get("kcert")?.(entry) ?? {};
  const properties = report?.properties ?? [];
  const certified = properties.filter((property) => property.certified).length;
  console.log(
    [
      model.name,
      `${certified} of ${properties.length}`,
      seconds.toFixed(2),
      report?.fault ?? "",
    ].join("\t"),
  );
  return { share: certified / Math.max(properties.length, 1), seconds };
}

if (positionals.length > 0) {
  const sum = positionals.reduce((total, path) => total + measure(path).share, 0);
  console.log(`certified, on average: ${((100 * sum) / positionals.length).toFixed(1)}%`);
} else {
  for (const shape of ["in a row", "nested"] as const) {
    const [short, long] = [5, 50].map((length) => {
      const path = join(scratch, `${shape} ${length}.lus`);
      writeFileSync(path, chain(shape, length));
      return measure(path).seconds;
    });
    console.log(`${shape}: ${(long / short).toFixed(1)} times`);
  }
}
