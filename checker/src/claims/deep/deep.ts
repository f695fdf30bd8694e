// A run that is too long for a trace breaks a safety property: a strategy makes it, and ranks end it.
import type { Certificate } from "../../certificate/files.ts";
import { list, type Read, record, type Shape, text } from "../../certificate/shapes.ts";
import { and, equal, integer, not, type Term } from "../../formulas.ts";
import { withStepCounter } from "../../methods/counter.ts";
import { checkSomeRun, SOME_RUN } from "../../methods/some-path.ts";
import { demand } from "../../refusal.ts";
import { isSafety, type System } from "../../system.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";
import { noteRun } from "../common/run.ts";
import { possibleCauses } from "./arbitrary.ts";

const decimal: Shape<string> = (value, where) => {
  const digits = text(value, where);
  demand(/^[1-9]\d{0,999}$/.test(digits), `${where} must be a positive integer in decimal`);
  return digits;
};

const entry = record({ property: text, steps: decimal, ...SOME_RUN });

type Entry = Read<typeof entry>;

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly deep?: readonly Entry[];
  }
}

/** A run that meets `goal` has just that many steps, and breaks the property at the last. */
export function failureAfter(
  subject: System,
  property: Term,
  steps: bigint,
): { readonly system: System; readonly steps: Term; readonly goal: Term } {
  const counted = withStepCounter(subject);
  return { ...counted, goal: and([equal(counted.steps, integer(steps - 1n)), not(property)]) };
}

function checkEntry(read: Certificate["read"], claim: Entry, findings: Findings): void {
  const subject = subjectOf(findings);
  const [index] = settle(findings, [claim.property], false, isSafety);
  const { name, term } = subject.properties[index];
  const steps = BigInt(claim.steps);
  const { system, goal } = failureAfter(subject, term, steps);
  const derived = checkSomeRun(read, claim, system, goal);

  const title = `driven for ${steps} steps against "${name}"`;
  findings.exhibits.push({ claim: "deep", title, property: index, ...derived });
  for (const cause of possibleCauses(subject, term))
    findings.caveats.push(`the run against ${name} may rest on ${cause}`);
  noteRun(findings, { steps: Math.min(Number(steps), Number.MAX_SAFE_INTEGER) });
}

export const kind: Kind<readonly Entry[]> = {
  shape: list(entry),
  prepare: (claims, { read }) => ({
    layers: ["counter", "strategy", "rank", "induction"],
    check(findings) {
      for (const claim of claims) checkEntry(read, claim, findings);
    },
  }),
};
