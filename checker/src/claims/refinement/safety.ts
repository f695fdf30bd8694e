// That the one property of a system holds: by an induction, or by a set of states.
import type { Certificate } from "../../certificate/files.ts";
import { type Filled, optional, record, text } from "../../certificate/shapes.ts";
import { and, subterms } from "../../formulas.ts";
import type { Derived } from "../../methods/all-paths.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { demand } from "../../refusal.ts";
import type { System } from "../../system.ts";
import { wellFormed } from "../../well-formed.ts";
import { latched } from "./follower.ts";

/** The fields of a manifest that give such a proof. It has just one of them. */
export const SAFETY = {
  induction: optional(record(INDUCTION)),
  sets: optional(record({ derivation: text, terms: text, bounds: optional(text), proof: text })),
};

export type Safety = Partial<Filled<typeof SAFETY>>;

export interface SafetyCheck {
  readonly layers: readonly string[];
  /** Returns only if the property holds. Sets of states are not for people to read. */
  readonly check: (system: System) => Derived | undefined;
}

/**
 * The system that sets are about. It stops where its property first fails, so that its integers need
 * bounds only up to there. A set holds no input, so those that the start depends on are registers.
 */
export function systemForSets(system: System): System {
  const atStart = new Set(subterms([system.init]));
  const early = system.inputs.filter((input) => atStart.has(input));
  const trans = and([system.trans, system.properties[0].term]);
  return wellFormed({ ...latched(system, early), bare: true, trans, fairness: undefined });
}

export async function prepareSafety(
  read: Certificate["read"],
  { induction, sets }: Safety,
): Promise<SafetyCheck> {
  demand(!induction !== !sets, "a proof has either an induction or sets");
  if (induction) {
    const check = (system: System): Derived => {
      const goal = system.properties[0].term;
      return { system, goal, invariant: checkInduction(read, induction, system, goal), ranks: [] };
    };
    return { layers: ["induction"], check };
  }
  const { checkDerivation } = await import("../../methods/sets/check.ts");
  const { questionsOf } = await import("../../methods/sets/obligation.ts");
  const check = (whole: System): undefined => {
    const { system, questions } = questionsOf(systemForSets(whole), whole.properties);
    const { answers } = checkDerivation(read, sets as NonNullable<typeof sets>, system, questions);
    demand(answers[0]?.holds, `${sets?.derivation} does not say that the property holds`);
  };
  return { layers: ["sets"], check };
}
