// One invariant for all the valid safety properties, and the claim that ties it to the source.
import type { Task } from "../../../runtime/task.ts";
import { type Attempt, attempt, isSetback, type Setback } from "../../common/attempt.ts";
import { type Claimant, type Context, setBack, type Work } from "../../common/work.ts";
import { type Basis, directBasis, translatedBasis } from "./basis.ts";
import { type Candidates, type Effort, InvariantProver } from "./prover.ts";

/** The share of the time that is left which minimization may take. */
const MINIMIZING = 0.5;

/** Milliseconds for minimizing an earlier run's invariant once more. */
const MINIMIZING_AGAIN = 50;

function effortOf({ round: { portion, minimize, remaining }, isRecalled }: Work): Effort {
  const time = Math.min(MINIMIZING * remaining, isRecalled ? MINIMIZING_AGAIN : remaining);
  return { portion, minimizeFor: minimize ? time : undefined };
}

function isWanted({ valid, round }: Work): boolean {
  return valid.length > 0 && round.target !== undefined;
}

export function claimInvariant({ subject, reference, systemText, clock }: Context): Claimant {
  const prover = new InvariantProver(subject, clock);
  let frontEnd: Attempt<Basis> | undefined;
  let candidates: Candidates;

  function* basisWithin(portion: number): Task<Basis | Setback | undefined> {
    if (!subject.translated) return directBasis(subject);
    frontEnd ??= attempt(clock.task("frontEnd", translatedBasis(systemText(), reference)));
    return yield* frontEnd(portion);
  }

  return {
    *minimize(work) {
      if (!isWanted(work)) return;
      prover.turnTo(work.valid, work.found);
      candidates = yield* prover.minimize(work.valid, work.found, effortOf(work));
    },

    *prove(work) {
      if (!isWanted(work)) return;
      const basis = yield* basisWithin(work.round.portion);
      work.unfinished ||= !basis;
      if (!basis) return;
      if (isSetback(basis)) return setBack(work, work.valid, basis);

      const { proof, setbacks, unfinished } = yield* prover.prove(
        basis,
        candidates,
        effortOf(work),
      );
      for (const [property, setback] of setbacks) work.setbacks.set(property, setback);
      work.unfinished ||= unfinished;
      if (!proof) return;
      const { properties, claim, files, invariant } = proof;
      work.parts.push({
        properties,
        claims: (nameOf) => ({
          invariant: { properties: properties.map(nameOf), ...claim },
          ...basis.claims,
        }),
        files: new Map([...files, ...basis.files]),
        invariant: { before: work.found, after: invariant },
      });
    },
  };
}
