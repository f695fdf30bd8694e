// Shows that the forgery campaign can fail. It is run against copies of the checker that each have
// one check taken out, and must find a false claim in every one.
// Usage: npx tsx test/campaigns/weakened.ts [WORD OF A NAME]
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { packageFile } from "../../src/runtime/package-file.ts";

type Weakening = readonly [name: string, file: string, sound: string, weak: string];

const WEAKENINGS: readonly Weakening[] = [
  ["a proof may stop early", "proof.ts", "if (!sequent.refuted) throw", "if (false) throw"],
  ["R needs no conflict", "kernel/sequent.ts", "demand(conflict,", "demand(true,"],
  ["any sum is a contradiction", "kernel/linear.ts", "demand(total.n > 0n ||", "demand(true ||"],
  ["the base case is not checked", "methods/induction.ts", '["base", "step",', '["step",'],
  [
    "the invariant need not imply the goal",
    "methods/obligations.ts",
    "not(frames[0](goal))]",
    "not(frames[0](phi))]",
  ],
  [
    "a trace need not start at init",
    "methods/replay.ts",
    "step > 0 || lookup(system.init)",
    "true",
  ],
  ["a trace may break an assumption", "methods/replay.ts", "if (broken) throw", "if (false) throw"],
  [
    "a translation may have other properties",
    "claims/front-end/observer.ts",
    "and([...admitted, ...carried])",
    "and(admitted)",
  ],
  ["a lasso need not close", "methods/lasso.ts", "demand(closes,", "demand(true,"],
  [
    "a strategy may break an assumption",
    "methods/strategy.ts",
    "...assumed, system.trans",
    "system.trans",
  ],
  ["a bound on runs may be one too low", "methods/counter.ts", 'apply("<",', 'apply("<=",'],
];

const BUNDLE = packageFile("reports/weakened.mjs");
const [STRIDE, MOST] = [1000, 20_000];

function weakening([, file, sound, weak]: Weakening): Plugin {
  const load = ({ path }: { path: string }) => {
    if (path !== packageFile(`checker/src/${file}`)) return undefined;
    const text = readFileSync(path, "utf8");
    assert(text.includes(sound), `${file} no longer has ${sound}`);
    return { contents: text.replace(sound, weak), loader: "ts" as const };
  };
  return { name: "weaken", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) };
}

/** The number of the first forgery that is accepted and that z3 contradicts. */
function firstCaught(): string | undefined {
  for (let from = 0; from < MOST; from += STRIDE) {
    const args = [BUNDLE, "forgeries", "--from", `${from}`, "--count", `${STRIDE}`];
    const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
    const caught = /^FAULT in case (\d+): .* was accepted, and z3 says (un)?sat/m.exec(stdout);
    if (caught) return caught[1];
  }
  return undefined;
}

for (const one of WEAKENINGS.filter(([name]) => name.includes(process.argv[2] ?? ""))) {
  await build({
    entryPoints: [packageFile("test/campaigns/run.ts")],
    outfile: BUNDLE,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    plugins: [weakening(one)],
  });
  const caught = firstCaught();
  rmSync(BUNDLE);
  console.log(`${one[0]}: ${caught ? `caught at case ${caught}` : "NOT CAUGHT"}`);
  if (!caught) process.exitCode = 1;
}
