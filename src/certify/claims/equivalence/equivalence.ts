// What two models were compared by, and a first step that both can make: with none, they would
// agree on everything.

import type { Task } from "../../../runtime/task.ts";
import { completeTrace, printTrace } from "../../../system/trace/complete.ts";
import type { Comparison } from "../../../trusted/equivalence.ts";
import { firstStepOf } from "../../common/first-step.ts";
import { type Claimant, type Context, holding, setBack, type Work } from "../../common/work.ts";
import type { Claims } from "../../write/draft.ts";

const WITNESS_FILE = "witness.json";

export function claimEquivalence(context: Context): Claimant {
  const { whole, plan } = context.subject;
  const comparison = plan?.comparison as Comparison;
  const firstStep = firstStepOf(context);

  /** Without one, the valid pairs wait or are withdrawn. */
  function* witnessOf(work: Work): Task<string | undefined> {
    const answer = yield* firstStep(work.round.portion);
    if (typeof answer === "object") return printTrace(completeTrace(whole, answer));
    const reason =
      answer === "none"
        ? "the two models have no common first step"
        : "no common first step of the two models was found";
    if (answer) setBack(work, holding(work), { reason, effect: "withdrawn" });
    work.unfinished ||= !answer;
    work.valid = [];
    work.evidence = new Map([...work.evidence].filter(([, { holds }]) => !holds));
    return undefined;
  }

  return {
    *prove(work) {
      const witness = holding(work).length > 0 ? yield* witnessOf(work) : undefined;
      const claims = (): Claims => ({ equivalence: comparison });
      work.parts.push({ properties: [], claims, files: new Map() });
      if (!witness) return;
      work.parts.push({
        properties: [],
        claims: () => ({ equivalence: { ...comparison, witness: WITNESS_FILE } }),
        files: new Map([[WITNESS_FILE, witness]]),
      });
    },
  };
}
