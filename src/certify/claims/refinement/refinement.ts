// What a refinement observes, its answer, and the premises of its two models.
import type { PropertyResult } from "../../../results/report.ts";
import type { Task } from "../../../runtime/task.ts";
import type { Answer } from "../../../search/refinement/common/question.ts";
import { answerOf, NO_STRATEGY } from "../../../search/refinement/evidence.ts";
import { printVmt } from "../../../system/print-vmt.ts";
import { printTrace } from "../../../system/trace/complete.ts";
import { tabulate } from "../../../system/trace/table.ts";
import { pairName } from "../../../trusted/equivalence.ts";
import { type Attempt, attempt, isSetback, type Setback, setbackOf } from "../../common/attempt.ts";
import { planOf } from "../../common/paths.ts";
import type { Claimant, Context, Part, Round } from "../../common/work.ts";
import { SYSTEM_FILE } from "../../write/draft.ts";
import { describeRun, writeAnswer, writeProof } from "./answers.ts";

type Given = Exclude<Answer, { kind: "no strategy" }>;

interface Made {
  readonly details: Partial<PropertyResult>;
  /** Absent where no certificate is wanted. */
  readonly part?: Omit<Part, "properties"> | Setback;
}

export function claimRefinement({ subject, clock }: Context): Claimant {
  const { inclusion, premises, pairs, pairing } = subject.refinement as NonNullable<
    typeof subject.refinement
  >;
  const attempts = new Map<number, Attempt<Made>>();
  const rejections = new Map<number, Setback>();

  function* ofRefinement(answer: Given, round: Round): Task<Made> {
    const names = [...pairing.inputs, ...pairing.observed].map(pairName);
    const details = answer.kind === "unmatched" ? yield* describeRun(inclusion, answer, names) : {};
    if (!round.target) return { details };
    const written = yield* writeAnswer(inclusion, answer, planOf("refines/", round));
    if (isSetback(written)) return { details, part: written };
    const { fields, ...rest } = written;
    return {
      details,
      part: { ...rest, claims: () => ({ inclusions: [{ model: 0, ...fields }] }) },
    };
  }

  function* ofPremise(property: number, answer: Given, round: Round): Task<Made> {
    const system = premises[property - 1];
    const prefix = `premises/${property}/`;
    const partWith = (fields: object, files: Part["files"]): Made["part"] => ({
      files,
      claims: (nameOf) => ({ premises: [{ property: nameOf(property), ...fields }] }),
    });
    if (answer.kind === "unmatched") {
      const { trace, table } = tabulate(system, answer.trace, system.properties[0].term);
      const file = `${prefix}trace.json`;
      const details = { steps: trace.steps, shortest: answer.shortest, trace: table };
      return { details, part: partWith({ trace: file }, new Map([[file, printTrace(trace)]])) };
    }
    if (!round.target) return { details: {} };
    const written = yield* writeProof(system, answer.proof, planOf(prefix, round));
    return {
      details: {},
      part: isSetback(written) ? written : partWith(written.fields, written.files),
    };
  }

  return {
    *prove(work) {
      const { round, parts, setbacks } = work;
      // The subject's properties are no formulas, so the implementation is written without them.
      const files = new Map([[SYSTEM_FILE, printVmt({ ...subject.system, properties: [] }).text]]);
      parts.push({ properties: [], claims: () => ({ refinement: { pairs } }), files });
      for (const [property, evidence] of [...work.evidence].sort(([a], [b]) => b - a)) {
        const answer = answerOf(evidence);
        if (answer.kind === "no strategy") {
          setbacks.set(property, { reason: NO_STRATEGY, effect: "withdrawn" });
          continue;
        }
        if (!attempts.has(property)) {
          const task =
            property === 0 ? ofRefinement(answer, round) : ofPremise(property, answer, round);
          attempts.set(property, attempt(clock.task("proof", task)));
        }
        // Where nothing is written a verdict is reported at once, and must have its trace by then.
        const portion = round.target ? round.portion : Number.POSITIVE_INFINITY;
        const made = yield* (attempts.get(property) as Attempt<Made>)(portion);
        work.unfinished ||= !made;
        if (!made) continue;
        if (!isSetback(made)) work.details.set(property, made.details);
        const part = rejections.get(property) ?? (isSetback(made) ? made : made.part);
        const rejected = (reason: string): Setback => {
          rejections.set(property, setbackOf(reason, "the checker rejected the certificate"));
          return rejections.get(property) as Setback;
        };
        if (part && isSetback(part)) setbacks.set(property, part);
        else if (part) parts.push({ ...part, properties: [property], rejected });
      }
    },
  };
}
