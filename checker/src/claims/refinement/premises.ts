// In a refinement, a premise of either model is about all the runs of that model alone.
import { list, optional, type Read, record, text } from "../../certificate/shapes.ts";
import { checkTrace } from "../../methods/replay.ts";
import { demand } from "../../refusal.ts";
import type { System } from "../../system.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, settle } from "../common/kind.ts";
import { premisesOf } from "./refinement.ts";
import { prepareSafety, SAFETY } from "./safety.ts";

const entry = record({ property: text, trace: optional(text), ...SAFETY });

type Entry = Partial<Read<typeof entry>> & { readonly property: string };

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly premises?: readonly Entry[];
  }
}

/** Records the verdict, which the caller has yet to show of the system that this returns. */
function claim(findings: Findings, name: string, holds: boolean): [System, number] {
  demand(findings.claim === "refinement", "only a refinement has a claim on premises");
  const premise = premisesOf(findings.models).find((each) => each.name === name);
  demand(premise, `the models have no premise ${name}`);
  return [premise.system, settle(findings, [name], holds, () => true)[0]];
}

export const kind: Kind<readonly Entry[]> = {
  shape: list(entry),
  async prepare(entries, { read }) {
    const layers: string[] = [];
    const checks: ((findings: Findings) => void)[] = [];
    for (const { property: name, trace: file, ...proof } of entries) {
      if (file !== undefined) {
        demand(!proof.induction && !proof.sets, "a premise has either a proof or a trace");
        layers.push("replay");
        checks.push((findings) => {
          const [system, index] = claim(findings, name, false);
          const trace = checkTrace(read, file, system, system.properties[0].term);
          findings.traces.set(index, { ...trace, system });
          findings.exhibits.push({ title: `against "${name}"`, trace });
        });
        continue;
      }
      const safety = await prepareSafety(read, proof);
      layers.push(...safety.layers);
      checks.push((findings) => {
        const [system, property] = claim(findings, name, true);
        const derived = safety.check(system);
        const head = { claim: "premises", title: `for "${name}"`, property };
        if (derived) findings.exhibits.push({ ...head, ...derived });
      });
    }
    return {
      layers,
      check(findings) {
        for (const check of checks) check(findings);
      },
    };
  },
};
