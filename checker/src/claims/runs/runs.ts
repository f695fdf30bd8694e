// How long the subject's runs can be. An invariant says nothing of steps that no run reaches.
import type { Certificate } from "../../certificate/files.ts";
import { natural, optional, type Read, record, text } from "../../certificate/shapes.ts";
import { FALSE, TRUE } from "../../formulas.ts";
import { checkAllPaths, type Derived, RANKING } from "../../methods/all-paths.ts";
import { isWithin, withStepCounter } from "../../methods/counter.ts";
import { checkFairLasso } from "../../methods/fair-lasso.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { LASSO } from "../../methods/lasso.ts";
import { checkTrace } from "../../methods/replay.ts";
import { checkSomePath, SOME_PATH } from "../../methods/some-path.ts";
import { demand, inFile } from "../../refusal.ts";
import { switchedOn } from "../../switches.ts";
import { hasFairness, type System } from "../../system.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, subjectOf } from "../common/kind.ts";
import { noteRun } from "../common/run.ts";

const shape = record({
  lasso: optional(record(LASSO)),
  strategy: optional(record(SOME_PATH)),
  noFairPath: optional(record(RANKING)),
  atMost: optional(record({ steps: natural, ...INDUCTION })),
  trace: optional(text),
});

const NO_PATH = "no run is infinite, so every temporal property holds vacuously";

type Field = Partial<Read<typeof shape>>;
type Given = Required<{ [K in keyof Field]: NonNullable<Field[K]> }>;
type ReadFile = Certificate["read"];

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly runs?: Field;
  }
}

/** Fairness counts only where it bears on a property. */
function pathsOf(findings: Findings): System {
  const subject = switchedOn(subjectOf(findings));
  return hasFairness(subject) ? subject : { ...subject, fairness: undefined };
}

function exhibit(findings: Findings, title: string, derived: Derived): void {
  findings.exhibits.push({ claim: "runs", title, ...derived });
}

function byLasso(read: ReadFile, claim: Given["lasso"], findings: Findings): void {
  const trace = checkFairLasso(read, claim, pathsOf(findings), TRUE);
  findings.exhibits.push({ title: `that returns to step ${claim.loop} for ever`, trace });
  findings.runs = "infinite";
}

function byStrategy(read: ReadFile, claim: Given["strategy"], findings: Findings): void {
  const [legality, paths] = checkSomePath(read, claim, pathsOf(findings), TRUE);
  exhibit(findings, "driven by the strategy", legality);
  if (paths) exhibit(findings, "so driven, with a tableau: each path is fair", paths);
  findings.runs = "infinite";
}

function byRanks(read: ReadFile, claim: Given["noFairPath"], findings: Findings): void {
  const derived = checkAllPaths(read, claim, pathsOf(findings), FALSE);
  exhibit(findings, "with its rounds counted", derived);
  findings.runs = "noFairPath";
}

/** The bound is the length of the longest run, since a trace must reach it. */
function bounded(read: ReadFile, { atMost, trace: file }: Field, findings: Findings): void {
  const subject = switchedOn(subjectOf(findings));
  const trace = file === undefined ? undefined : checkTrace(read, file, subject, FALSE);
  if (trace) {
    findings.exhibits.push({ title: "that meets the assumptions", trace });
    noteRun(findings, trace);
  }
  if (!atMost) return;
  inFile(atMost.conjuncts, () => {
    demand(atMost.steps === (trace?.steps ?? 0), `no trace of ${atMost.steps} steps is given`);
    const { system, steps } = withStepCounter(subject);
    const goal = isWithin(steps, atMost.steps);
    const invariant = checkInduction(read, atMost, system, goal);
    exhibit(findings, "with its steps counted", { system, invariant, goal, ranks: [] });
  });
  findings.runs = { atMost: atMost.steps };
  if (subject.properties.some(({ formula }) => formula)) findings.caveats.push(NO_PATH);
}

export const kind: Kind<Field> = {
  shape,
  prepare(claim, { read }) {
    const { lasso, strategy, noFairPath, atMost, trace } = claim;
    const ways = [lasso, strategy, noFairPath, atMost ?? trace].filter((way) => way !== undefined);
    demand(
      ways.length === 1,
      "a claim on runs has one of: a lasso, a strategy, ranks, a bound or a trace",
    );
    if (lasso) return { layers: ["lasso", "replay"], check: (all) => byLasso(read, lasso, all) };
    const ranking = ["tableau", "rank", "induction"];
    if (strategy) {
      const layers = ["strategy", ...(strategy.paths ? ranking : ["induction"])];
      return { layers, check: (all) => byStrategy(read, strategy, all) };
    }
    if (noFairPath) return { layers: ranking, check: (all) => byRanks(read, noFairPath, all) };
    const layers = [...(atMost ? ["counter", "induction"] : []), ...(trace ? ["replay"] : [])];
    return { layers, check: (all) => bounded(read, claim, all) };
  },
};
