// Some safety properties hold at every step of every run.
import { list, type Read, record, text } from "../../certificate/shapes.ts";
import { and } from "../../formulas.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import type { Invariant } from "../../methods/obligations.ts";
import { demand } from "../../refusal.ts";
import { isSafety, type System } from "../../system.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";

const shape = record({ properties: list(text), ...INDUCTION });

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly invariant?: Read<typeof shape>;
  }
}

declare module "../common/findings.ts" {
  interface Findings {
    /** Its `system` is the translation where there is one, and else the subject. */
    invariant?: Invariant & { system: System; properties: readonly number[] };
  }
}

export const kind: Kind<Read<typeof shape>> = {
  shape,
  prepare: (claim, { read }) => ({
    layers: ["induction"],
    check(findings) {
      const system = findings.translation ?? subjectOf(findings);
      const { language, ltl, ctl } = findings.entries[0];
      const isDirect = system === findings.models[0] && language === "lustre" && !ltl && !ctl;
      demand(!isDirect, "an invariant of a Lustre model needs a front-end claim");
      const properties = settle(findings, claim.properties, true, isSafety);
      const goal = and(properties.map((index) => system.properties[index].term));
      const invariant = checkInduction(read, claim, system, goal);
      findings.invariant = { ...invariant, system, properties };
      findings.exhibits.push({ title: "its translation", system, invariant });
    },
  }),
};
