// A ranking, a lasso or a strategy for each LTL property that the search has settled.
import type { PropertyResult } from "../../../results/report.ts";
import type { Task } from "../../../runtime/task.ts";
import { answerOf, LTL } from "../../../search/ltl/evidence.ts";
import type { Answer } from "../../../search/ltl/question.ts";
import { hasNonlinearTerms } from "../../../system/smtlib.ts";
import { termOfProperty } from "../../../system/trace/dependence.ts";
import { tabulate } from "../../../system/trace/table.ts";
import { pathFormulaOf } from "../../../trusted/paths.ts";
import { not, type System, type Term } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback, setbackOf } from "../../common/attempt.ts";
import { type PathsProof, planOf, proveAnswer } from "../../common/paths.ts";
import type { Claimant, Context, Part, Round } from "../../common/work.ts";

/** The path that breaks the property, over the user's own streams. */
function pathOf(reference: System, property: number, answer: Answer): Partial<PropertyResult> {
  if (answer.kind === "ranking") return {};
  const { trace } = (answer.kind === "lasso" ? answer : answer.sample) ?? {};
  if (!trace) return {};
  const { table } = tabulate(reference, trace, termOfProperty(reference, property));
  if (answer.kind === "strategy")
    return { steps: trace.steps, strategy: answer.sample?.repeats ?? {}, trace: table };
  return { steps: trace.steps, loop: answer.loop, trace: { ...table, loop: answer.loop } };
}

export function claimLtl({ reference, clock }: Context): Claimant {
  // No term is named by a property, since the certificate may have other extra checks.
  const system: System = { ...reference, properties: [] };
  const attempts = new Map<number, Attempt<PathsProof>>();
  const rejections = new Map<number, Setback>();

  function* proofOf(property: number, answer: Answer, round: Round): Task<PathsProof | Setback> {
    const wanted = not(pathFormulaOf(reference, reference.properties[property]) as Term);
    const proof = yield* proveAnswer(system, wanted, answer, planOf(`ltl/${property + 1}/`, round));
    if (!("failure" in proof)) return proof;
    const isExcused = answer.kind === "lasso" || hasNonlinearTerms(reference);
    return { reason: `it has no proof: ${proof.failure}`, effect: isExcused ? "stands" : "fault" };
  }

  function partOf(property: number, { claim, files, answer }: PathsProof): Part {
    return {
      properties: [property],
      claims: (nameOf) => ({ ltl: [{ property: nameOf(property), ...claim }] }),
      files,
      hasPath: answer.kind !== "ranking",
      ranking: answer.kind === "ranking" ? answer : undefined,
      rejected(reason) {
        rejections.set(property, setbackOf(reason, "the checker rejected the certificate"));
        return rejections.get(property) as Setback;
      },
    };
  }

  return {
    *prove(work) {
      const { round, details, setbacks, parts } = work;
      for (const [property, evidence] of work.evidence) {
        if (evidence.claim !== LTL) continue;
        let answer = answerOf(evidence);
        if (round.target) {
          const proving =
            attempts.get(property) ??
            attempt(clock.task("proof", proofOf(property, answer, round)));
          attempts.set(property, proving);
          const proof = rejections.get(property) ?? (yield* proving(round.portion));
          if (!proof) work.unfinished = true;
          else if (isSetback(proof)) setbacks.set(property, proof);
          else {
            parts.push(partOf(property, proof));
            answer = proof.answer;
          }
        }
        details.set(
          property,
          clock.step("proof", () => pathOf(reference, property, answer)),
        );
        yield;
      }
    },
  };
}
