// The verdicts are about whether the first model, the implementation, refines the second.
import { type Pair, pair } from "../../certificate/pairs.ts";
import { list, record } from "../../certificate/shapes.ts";
import { FALSE, TRUE } from "../../formulas.ts";
import { sharedFunctions } from "../../observer.ts";
import { demand } from "../../refusal.ts";
import type { Model, Property, System } from "../../system.ts";
import type { Pairing, Topic } from "../common/findings.ts";
import type { Kind } from "../common/kind.ts";
import { prepareModels } from "../common/models.ts";
import { namedStreams, PREFIXES, pairStreams, ROLES } from "./pairing.ts";

interface Field {
  readonly pairs: readonly Pair[];
}

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly refinement?: Field;
  }
}

declare module "../common/findings.ts" {
  interface Topic {
    readonly pairing?: Pairing;
  }
}

export const REFINES = "refines";

/** Any other claim would take a property of the subject for a formula over the implementation. */
const COMPANIONS = new Set(["refinement", "premises", "inclusions", "runs"]);

/** A model with one of its premises as its only property. */
export interface Premise {
  readonly name: string;
  readonly system: System;
}

/** At a run-time error VHDL's streams are arbitrary, so such a specification would match anything. */
export function withErrorAsPremise(model: Model, language: string): Model {
  if (language !== "vhdl" && language !== "llfsm") return model;
  const properties = model.properties.map((property) =>
    property.name === "no run-time error" ? { ...property, isPremise: true } : property,
  );
  return { ...model, properties };
}

export function premisesOf(models: readonly Model[]): Premise[] {
  return models.flatMap((model, side) =>
    model.properties
      .filter(({ isPremise }) => isPremise)
      .map((property) => ({
        name: `${property.name} (${ROLES[side]})`,
        system: { ...model, properties: [property], fairness: undefined },
      })),
  );
}

/** It has the runs of the implementation. No formula over that says what its properties do. */
export function subjectFor(models: readonly Model[]): System {
  const stated = (name: string, reason: string): Property => {
    return { name, kind: "invariant", term: FALSE, reason };
  };
  const premises = premisesOf(models).map(({ name }) => {
    return { ...stated(name, "no run of that model goes wrong"), isPremise: true };
  });
  const meaning = "each run of the implementation is matched by a run of the specification";
  return { ...models[0], properties: [stated(REFINES, meaning), ...premises], fairness: undefined };
}

function uncheckedIn({ properties, unchecked = [] }: Model, side: number): string[] {
  const own = properties.flatMap(({ name, isPremise }) => (isPremise ? [] : name));
  return [...own, ...unchecked].map((name) => `${name} (${ROLES[side]})`);
}

function caveatsOf(models: readonly Model[], { inputs, observed, hidden }: Pairing): string[] {
  const caveats: string[] = [];
  const unpaired = new Set(hidden);
  if (observed.length === 0) caveats.push("only inputs are compared, and nothing else is observed");
  const [ours, theirs] = models.map((model) => new Set(namedStreams(model).map((s) => s.name)));
  const kept = new Set([...inputs, ...observed].flatMap(([a, b]) => (a === b ? a : [])));
  for (const name of ours) {
    if (theirs.has(name) && !kept.has(name)) {
      caveats.push(`both models name ${name}, and the two are not compared with each other`);
    }
  }
  for (const [side, { streams, fairness }] of models.entries()) {
    const whose = `the ${ROLES[side]}`;
    const namesOf = (wanted: string): string =>
      streams
        .flatMap(({ name, role }) =>
          role === wanted && unpaired.has(PREFIXES[side] + name) ? name : [],
        )
        .join(", ");
    const [outputs, free] = [namesOf("output"), namesOf("input")];
    if (outputs) caveats.push(`these outputs of ${whose} are not observed: ${outputs}`);
    if (free && side === 1) {
      caveats.push(`these inputs of ${whose} have no partner, so it may choose them: ${free}`);
    }
    if (fairness && fairness.justice.length + fairness.compassion.length > 0) {
      caveats.push(`the fairness of ${whose} plays no part: only finite runs are compared`);
    }
  }
  // An assumption `true` says in words how a model was read, as of a reset.
  for (const { name, term } of models[1].assumptions) {
    if (term === TRUE) caveats.push(`the specification is read in this way: ${name}`);
  }
  return caveats;
}

export const kind: Kind<Field> = {
  shape: record({ pairs: list(pair) }),
  async prepare({ pairs }, certificate) {
    const { claims, models: entries } = certificate.manifest;
    const stranger = Object.keys(claims).find((name) => !COMPANIONS.has(name));
    demand(stranger === undefined, `the claim ${stranger} cannot stand beside a refinement`);
    const readModels = await prepareModels(certificate, 2);
    const languages = entries.map(({ language }) => language);
    const topic = (): Topic => {
      const models = readModels().map((model, i) => withErrorAsPremise(model, languages[i]));
      return {
        models,
        ...pairStreams(models, languages, pairs),
        subject: subjectFor(models),
        scope: "source",
        others: [],
        unchecked: models.flatMap(uncheckedIn),
        wiring: sharedFunctions(models[0], models[1]).map((name) => `function ${name} = ${name}`),
      };
    };
    return {
      layers: ["observer"],
      topic,
      check({ models, pairing, caveats }) {
        for (const caveat of caveatsOf(models, pairing as Pairing)) caveats.push(caveat);
      },
    };
  },
};
