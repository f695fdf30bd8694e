// Prints a model of one of the families, in SMV.
// Usage: npx tsx bench/generate.ts pumps|keys|components COUNT [--level FIRST_LEVEL] [--open MOST_SINKS]
import { parseArgs } from "node:util";
import { componentsModel } from "./families/components.ts";
import { keysModel } from "./families/keys.ts";
import { pumpsModel } from "./families/pumps.ts";

const { values, positionals } = parseArgs({
  options: { level: { type: "string" }, open: { type: "string" } },
  allowPositionals: true,
});
const [level, mostOpen] = [values.level, values.open].map((text) =>
  text ? Number(text) : undefined,
);

const FAMILIES = new Map<string, (count: number) => string>([
  ["pumps", (pumps) => pumpsModel({ pumps, level, mostOpen })],
  ["keys", keysModel],
  ["components", componentsModel],
]);

const [family, count] = [FAMILIES.get(positionals[0]), Number(positionals[1])];
if (!family || !Number.isInteger(count) || count < 1) {
  console.error(`Name one of ${[...FAMILIES.keys()].join(", ")}, and a whole number from 1.`);
  process.exit(2);
}
process.stdout.write(family(count));
