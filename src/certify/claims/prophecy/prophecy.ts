// An invariant over guessed indices, for each property that the search has proved so.
import type { Task } from "../../../runtime/task.ts";
import type { Evidence } from "../../../search/common/engine.ts";
import { PROPHECY } from "../../../search/prophecy/prophecy.ts";
import { nativeSolver } from "../../../solvers/smt/native.ts";
import { movingIndices } from "../../../system/arrays.ts";
import { printConjuncts } from "../../../system/print-conjuncts.ts";
import { readConjuncts, withGuesses } from "../../../trusted/checker.ts";
import type { System } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback } from "../../common/attempt.ts";
import { proveInduction } from "../../common/induction.ts";
import type { Claimant, Context, Part } from "../../common/work.ts";
import { minimize } from "../../minimize/minimize.ts";

/** The most milliseconds for minimization. */
const MINIMIZING = 500;

export function claimProphecy({ subject, reference, clock }: Context): Claimant {
  // No term is named by a property, since the certificate may have other extra checks.
  const plain: System = { ...reference, properties: [] };
  const attempts = new Map<number, Attempt<Part>>();

  function* partOf(property: number, evidence: Evidence, time: number): Task<Part | Setback> {
    const { term } = reference.properties[property];
    const folder = `prophecy/${property + 1}/`;
    const indices = `${folder}indices.smt2`;
    const text = printConjuncts(plain, movingIndices(subject.system, term), () => "index");
    const { system, goal } = withGuesses(plain, term, readConjuncts(plain, text, indices, "index"));
    const found = { k: evidence.data as number, conjuncts: evidence.terms };
    const until = performance.now() + time;
    const invariant =
      time > 0
        ? yield* clock.task("minimize", minimize(system, found, [goal], nativeSolver, until))
        : found;
    const proved = yield* clock.task("proof", proveInduction(system, invariant, goal, folder));
    if ("failure" in proved) {
      const effect = proved.failure.endsWith("does not hold") ? "fault" : "stands";
      return { reason: `the invariant has no proof: ${proved.failure}`, effect };
    }
    const lemmas = invariant.conjuncts.filter((conjunct) => conjunct !== goal);
    return {
      properties: [property],
      claims: (nameOf) => ({
        prophecy: [{ property: nameOf(property), indices, ...proved.claim }],
      }),
      files: new Map([[indices, text], ...proved.files]),
      ranking: { ranks: [], invariant: { k: invariant.k, conjuncts: lemmas } },
    };
  }

  return {
    *prove(work) {
      const { target, portion, minimize, remaining } = work.round;
      if (!target) return;
      const time = minimize ? Math.min(MINIMIZING, remaining / 4) : 0;
      for (const [property, evidence] of work.evidence) {
        if (evidence.claim !== PROPHECY) continue;
        const proving = attempts.get(property) ?? attempt(partOf(property, evidence, time));
        attempts.set(property, proving);
        const part = yield* proving(portion);
        if (!part) work.unfinished = true;
        else if (isSetback(part)) work.setbacks.set(property, part);
        else work.parts.push(part);
      }
    },
  };
}
