// The verdicts are about the observer of two models.
import { pair } from "../../certificate/pairs.ts";
import { list, optional, record, text } from "../../certificate/shapes.ts";
import { type Comparison, equivalenceObserver, type Observer } from "../../equivalence.ts";
import { FALSE } from "../../formulas.ts";
import { checkTrace } from "../../methods/replay.ts";
import { demand } from "../../refusal.ts";
import type { Model } from "../../system.ts";
import type { Topic } from "../common/findings.ts";
import { type Kind, subjectOf } from "../common/kind.ts";
import { prepareModels } from "../common/models.ts";
import { noteRun } from "../common/run.ts";
import { labelCaveats } from "./labels.ts";

type Field = Comparison & { readonly witness?: string };

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly equivalence?: Field;
  }
}

declare module "../common/findings.ts" {
  interface Topic {
    readonly observer?: Observer;
  }
}

function ownProperties({ properties, unchecked = [] }: Model, side: number): string[] {
  const names = [
    ...properties.flatMap(({ name, isPremise }) => (isPremise ? [] : name)),
    ...unchecked,
  ];
  return names.map((name) => `${name} (${side === 0 ? "first" : "second"} model)`);
}

function topicOf(models: readonly Model[], comparison: Comparison): Topic {
  const observer = equivalenceObserver(models[0], models[1], comparison);
  return {
    models,
    observer,
    subject: observer.system,
    scope: observer.system.bare ? "common-runs" : "source",
    others: observer.uncompared.map((name) => ({ name, verdict: "unknown" })),
    unchecked: models.flatMap(ownProperties),
    wiring: observer.wired,
    links: observer.links,
  };
}

export const kind: Kind<Field> = {
  shape: record({
    inputs: list(pair),
    firstValues: list(pair),
    outputs: list(pair),
    typed: optional(list(text)),
    overflow: optional(record({ port: text, rises: optional(text) })),
    witness: optional(text),
  }),
  async prepare(claim, certificate) {
    const readModels = await prepareModels(certificate, 2);
    return {
      layers: ["observer", "replay"],
      topic: () => topicOf(readModels(), claim),
      check(findings) {
        for (const caveat of labelCaveats(findings.models, claim)) findings.caveats.push(caveat);
        // Two models with no common first step would agree on everything.
        if (![...findings.results.values()].some(({ verdict }) => verdict === "valid")) return;
        const { witness } = claim;
        demand(witness !== undefined, "an equivalence needs a witness of a common first step");
        noteRun(findings, checkTrace(certificate.read, witness, subjectOf(findings), FALSE));
      },
    };
  },
};
