// The long campaigns. docs/internals/testing.md says what each does.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { buildVerified, hasCoq } from "../support/verified.ts";
import { type Campaign, range, Tally } from "./campaign.ts";

const USAGE = `Usage: npm run campaign -- NAME [--from FIRST_CASE] [--count CASES]
  vhdl, machines: [--reader CHECKOUT] [--terms-of CHECKOUT] [--shrink FAULTS] [--save FOLDER]
  released:       --cache FOLDER [--seconds SECONDS] [--check-only]`;

const OPTIONS = {
  from: { type: "string", default: "0" },
  count: { type: "string" },
  reader: { type: "string" },
  "terms-of": { type: "string" },
  shrink: { type: "string", default: "1" },
  save: { type: "string", default: "reports" },
  cache: { type: "string" },
  seconds: { type: "string", default: "1.5" },
  "check-only": { type: "boolean", default: false },
} as const;

interface Entry {
  /** Absent if the campaign knows how many cases it has. */
  readonly count?: number;
  /** Cases between two lines of progress. They share a solver process. */
  readonly batch: number;
  readonly load: () => Promise<Campaign & { readonly count?: number }>;
}

function usage(problem: string): never {
  console.error(`${problem}\n${USAGE}\nNAME is one of: ${[...CAMPAIGNS.keys()].join(", ")}`);
  process.exit(2);
}

function parseCommandLine() {
  try {
    return parseArgs({ allowPositionals: true, options: OPTIONS });
  } catch (error) {
    return usage((error as Error).message);
  }
}

async function againstGhdl(name: "vhdl" | "machines"): Promise<Campaign> {
  const { buildIn, THIS_BUILD } = await import("./vhdl/readers.ts");
  const shrunk = Number(values.shrink);
  if (!(shrunk >= 0)) usage("--shrink takes a number of faults.");
  return (await import("./vhdl/vhdl.ts"))[name]({
    reader: values.reader ? await buildIn(resolve(values.reader)) : THIS_BUILD,
    termsOf: values["terms-of"] ? await buildIn(resolve(values["terms-of"])) : undefined,
    shrunk,
    save: resolve(values.save, name),
  });
}

async function released(): Promise<Campaign> {
  const seconds = Number(values.seconds);
  if (!values.cache) usage("--cache must name a folder outside the checkout.");
  if (values["check-only"] && !existsSync(values.cache)) usage(`There is no ${values.cache}.`);
  if (!(seconds > 0)) usage("--seconds takes a number above 0.");
  const options = { cache: resolve(values.cache), seconds, checkOnly: values["check-only"] };
  return (await import("./released/released.ts")).released(options);
}

/** Every fourth case is also one with bit-vectors. */
async function withWords(plain: Campaign, name: "wordFormulas" | "wordTexts"): Promise<Campaign> {
  const words = (await import("./words/terms.ts"))[name];
  return async (cases, tally) => {
    await plain(cases, tally);
    await words(
      cases.filter((number) => number % 4 === 0),
      tally,
    );
  };
}

async function forgeries(): Promise<Campaign> {
  const { forgeries, forgeriesOnBothKernels } = await import("./forgeries.ts");
  if (!hasCoq()) {
    console.error("coqc is missing, so the verified kernel is left out.");
    return forgeries;
  }
  buildVerified();
  return forgeriesOnBothKernels;
}

async function kernels(): Promise<Campaign> {
  if (!hasCoq()) usage("This campaign needs Coq.");
  buildVerified();
  return (await import("./kernels/kernels.ts")).kernels;
}

const programs = () => import("./programs.ts");

const CAMPAIGNS = new Map<string, Entry>([
  ["forgeries", { count: 100_000, batch: 2000, load: forgeries }],
  ["kernels", { count: 100_000, batch: 1000, load: kernels }],
  [
    "paths",
    { count: 10_000, batch: 100, load: async () => (await import("./paths/paths.ts")).paths },
  ],
  ["depths", { count: 2000, batch: 100, load: async () => (await import("./depths.ts")).depths }],
  [
    "formulas",
    {
      count: 100_000,
      batch: 500,
      load: async () => withWords((await import("./formulas.ts")).formulas, "wordFormulas"),
    },
  ],
  [
    "theories",
    { count: 100_000, batch: 300, load: async () => (await import("./formulas.ts")).theories },
  ],
  ["cycles", { count: 100, batch: 5, load: async () => (await import("./cycles.ts")).cycles }],
  ["programs", { count: 10_000, batch: 100, load: async () => (await programs()).finitePrograms }],
  ["language", { count: 2000, batch: 100, load: async () => (await programs()).generalPrograms }],
  [
    "contracts",
    { count: 1000, batch: 25, load: async () => (await import("./contracts.ts")).contracts },
  ],
  ["jkind", { count: 30, batch: 1, load: async () => (await import("./jkind.ts")).jkind }],
  [
    "parsers",
    { count: 100_000, batch: 2000, load: async () => (await import("./parsers.ts")).parsers },
  ],
  ["limits", { count: 100, batch: 1, load: async () => (await import("./limits.ts")).limits }],
  [
    "vmt",
    {
      count: 20_000,
      batch: 500,
      load: async () => withWords((await import("./vmt.ts")).vmt, "wordTexts"),
    },
  ],
  ["sets", { count: 3000, batch: 30, load: async () => (await import("./sets/sets.ts")).sets }],
  ["smv", { count: 10_000, batch: 50, load: async () => (await import("./smv/smv.ts")).smv }],
  [
    "inspect",
    { count: 5000, batch: 100, load: async () => (await import("./inspect/inspect.ts")).inspect },
  ],
  [
    "refinement",
    {
      count: 5000,
      batch: 100,
      load: async () => (await import("./refinement/refinement.ts")).refinement,
    },
  ],
  ["vhdl", { count: 20_000, batch: 200, load: () => againstGhdl("vhdl") }],
  [
    "overflow",
    { count: 2000, batch: 100, load: async () => (await import("./vhdl/overflow.ts")).overflow },
  ],
  ["machines", { count: 2000, batch: 100, load: () => againstGhdl("machines") }],
  ["released", { batch: 50, load: released }],
]);

const { values, positionals } = parseCommandLine();
const entry = CAMPAIGNS.get(positionals[0]);
if (!entry || positionals.length > 1) usage("Name one campaign.");
const from = Number(values.from);
if (!Number.isInteger(from) || !(Number(values.count ?? 1) > 0)) {
  usage("--from and --count take whole numbers.");
}

// Between two batches, Ctrl-C ends the campaign with the figures so far.
let interrupted = false;
process.once("SIGINT", () => {
  interrupted = true;
});

const campaign = await entry.load();
const count = Number(values.count ?? entry.count ?? (campaign.count ?? 0) - from);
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
