// What each of the layers that the checker names is for.
import type { AuditReport } from "../inspection/report.ts";
import { conclusionOf } from "./summary.ts";

export interface Layer {
  readonly name: string;
  /** Under checker/src/. */
  readonly code: string;
  readonly job: string;
}

const FIXED = new Map<string, readonly [code: string, job: string]>([
  ["kernel", ["kernel/", "terms, exact arithmetic and the proof rules"]],
  ["core", ["*.ts, certificate/, claims/*.ts, claims/common/, report/", "files, proofs, reports"]],
  ["induction", ["methods/induction.ts, obligations.ts, lemmas.ts", "what an invariant must meet"]],
  ["replay", ["methods/replay.ts, values.ts", "the exact replay of a trace"]],
  ["lasso", ["methods/lasso.ts, fair-lasso.ts, normal-form.ts", "a trace that repeats for ever"]],
  ["strategy", ["methods/strategy.ts, some-path.ts", "a system whose choices are made by terms"]],
  ["tableau", ["methods/tableau.ts, normal-form.ts", "a system that labels its paths with LTL"]],
  [
    "linear-form",
    ["methods/linear-form.ts", "the formulas of CTL that say the same as one of LTL"],
  ],
  ["sets", ["methods/sets/", "what sets of states, rings and choices must meet"]],
  ["rank", ["methods/rank.ts, all-paths.ts", "that a system has no fair path"]],
  ["counter", ["methods/counter.ts", "a system that counts its steps"]],
  ["observer", ["observer.ts", "two systems, side by side"]],
  ["claim:premises", ["claims/refinement/", "that neither model of a refinement goes wrong"]],
  [
    "claim:inclusions",
    ["claims/refinement/", "that one model has all the runs of another, or not"],
  ],
  ["words", ["words/", "what the operators on machine words mean"]],
  ["reader:formulas", ["readers/formulas/", "what a formula that `--ltl` or `--ctl` adds means"]],
  ["reader:vmt", ["vmt.ts", "what a source or a translation in VMT-LIB means"]],
]);

/** A layer that is not known here is still listed, by its name. */
function describeLayer(name: string): Layer {
  const [code, job] = FIXED.get(name) ?? ["", ""];
  const [kind, part] = name.split(":");
  if (code || !part) return { name, code, job };
  const folder = part.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (kind === "reader")
    return { name, code: `readers/${folder}/`, job: "what such a source means" };
  if (kind === "theory") return { name, code: `theories/${part}.ts`, job: `the axioms of ${part}` };
  if (kind === "claim") return { name, code: `claims/${folder}/`, job: "what such a claim shows" };
  return { name, code, job };
}

/** Those that some verdict of the audit rests on. */
export function layersOf({ certificates }: AuditReport): Layer[] {
  const names = certificates.flatMap((result) => conclusionOf(result)?.layers ?? []);
  return [...new Set(names)].map(describeLayer);
}
