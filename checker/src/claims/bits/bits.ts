// Some safety properties hold at every step of every run, by an invariant on the bits of words.
import { list, type Read, record, text } from "../../certificate/shapes.ts";
import { and } from "../../formulas.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { isSafety } from "../../system.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";
import { inBits } from "./system.ts";

const entry = record({ properties: list(text), ...INDUCTION });

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly bits?: readonly Read<typeof entry>[];
  }
}

declare module "../common/findings.ts" {
  interface Findings {
    /** The properties that hold by an invariant on bits. */
    bits?: readonly number[];
  }
}

export const kind: Kind<readonly Read<typeof entry>[]> = {
  shape: list(entry),
  prepare: (claims, { read }) => ({
    layers: ["words", "induction"],
    check(findings) {
      const system = inBits(subjectOf(findings));
      for (const claim of claims) {
        const properties = settle(findings, claim.properties, true, isSafety);
        const goal = and(properties.map((index) => system.properties[index].term));
        const invariant = checkInduction(read, claim, system, goal);
        findings.bits = [...(findings.bits ?? []), ...properties];
        findings.exhibits.push({ title: "in bits", system, invariant });
      }
    },
  }),
};
