// A safety property holds at every step, by an invariant that knows in advance at which indices the
// property will read its arrays.
import { list, type Read, record, text } from "../../certificate/shapes.ts";
import { and, equal, implies, symbol, type Term } from "../../formulas.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { readConjuncts } from "../../methods/lemmas.ts";
import { inFile } from "../../refusal.ts";
import { isSafety, type System } from "../../system.ts";
import { wellFormed } from "../../well-formed.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";

const entry = record({ property: text, indices: text, ...INDUCTION });

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly prophecy?: readonly Read<typeof entry>[];
  }
}

export interface Prophesied {
  readonly system: System;
  readonly guesses: readonly Term[];
  /** That the property holds where each guess is right. */
  readonly goal: Term;
}

/**
 * The same runs, with a register for each index that keeps any first value. If a run breaks the
 * property, it also breaks the goal when each register holds what its index is at that step.
 */
export function withGuesses(subject: System, property: Term, indices: readonly Term[]): Prophesied {
  const guesses = indices.map(({ sort }, i) => symbol(`%guess${i}`, sort));
  const frozen = guesses.map((variable) => ({ variable, next: variable }));
  const system = wellFormed({ ...subject, registers: [...subject.registers, ...frozen] });
  const areRight = and(indices.map((index, i) => equal(guesses[i], index)));
  return { system, guesses, goal: implies(areRight, property) };
}

export const kind: Kind<readonly Read<typeof entry>[]> = {
  shape: list(entry),
  prepare: (claims, { read }) => ({
    layers: ["induction"],
    check(findings) {
      const subject = subjectOf(findings);
      for (const claim of claims) {
        const [property] = settle(findings, [claim.property], true, isSafety);
        const { name, term } = subject.properties[property];
        // These are read over the subject, so that no index can mention a guess.
        const indices = readConjuncts(subject, read(claim.indices), claim.indices, "index");
        const { system, goal } = inFile(claim.indices, () => withGuesses(subject, term, indices));
        const invariant = checkInduction(read, claim, system, goal);
        const title = `with a guess at each index that "${name}" reads`;
        const derived = { system, invariant, goal, ranks: [] };
        findings.exhibits.push({ claim: "prophecy", title, property, ...derived });
      }
    },
  }),
};
