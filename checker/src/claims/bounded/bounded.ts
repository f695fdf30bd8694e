// No run of at most so many steps breaks some properties. Their verdicts stay unknown.
import { count, list, type Read, record, text } from "../../certificate/shapes.ts";
import { and, implies, type Term } from "../../formulas.ts";
import { isWithin, withStepCounter } from "../../methods/counter.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { mentioning } from "../../readers/mentioning.ts";
import { demand } from "../../refusal.ts";
import { isSafety, type Property, type System } from "../../system.ts";
import { temporalOperatorOf, temporalParts } from "../../temporal.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, resultOf, settle, subjectOf } from "../common/kind.ts";

const entry = record({ properties: list(text), steps: count, ...INDUCTION });

type Entry = Read<typeof entry>;

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly bounded?: readonly Entry[];
  }
}

/** What a property asks of each step, if it asks no more: it is an invariant, `G p` or `AG p`. */
export function stepFormulaOf({ successors }: System, property: Property): Term | undefined {
  if (isSafety(property)) return property.term;
  const { formula } = property;
  const path = formula && temporalOperatorOf(formula) === "A" ? formula.args[0] : formula;
  if (!path || temporalOperatorOf(path) !== "G") return undefined;
  const [inner] = path.args;
  const isOfStep = temporalParts([inner]).size === 0 && !mentioning([inner], successors).has(inner);
  return isOfStep ? inner : undefined;
}

/** `within` gives the formula that always holds just if its argument does for the first `steps`. */
export function boundedBy(
  subject: System,
  steps: number,
): { readonly system: System; readonly within: (formula: Term) => Term; readonly counter: Term } {
  const { system, steps: counter } = withStepCounter(subject);
  return { system, counter, within: (formula) => implies(isWithin(counter, steps), formula) };
}

/** A run that has gone wrong means nothing, so none may do that within the bound. */
function demandPremisesWithin({ subject, results }: Findings, steps: number): void {
  for (const [index, { name, isPremise }] of subject?.properties.entries() ?? []) {
    const { verdict, safeSteps = 0 } = results.get(index) ?? {};
    const stands = !isPremise || verdict === "valid" || safeSteps >= steps;
    demand(stands, `no bound stands unless "${name}" holds for ${steps} steps`);
  }
}

export const kind: Kind<readonly Entry[]> = {
  shape: list(entry),
  prepare: (claims, { read }) => ({
    layers: ["counter", "induction"],
    check(findings) {
      const subject = subjectOf(findings);
      const formulaOf = (property: Property) => stepFormulaOf(subject, property);
      for (const claim of claims) {
        const indices = settle(findings, claim.properties, true, (each) => !!formulaOf(each));
        const { system, within } = boundedBy(subject, claim.steps);
        const goal = and(indices.map((i) => within(formulaOf(subject.properties[i]) as Term)));
        const invariant = checkInduction(read, claim, system, goal);
        const title = `with its steps counted, up to ${claim.steps}`;
        findings.exhibits.push({ claim: "bounded", title, system, invariant, goal, ranks: [] });
        for (const i of indices) {
          const result = resultOf(subject.properties[i], "unknown");
          findings.results.set(i, { ...result, safeSteps: claim.steps });
        }
      }
      for (const { steps } of claims) demandPremisesWithin(findings, steps);
    },
  }),
};
