// Properties that are settled by sets of states: those of CTL, and valid ones of any other kind.
import type { Certificate } from "../../certificate/files.ts";
import { list, type Read, record, text } from "../../certificate/shapes.ts";
import { hasStateInit } from "../../methods/linear-form.ts";
import { checkDerivation, DERIVATION } from "../../methods/sets/check.ts";
import { questionsOf } from "../../methods/sets/obligation.ts";
import { demand, inFile } from "../../refusal.ts";
import type { Property } from "../../system.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";

const entry = record({ properties: list(text), ...DERIVATION });

export type Entry = Read<typeof entry>;

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly ctl?: readonly Entry[];
  }
}

function checkEntry(read: Certificate["read"], claim: Entry, findings: Findings): void {
  const subject = subjectOf(findings);
  const byName = new Map(subject.properties.map((property) => [property.name, property]));
  const properties = claim.properties.map((name): Property => {
    const property = byName.get(name);
    demand(property, `the source has no property ${name}`);
    demand(property.kind !== "other", `no claim of this kind settles ${name}`);
    return property;
  });
  const { system, questions } = inFile(claim.derivation, () => questionsOf(subject, properties));
  const { answers, vacuity } = checkDerivation(read, claim, system, questions);
  const settled = new Set([...findings.results.values()].map(({ name }) => name));
  for (const [i, { name, kind }] of properties.entries()) {
    const holds = answers[i]?.holds;
    // A failure of LTL has a lasso or a strategy, in the claim `ltl`.
    demand(kind !== "ltl" || (holds && !vacuity), `sets show only that ${name} holds`);
    // One proof serves all the properties, so it may repeat what an earlier claim has shown.
    if (holds !== undefined && !settled.has(name)) settle(findings, [name], holds, () => true);
  }
  if (vacuity?.holds) findings.runs = "noFairPath";
  // A formula fails only in a state that has a path, which meets each justice formula.
  const hasPath = [...answers, vacuity].some((answer) => answer?.holds === false);
  const isFair = !subject.fairness?.compassion.length && hasStateInit(system);
  if (hasPath && isFair) findings.runs = "infinite";
}

export const kind: Kind<readonly Entry[]> = {
  shape: list(entry),
  prepare: (claims, { read }) => ({
    layers: ["sets", "tableau", "linear-form"],
    check(findings) {
      for (const claim of claims) checkEntry(read, claim, findings);
    },
  }),
};
