// How long the subject's runs can be. An invariant says nothing of steps that no run reaches.
import type { Certificate } from "../../certificate/files.ts";
import { natural, optional, type Read, record, text } from "../../certificate/shapes.ts";
import { FALSE } from "../../formulas.ts";
import { isWithin, withStepCounter } from "../../methods/counter.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { checkLasso, LASSO } from "../../methods/lasso.ts";
import { checkTrace } from "../../methods/replay.ts";
import { drive, readStrategy } from "../../methods/strategy.ts";
import { demand, inFile } from "../../refusal.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, subjectOf } from "../common/kind.ts";
import { noteRun } from "../common/run.ts";

const shape = record({
  lasso: optional(record(LASSO)),
  strategy: optional(record({ file: text, ...INDUCTION })),
  atMost: optional(record({ steps: natural, ...INDUCTION })),
  trace: optional(text),
});

type Field = Partial<Read<typeof shape>>;
type Given = Required<{ [K in keyof Field]: NonNullable<Field[K]> }>;
type ReadFile = Certificate["read"];

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly runs?: Field;
  }
}

function byLasso(read: ReadFile, claim: Given["lasso"], findings: Findings): void {
  const trace = checkLasso(read, claim, subjectOf(findings));
  findings.exhibits.push({ title: `that returns to step ${claim.loop} for ever`, trace });
  findings.runs = "infinite";
}

function byStrategy(read: ReadFile, claim: Given["strategy"], findings: Findings): void {
  const subject = subjectOf(findings);
  const strategy = readStrategy(subject, read(claim.file), claim.file);
  const { system, legal } = inFile(claim.file, () => drive(subject, strategy));
  const invariant = checkInduction(read, claim, system, legal);
  findings.exhibits.push({ title: "driven by the strategy", system, invariant });
  findings.runs = "infinite";
}

/** The bound is the length of the longest run, since a trace must reach it. */
function bounded(read: ReadFile, { atMost, trace: file }: Field, findings: Findings): void {
  const subject = subjectOf(findings);
  const trace = file === undefined ? undefined : checkTrace(read, file, subject, FALSE);
  if (trace) {
    findings.exhibits.push({ title: "that meets the assumptions", trace });
    noteRun(findings, trace);
  }
  if (!atMost) return;
  inFile(atMost.conjuncts, () => {
    demand(atMost.steps === (trace?.steps ?? 0), `no trace of ${atMost.steps} steps is given`);
    const { system, steps } = withStepCounter(subject);
    const invariant = checkInduction(read, atMost, system, isWithin(steps, atMost.steps));
    findings.exhibits.push({ title: "with its steps counted", system, invariant });
  });
  findings.runs = { atMost: atMost.steps };
}

export const kind: Kind<Field> = {
  shape,
  prepare(claim, { read }) {
    const { lasso, strategy, atMost, trace } = claim;
    const ways = [lasso, strategy, atMost ?? trace].filter((way) => way !== undefined);
    demand(
      ways.length === 1,
      "a claim on runs has one of: a lasso, a strategy, a bound or a trace",
    );
    if (lasso) return { layers: ["lasso", "replay"], check: (all) => byLasso(read, lasso, all) };
    if (strategy) {
      return { layers: ["strategy", "induction"], check: (all) => byStrategy(read, strategy, all) };
    }
    const layers = [...(atMost ? ["counter", "induction"] : []), ...(trace ? ["replay"] : [])];
    return { layers, check: (all) => bounded(read, claim, all) };
  },
};
