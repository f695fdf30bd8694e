// The long campaigns. docs/testing.md says what each does.
import { parseArgs } from "node:util";
import { type Campaign, range, Tally } from "./campaign.ts";

interface Entry {
  readonly count: number;
  /** Cases between two lines of progress. They share a solver process. */
  readonly batch: number;
  readonly load: () => Promise<Campaign>;
}

const programs = () => import("./programs.ts");

const CAMPAIGNS = new Map<string, Entry>([
  [
    "forgeries",
    { count: 100_000, batch: 2000, load: async () => (await import("./forgeries.ts")).forgeries },
  ],
  [
    "formulas",
    { count: 100_000, batch: 500, load: async () => (await import("./formulas.ts")).formulas },
  ],
  ["programs", { count: 10_000, batch: 100, load: async () => (await programs()).finitePrograms }],
  ["language", { count: 2000, batch: 100, load: async () => (await programs()).generalPrograms }],
  ["jkind", { count: 30, batch: 1, load: async () => (await import("./jkind.ts")).jkind }],
  [
    "parsers",
    { count: 100_000, batch: 2000, load: async () => (await import("./parsers.ts")).parsers },
  ],
  ["limits", { count: 100, batch: 1, load: async () => (await import("./limits.ts")).limits }],
]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { from: { type: "string", default: "0" }, count: { type: "string" } },
});
const entry = CAMPAIGNS.get(positionals[0]);
const [from, count] = [Number(values.from), Number(values.count ?? entry?.count)];
if (!entry || positionals.length > 1 || !Number.isInteger(from) || !(count > 0)) {
  const names = [...CAMPAIGNS.keys()].join("|");
  console.error(`Usage: npm run campaign -- ${names} [--from FIRST_CASE] [--count CASES]`);
  process.exit(2);
}

// Between two batches, Ctrl-C ends the campaign with the figures so far.
let interrupted = false;
process.once("SIGINT", () => {
  interrupted = true;
});

const campaign = await entry.load();
const tally = new Tally();
for (let done = 0; done < count && !interrupted; done += entry.batch) {
  const cases = range(from + done, Math.min(entry.batch, count - done));
  const known = tally.faults.length;
  await campaign(cases, tally);
  for (const fault of tally.faults.slice(known)) console.log(`FAULT in ${fault}\n`);
  console.error(`${done + cases.length} of ${count}, ${tally.faults.length} faults`);
  await new Promise(setImmediate);
}
for (const what of [...tally.counts.keys()].sort()) console.log(`${tally.of(what)}\t${what}`);
console.log(`${tally.faults.length}\tfaults`);
process.exitCode = tally.faults.length > 0 ? 1 : 0;
