// The claim that makes a certificate one of an inspection, with an entry for each effect, for
// deadlock and for livelock.
import type { PropertyResult } from "../../../results/report.ts";
import type { Task } from "../../../runtime/task.ts";
import { type Answer, answerOf, INSPECTION } from "../../../search/futures/evidence.ts";
import { valuesAlong } from "../../../system/trace/complete.ts";
import { tabulate } from "../../../system/trace/table.ts";
import type { Demand, Inspection } from "../../../trusted/inspection.ts";
import { hasStateInit } from "../../../trusted/paths.ts";
import { and, equal, stepVariables, type Term, type Trace } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback, setbackOf } from "../../common/attempt.ts";
import { planOf } from "../../common/paths.ts";
import type { Claimant, Context, Part, Round, Work } from "../../common/work.ts";
import { EntryProver } from "./entries.ts";

/** The first rivals whose guards hold together at the last step. */
function overlapping({ subject, transitions }: Inspection, trace: Trace): string[] {
  const guarded = [...transitions].filter(([, { guard }]) => guard);
  const guards = guarded.map(([, { guard }]) => guard as Term);
  const values = valuesAlong(subject, trace, guards)[trace.steps - 1];
  const enabled = guarded.filter((_, i) => values[i] === true);
  const rivals = enabled.map(([, { choice }]) => enabled.filter(([, t]) => t.choice === choice));
  return (rivals.find(({ length }) => length > 1) ?? []).map(([i]) => subject.properties[i].name);
}

export function claimInspection({ subject, clock }: Context): Claimant {
  const inspection = subject.inspection as Inspection;
  const { runs, demands } = inspection;
  const [deadlock] = [...demands].filter(([, { check }]) => check === "deadlock")[0];
  const attempts = new Map<number, Attempt<Part>>();
  const rejections = new Map<number, Setback>();
  const shown = new Map<number, Partial<PropertyResult>>();

  function* partOf(property: number, answer: Answer, round: Round): Task<Part> {
    const asked = demands.get(property) as Demand;
    const prover = new EntryProver(runs, asked, planOf(`inspection/${property + 1}/`, round));
    const fields = yield* prover.prove(answer);
    const invariant = { k: fields.induction?.k ?? 1, conjuncts: prover.lemmas };
    return {
      properties: [property],
      claims: (nameOf) => ({ inspection: [{ property: nameOf(property), ...fields }] }),
      files: prover.files,
      ranking: prover.lemmas.length > 0 ? { ranks: [], invariant } : undefined,
      rejected(reason) {
        rejections.set(property, setbackOf(reason, "the checker rejected the certificate"));
        return rejections.get(property) as Setback;
      },
    };
  }

  /** Whatever the step is given bears on what can follow it. */
  function tableOf(trace: Trace): Partial<PropertyResult> {
    const all = and(stepVariables(runs).map((variable) => equal(variable, variable)));
    return { steps: trace.steps, trace: tabulate(runs, trace, all).table };
  }

  function nameRivals({ refuted, details }: Work): void {
    for (const [property, { trace }] of refuted) {
      if (subject.system.properties[property].label?.check !== "determinism") continue;
      details.set(property, { ...details.get(property), guards: overlapping(inspection, trace) });
    }
  }

  return {
    *prove(work) {
      const { round, details, setbacks, parts } = work;
      // With no deadlock, any run goes on for ever.
      const hasRun = work.refuted.size > 0 && hasStateInit(runs);
      parts.push({ properties: [], claims: () => ({ inspection: [] }), files: new Map() });
      nameRivals(work);
      // An effect may rest on the entry for deadlock.
      const isLater = ([property]: [number, unknown]): number => Number(property !== deadlock);
      let goesOn = false;
      for (const [property, evidence] of [...work.evidence].sort(
        (a, b) => isLater(a) - isLater(b),
      )) {
        if (evidence.claim !== INSPECTION) continue;
        const answer = answerOf(evidence);
        if (answer.trace) {
          shown.set(property, shown.get(property) ?? tableOf(answer.trace));
          details.set(property, shown.get(property) as Partial<PropertyResult>);
        }
        if (!round.target) continue;
        if (answer.cases?.apart && !goesOn) {
          const setback = setbacks.get(deadlock);
          if (setback) setbacks.set(property, setback);
          continue;
        }
        const proving =
          attempts.get(property) ?? attempt(clock.task("proof", partOf(property, answer, round)));
        attempts.set(property, proving);
        const part = rejections.get(property) ?? (yield* proving(round.portion));
        if (!part) work.unfinished = true;
        else if (isSetback(part)) setbacks.set(property, part);
        else {
          goesOn ||= property === deadlock && evidence.holds;
          parts.push({ ...part, hasPath: goesOn && hasRun });
        }
        yield;
      }
    },
  };
}
