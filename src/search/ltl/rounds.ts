// k-liveness: a product has no fair path if its runs can end only so many rounds.
import type { Task } from "../../runtime/task.ts";
import { type Rounds, withRanks, withRounds } from "../../trusted/paths.ts";
import {
  apply,
  equal,
  type Invariant,
  implies,
  integer,
  not,
  type Term,
  type Trace,
} from "../../trusted/terms.ts";
import { settleAny } from "../settle.ts";
import { asking, type Question, type Ranking } from "./question.ts";

/** Sees a run with more rounds than were allowed. A result of its own ends the search. */
export type Handler<T> = (run: Trace) => Task<T | undefined>;

/** From an invariant which shows that no round ends after `bound` + 1 others. */
function countingDown(counted: Rounds, bound: number, { k, conjuncts }: Invariant): Ranking {
  const left = (from: number): Term => apply("-", [integer(from), counted.rounds]);
  const ranks = [left(bound)];
  const [saved] = withRanks(counted, ranks).saved;
  const isSaved = implies(apply("<", [integer(0), counted.rounds]), equal(saved, left(bound + 1)));
  const isNatural = apply("<=", [integer(0), counted.rounds]);
  return { ranks, invariant: { k, conjuncts: [...conjuncts, isSaved, isNatural] } };
}

/** Each allows more rounds than the one before. Before them stands that no round ends. */
const BOUNDS = [0, 1, 2, 4, 6, 10, 16, 32, 64, 128, 256, 1024, 4096];

/**
 * All bounds are open at once, so what the engines learn against one serves for the next. That no
 * round ends needs no rank, and is enough for a safety formula.
 */
export function* boundedRounds<T>(
  question: Question,
  handle: Handler<T>,
): Task<Ranking | T | undefined> {
  const { product, newSolver, engines } = question;
  const counted = withRounds(product);
  const { ends, rounds } = counted;
  const bounds = BOUNDS.map((bound) => implies(ends, apply("<=", [rounds, integer(bound + 1)])));
  let latest: Trace | undefined;
  const system = asking(counted.system, not(ends), ...bounds);
  const search = settleAny(system, newSolver, { engines, anyTrace: true }, (trace) => {
    latest = trace;
  });
  try {
    for (;;) {
      const { done, value } = search.next();
      if (done && value) {
        const { property, invariant } = value;
        return property === 0
          ? { ranks: [], invariant }
          : countingDown(counted, BOUNDS[property - 1], invariant);
      }
      const run = latest;
      latest = undefined;
      const result = run && (yield* handle(run));
      if (result || done) return result;
      yield;
    }
  } finally {
    search.return(undefined);
  }
}
