// From an answer about the runs of two models to its entry in a certificate.
import type { PropertyResult } from "../../../results/report.ts";
import type { Task } from "../../../runtime/task.ts";
import { partingOf } from "../../../search/refinement/common/matching.ts";
import type { Answer, Proof, Run } from "../../../search/refinement/common/question.ts";
import { asWritten } from "../../../search/refinement/common/trial.ts";
import { orElse } from "../../../solvers/common/solving.ts";
import { nativeSolver } from "../../../solvers/smt/native.ts";
import { refute } from "../../../solvers/smt/refute.ts";
import { printTrace } from "../../../system/trace/complete.ts";
import { tabulate } from "../../../system/trace/table.ts";
import {
  type Inclusion,
  matchOf,
  observationsOf,
  type Safety,
  sidesOf,
} from "../../../trusted/refinement.ts";
import { and, equal, type Term } from "../../../trusted/terms.ts";
import type { Setback } from "../../common/attempt.ts";
import { type Plan, proveInvariant } from "../../common/paths.ts";
import { derivationFiles } from "../../common/sets.ts";
import type { Part } from "../../common/work.ts";
import type { Claims } from "../../write/draft.ts";

type Entry = Omit<NonNullable<Claims["inclusions"]>[number], "model">;

export interface Written<Fields> extends Pick<Part, "files" | "invariant"> {
  readonly fields: Fields;
}

/** That the one property of the system holds. */
export function* writeProof(
  system: Inclusion["impl"],
  proof: Proof,
  plan: Plan,
): Task<Written<Safety> | Setback> {
  if ("sets" in proof) {
    const { fields, files } = derivationFiles(
      proof.sets as NonNullable<typeof proof.sets>,
      plan.prefix,
    );
    return { fields: { sets: fields }, files };
  }
  const goal = system.properties[0].term;
  const proved = yield* proveInvariant(system, proof.invariant, goal, [], plan);
  if ("failure" in proved) return { reason: proved.failure, effect: "stands" };
  const { k, conjuncts } = proof.invariant;
  const before = { k, conjuncts: conjuncts.filter((conjunct) => conjunct !== goal) };
  const invariant = { before, after: proved.lemmas, system };
  return { fields: { induction: proved.claim }, files: proved.files, invariant };
}

export function* writeAnswer(
  inclusion: Inclusion,
  answer: Exclude<Answer, { kind: "no strategy" }>,
  plan: Plan,
): Task<Written<Entry> | Setback> {
  if (answer.kind === "follows") {
    const { text, system } = asWritten(sidesOf(inclusion), answer.strategy);
    const written = yield* writeProof(system, answer.proof, plan);
    if ("effect" in written) return written;
    const strategy = `${plan.prefix}strategy.smt2`;
    const files = new Map([[strategy, text], ...written.files]);
    return { ...written, fields: { strategy, ...written.fields }, files };
  }
  const refutation = yield* refute(matchOf(inclusion, observationsOf(inclusion, answer.trace)));
  if ("failure" in refutation) {
    return { reason: "that no run matches the trace could not be proved", effect: "stands" };
  }
  const unmatched = { trace: `${plan.prefix}trace.json`, proof: `${plan.prefix}unmatched.tesc` };
  const files = new Map([
    [unmatched.trace, printTrace(answer.trace)],
    [unmatched.proof, refutation.proof],
  ]);
  return { fields: { unmatched }, files };
}

/** An unmatched run for people, beside the nearest that the other model has. `names` are the links'. */
export function* describeRun(
  inclusion: Inclusion,
  { trace, shortest }: Run,
  names: readonly string[],
): Task<Partial<PropertyResult>> {
  const { impl, spec, links } = inclusion;
  const reading = (side: number): Term =>
    and(links.map(({ terms }) => equal(terms[side], terms[side])));
  const details = { steps: trace.steps, shortest, trace: tabulate(impl, trace, reading(0)).table };
  const parting = yield* orElse(partingOf(inclusion, trace, nativeSolver), undefined);
  if (!parting) return details;
  const closest = parting.closest && tabulate(spec, parting.closest, reading(1)).table;
  const differs = parting.missed.map((link) => names[link]);
  return { ...details, differs, ...(closest && { closest }) };
}
