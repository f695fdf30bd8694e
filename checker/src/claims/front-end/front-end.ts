// An invariant is proved of a translation, and this claim carries it from there to the source.
import { pair } from "../../certificate/pairs.ts";
import { list, type Read, record, text } from "../../certificate/shapes.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { demand, inFile } from "../../refusal.ts";
import { readVmt } from "../../vmt.ts";
import { type Kind, subjectOf } from "../common/kind.ts";
import { definitionalForm, frontEndObserver } from "./observer.ts";

const shape = record({ system: text, wiring: list(pair), ...INDUCTION });

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly frontEnd?: Read<typeof shape>;
  }
}

export const kind: Kind<Read<typeof shape>> = {
  shape,
  prepare: (claim, { read }) => ({
    layers: ["reader:vmt", "observer", "induction"],
    check(findings) {
      const subject = subjectOf(findings);
      demand(subject === findings.models[0], `the ${findings.claim} has no front-end claim`);
      const name = claim.system;
      const vmt = readVmt({ name, text: read(name), properties: [] });
      const translation = inFile(name, () => definitionalForm(vmt));
      const observer = frontEndObserver(translation, subject, claim.wiring);
      checkInduction(read, claim, observer, observer.properties[0].term);
      findings.translation = translation;
    },
  }),
};
