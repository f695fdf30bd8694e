// The cheapest lexicographic tuple of ranks that falls in each of some observed rounds.
import type { Task } from "../../runtime/task.ts";
import type { Solver, SolverFactory } from "../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../solvers/common/solving.ts";
import {
  combine,
  constantForm,
  formTerm,
  isIntegral,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { and, apply, or, type Rational, symbol, type Term } from "../../trusted/terms.ts";
import { constraint, itself, type Linear, linearOf } from "../common/linear.ts";
import type { Feature } from "./features.ts";

/** The value of each feature at the end of one round, and at the end of the next. */
export interface Sample {
  readonly before: readonly N.Num[];
  readonly after: readonly N.Num[];
}

const MOST_RANKS = 5;

function weighted(weights: readonly N.Num[], terms: readonly Term[], constant: N.Num = 0): Linear {
  const add = (sum: Linear, term: Term, i: number): Linear =>
    weights[i] === 0
      ? sum
      : combine(
          sum,
          weights[i],
          term.value ? constantForm(N.fromRational(term.value)) : variableForm(term),
        );
  return terms.reduce(add, constantForm(constant));
}

/** The weighted sum, as people write one: what is added, less what is taken away. */
function rankOf(weights: readonly N.Num[], terms: readonly Term[]): Term {
  const form = terms.reduce(
    (sum: Linear, term, i) => (weights[i] === 0 ? sum : combine(sum, weights[i], linearOf(term))),
    constantForm(0),
  );
  const sort =
    isIntegral(form) && [...form.coefficients, form.constant].every(N.isInteger) ? "Int" : "Real";
  const [added, taken] = [1, -1].map((sign) => {
    const part = (n: N.Num): N.Num => (N.isPositive(N.multiply(sign, n)) ? N.absolute(n) : 0);
    return weighted(form.coefficients.map(part), form.variables, part(form.constant));
  });
  const sides = [added, taken].map((side) => formTerm(side, sort, itself));
  return taken.variables.length === 0 && taken.constant === 0 ? sides[0] : apply("-", sides);
}

/** One rank that rises in no sample and falls in as many as can be, with the samples that are left. */
function* component(
  solver: Solver,
  features: readonly Feature[],
  samples: readonly Sample[],
  budget: number,
): Task<{ rank: Term; left: Sample[] } | undefined> {
  const unknowns = features.map((_, i) => symbol(`weight ${i}`, "Int"));
  const atMostZero = (weights: readonly N.Num[], constant: N.Num): Term =>
    constraint(weighted(weights, unknowns, constant), "<=");
  for (const unknown of unknowns) solver.assert(constraint(weighted([-1], [unknown]), "<="));
  solver.assert(
    atMostZero(
      features.map(({ cost }) => cost),
      -budget,
    ),
  );
  const falls = samples.map(({ before, after }) => {
    const rise = after.map((value, i) => N.subtract(value, before[i]));
    solver.assert(atMostZero(rise, 0));
    return and([atMostZero(rise, 1), atMostZero(before.map(N.negate), 0)]);
  });

  let weights: N.Num[] | undefined;
  let fallen: Term[] = [];
  for (
    let more = and(falls);
    fallen.length < falls.length;
    more = or(falls.filter((f) => !fallen.includes(f)))
  ) {
    if (yield* satisfiable(solver, [...fallen, more])) {
      weights = unknowns.map((unknown) => N.fromRational(solver.value(unknown) as Rational));
      fallen = falls.filter((fall) => solver.value(fall));
    } else if (more !== and(falls) || falls.length === 1) break;
  }
  if (!weights) return undefined;
  const rank = rankOf(
    weights,
    features.map(({ term }) => term),
  );
  const left = samples.filter((_, i) => !fallen.includes(falls[i]));
  return { rank, left };
}

/** Each rank is a sum of features with natural weights, which cost at most `budget` together. */
export function* learnRanks(
  features: readonly Feature[],
  samples: readonly Sample[],
  budget: number,
  newSolver: SolverFactory,
): Task<Term[] | undefined> {
  const ranks: Term[] = [];
  for (let left = samples; left.length > 0; ) {
    if (ranks.length === MOST_RANKS) return undefined;
    const open = left;
    const found = yield* withSolver(newSolver, (s) => component(s, features, open, budget));
    if (!found) return undefined;
    ranks.push(found.rank);
    left = found.left;
  }
  return ranks;
}
