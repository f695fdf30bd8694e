// A run breaks a safety property.
import { list, type Read, record, text } from "../../certificate/shapes.ts";
import { watchArbitraryValues } from "../../methods/arbitrary.ts";
import { checkTrace } from "../../methods/replay.ts";
import { isSafety } from "../../system.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";
import { noteRun } from "../common/run.ts";

const shape = list(record({ property: text, file: text }));

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly traces?: Read<typeof shape>;
  }
}

export const kind: Kind<Read<typeof shape>> = {
  shape,
  prepare: (claims, { read }) => ({
    layers: ["replay"],
    check(findings) {
      const subject = subjectOf(findings);
      const names = claims.map(({ property }) => property);
      for (const [i, index] of settle(findings, names, false, isSafety).entries()) {
        const { name, term } = subject.properties[index];
        const { watch, causes } = watchArbitraryValues(subject, term);
        const trace = checkTrace(read, claims[i].file, subject, term, watch);
        findings.traces.set(index, trace);
        findings.exhibits.push({ title: `against "${name}"`, trace });
        for (const cause of causes())
          findings.caveats.push(`the trace of ${name} rests on ${cause}`);
        noteRun(findings, trace);
      }
    },
  }),
};
