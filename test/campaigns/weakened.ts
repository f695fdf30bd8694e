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
  ["a strategy may break an assumption", "methods/strategy.ts", ", ...assumed];", "];"],
  ["a bound on runs may be one too low", "methods/counter.ts", 'apply("<",', 'apply("<=",'],
];

const OF_PATHS: readonly Weakening[] = [
  ["a lasso need not meet justice", "methods/fair-lasso.ts", "demand(recurs(p),", "demand(true,"],
  ["a lasso need not meet compassion", "methods/fair-lasso.ts", "!recurs(p) || recurs(q)", "true"],
  ["a lasso may be fair before its loop", "methods/fair-lasso.ts", "(true, loop)", "(true)"],
  [
    "a lasso may satisfy the property",
    "methods/fair-lasso.ts",
    "demand(holdsOn",
    "demand(true || holdsOn",
  ],
  ["a rank may go below zero", "methods/rank.ts", "and([wasNotNegative, isLower])", "isLower"],
  [
    "an earlier rank may rise",
    "methods/rank.ts",
    'and([apply("<=", [rank, saved[i]]), later])',
    "later",
  ],
  [
    "a strategy is assumed to be legal",
    "methods/strategy.ts",
    "assumptions: [],",
    'assumptions: [{ name: "", term: carry(and([...assumed, system.trans])) }],',
  ],
  [
    "a strategy's paths need not be fair",
    "methods/some-path.ts",
    ", ...fairnessFormulas(fairness)]",
    "]",
  ],
  ["the tableau loses paths", "methods/tableau.ts", "or([not(promise), b])", "b"],
];

const OF_DEPTHS: readonly Weakening[] = [
  [
    "a deep run may have another length",
    "claims/deep/deep.ts",
    "equal(counted.steps, integer(steps - 1n)), ",
    "",
  ],
  ["a deep run need not break the property", "claims/deep/deep.ts", ", not(property)]", "]"],
  [
    "a deep run may move illegally",
    "methods/some-path.ts",
    ", or([isMet, strategy.legalMove])",
    "",
  ],
  [
    "an index may mention a guess",
    "claims/prophecy/prophecy.ts",
    "readConjuncts(subject,",
    "readConjuncts(withGuesses(subject, term, [subject.inputs[0]]).system,",
  ],
];

/** Each campaign, the cases of one of its runs, and what it must catch. */
const CAMPAIGNS = [
  { campaign: "forgeries", stride: 1000, weakenings: WEAKENINGS },
  { campaign: "paths", stride: 50, weakenings: OF_PATHS },
  { campaign: "depths", stride: 50, weakenings: OF_DEPTHS },
];

const BUNDLE = packageFile("reports/weakened.mjs");
const MOST_RUNS = 20;

function weakening([, file, sound, weak]: Weakening): Plugin {
  const load = ({ path }: { path: string }) => {
    if (path !== packageFile(`checker/src/${file}`)) return undefined;
    const text = readFileSync(path, "utf8");
    assert(text.includes(sound), `${file} no longer has ${sound}`);
    return { contents: text.replace(sound, weak), loader: "ts" as const };
  };
  return { name: "weaken", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) };
}

/** The number of the first forgery that is accepted and that z3 or enumeration contradicts. */
function firstCaught(campaign: string, stride: number): string | undefined {
  for (let run = 0; run < MOST_RUNS; run++) {
    const args = [BUNDLE, campaign, "--from", `${run * stride}`, "--count", `${stride}`];
    const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
    const caught =
      /^FAULT in case (\d+): .* was accepted, and (z3 says (un)?sat|enumeration)/m.exec(stdout);
    if (caught) return caught[1];
  }
  return undefined;
}

const trials = CAMPAIGNS.flatMap(({ weakenings, ...rest }) =>
  weakenings.map((one) => ({ one, ...rest })),
);
for (const { one, campaign, stride } of trials) {
  if (!one[0].includes(process.argv[2] ?? "")) continue;
  await build({
    entryPoints: [packageFile("test/campaigns/run.ts")],
    outfile: BUNDLE,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    plugins: [weakening(one)],
  });
  const caught = firstCaught(campaign, stride);
  rmSync(BUNDLE);
  console.log(`${one[0]}: ${caught ? `caught at case ${caught}` : "NOT CAUGHT"}`);
  if (!caught) process.exitCode = 1;
}
