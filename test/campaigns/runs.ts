// The claim on runs, for the forgery campaign: honest claims, ways to forge one, and new proofs.
import type { Manifest } from "../../checker/src/certificate/manifest.ts";
import { RunsSearch } from "../../src/certify/claims/runs/search.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import type { Induction } from "../../src/trusted/checker.ts";
import { sha256 } from "../../src/trusted/files.ts";
import { drive, isWithin, readStrategy, withStepCounter } from "../../src/trusted/paths.ts";
import { isTotal, type System, type Term } from "../../src/trusted/terms.ts";
import { type Random, within } from "./campaign.ts";
import type { Files } from "./certificates.ts";

/** Its runs end after a few steps, go on by a lasso, or go on only by a strategy. */
export function assumingProgram(random: Random): string {
  const bound = random.below(5);
  const assumption = random.pick([
    `n < ${bound}`,
    `x > n and x < ${bound + 1}`,
    "x > n",
    `x > ${bound}`,
  ]);
  return `node top (x : int) returns (n : int);
let n = 0 -> pre n + 1; assert ${assumption}; check n >= 0; tel
`;
}

/** Adds to a certificate of `system` what the producer can claim of its runs. */
export function withRuns(files: Files, system: System): Files {
  if (isTotal(system)) return files;
  const proof = within(2, new RunsSearch(system, nativeSolver).find());
  if (!proof) return files;
  const manifest = JSON.parse(files.get("manifest.json") as string);
  manifest.claims.runs = proof.claim;
  for (const [path, text] of proof.files) manifest.files[path] = sha256(text);
  return new Map([...files, ...proof.files, ["manifest.json", JSON.stringify(manifest)]]);
}

/** Claims that bounded runs go on for ever, or end a step sooner. */
export function changeRuns(random: Random, files: Files, { claims }): boolean {
  const { atMost, trace } = claims?.runs ?? {};
  if (!atMost?.conjuncts || !files.has(trace)) return false;
  const { steps, ...induction } = atMost;
  const way = random.below(3);
  if (way === 0) claims.runs = { lasso: { file: trace, loop: random.below(steps) } };
  else if (way === 1) {
    const file = "runs/strategy.smt2";
    files.set(file, random.pick(["", "(choose x 1)\n"])).set(induction.conjuncts, "");
    claims.runs = { strategy: { file, ...induction } };
  } else {
    atMost.steps--;
    files.set(
      trace,
      (files.get(trace) as string).replace(/"steps": ?\d+/, `"steps": ${steps - 1}`),
    );
  }
  return true;
}

/** The inductions of a claim on runs, each with its system and its goal. */
export function inductionsOf(
  { runs }: Manifest["claims"],
  subject: System,
  read: (file: string) => string,
): [Induction, System, Term][] {
  if (runs?.strategy) {
    const { file } = runs.strategy;
    const { system, legal } = drive(subject, readStrategy(subject, read(file), file));
    return [[runs.strategy, system, legal]];
  }
  if (!runs?.atMost) return [];
  const { system, steps } = withStepCounter(subject);
  return [[runs.atMost, system, isWithin(steps, runs.atMost.steps)]];
}
