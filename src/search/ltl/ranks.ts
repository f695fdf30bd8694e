// Finds ranks from their counterexamples: the engines test each guess, and a run in which it does
// not fall gives more rounds to learn from.
import type { Task } from "../../runtime/task.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { valuesAlong } from "../../system/trace/complete.ts";
import { isNumber } from "../../system/values.ts";
import { hasFallen, type Ranked, type Rounds, withRanks, withRounds } from "../../trusted/paths.ts";
import {
  and,
  apply,
  equal,
  implies,
  integer,
  or,
  subterms,
  type Term,
  type Trace,
} from "../../trusted/terms.ts";
import { settle } from "../settle.ts";
import { type Feature, featuresOf } from "./features.ts";
import { learnRanks, type Sample } from "./learner.ts";
import { asking, type Question, type Ranking } from "./question.ts";

const LARGEST_BUDGET = 1024;
/** Of one run. The last is the one that the guess got wrong. */
const MOST_SAMPLES = 6;

/** How ranks that fall in each round usually stand to their saved values in between. */
function hintsFor({ rounds, seen }: Rounds, { saved }: Ranked, ranks: readonly Term[]): Term[] {
  const fallen = hasFallen(ranks, saved);
  const kept = ranks.map((rank, i) => apply("<=", [rank, saved[i]]));
  const same = ranks.map((rank, i) => equal(rank, saved[i]));
  const standings = [fallen, ...kept, or([fallen, and(kept)]), or([fallen, and(same)])];
  const isLater = apply("<", [integer(0), rounds]);
  const afterJustice = seen.map((flag) => implies(flag, fallen));
  return [...standings, ...afterJustice].map((standing) => implies(isLater, standing));
}

function samplesOf({ system, ends }: Rounds, features: readonly Feature[], run: Trace): Sample[] {
  const rows = valuesAlong(system, run, [ends, ...features.map(({ term }) => term)]);
  const points = rows
    .filter(([isEnd]) => isEnd)
    .map(([, ...values]) => values.map((value) => (isNumber(value) ? N.fromRational(value) : 0)));
  return points
    .slice(1)
    .map((after, i) => ({ before: points[i], after }))
    .slice(-MOST_SAMPLES);
}

export function* learnedRanks(question: Question): Task<Ranking | undefined> {
  const { system, product, newSolver, engines } = question;
  const counted = withRounds(product);
  const features = featuresOf(system, product, counted.rounds);
  const samples = new Map<string, Sample>();
  const learned = new Set<Term>();
  let ranks: Term[] | undefined = [integer(0)];
  for (let budget = 1; ; ) {
    const ranked = withRanks(counted, ranks);
    const hints = [...learned, ...hintsFor(counted, ranked, ranks)];
    const outcome = yield* settle(asking(ranked.system, ranked.falls), newSolver, {
      engines,
      hints,
      learned,
      anyTrace: true,
    });
    if (!outcome) return undefined;
    if ("conjuncts" in outcome) return { ranks, invariant: outcome };
    for (const lemma of learned) {
      if (subterms([lemma]).some((term) => ranked.saved.includes(term))) learned.delete(lemma);
    }

    const known = samples.size;
    for (const sample of samplesOf(counted, features, outcome)) {
      samples.set([...sample.before, ...sample.after].map(N.format).join(), sample);
    }
    // The solver's run was none in exact arithmetic.
    if (samples.size === known) return undefined;
    for (ranks = undefined; !ranks; ) {
      ranks = yield* learnRanks(features, [...samples.values()], budget, newSolver);
      if (!ranks) budget += Math.ceil(budget / 2);
      if (budget > LARGEST_BUDGET) return undefined;
    }
  }
}
