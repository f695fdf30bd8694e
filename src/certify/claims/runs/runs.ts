// Whether the model has any run.
import { TRUE } from "../../../trusted/terms.ts";
import { firstStepOf } from "../../common/first-step.ts";
import type { Claimant, Context } from "../../common/work.ts";

export function claimRuns(context: Context): Claimant {
  const { system, models } = context.subject;
  const unconstrained = system.assumptions.length === 0 && system.init === TRUE;
  const firstStep = firstStepOf(context);
  return {
    *prove(work) {
      if (work.valid.length === 0 || unconstrained || work.refuted.size > 0) return;
      if ((yield* firstStep(work.round.portion)) !== "none") return;
      const what = system.bare ? "the initial condition admits" : "the assumptions admit";
      const message = `${what} no first step, so every property holds for no good reason`;
      work.warnings.push({ message, file: models[0].path });
    },
  };
}
