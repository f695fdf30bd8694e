// Shrinks a k-inductive invariant. A subset of its conjuncts with a smaller k still has the base
// case, so only the step is ever asked about.

import type { Task } from "../../runtime/task.ts";
import { survivors } from "../../search/common/induction.ts";
import { SolverFailure } from "../../solvers/common/session.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import { type Invariant, type System, subterms, type Term } from "../../trusted/terms.ts";
import { Expired, StepQueries } from "./step.ts";

interface Work {
  readonly queries: StepQueries;
  readonly goals: readonly Term[];
  /** Inductive at all times, so that the work can stop anywhere. */
  best: Invariant;
}

/**
 * Finds the least k at which any subset is inductive, so no later removal can lower it further.
 * Small values are both the likeliest and the cheapest: it doubles from 1, and then bisects.
 */
function* lowerK(work: Work): Task {
  for (let failed = 0; failed + 1 < work.best.k; ) {
    const k = Math.min(Math.max(1, 2 * failed), (failed + work.best.k) >> 1);
    const conjuncts = yield* survivors(
      work.best.conjuncts,
      (kept) => work.queries.attack(k, kept),
      work.goals,
    );
    if (conjuncts) work.best = { k, conjuncts };
    else failed = k;
  }
}

/** Keeps what the unsat cores name: for the goals, then for the lemmas that those need, and so on. */
function* trim(work: Work): Task {
  const { k, conjuncts } = work.best;
  const needed = new Set(work.goals);
  for (let fresh = work.goals; fresh.length > 0; ) {
    if (needed.size === conjuncts.length) return;
    if ((yield* work.queries.check(k, conjuncts, fresh)) !== "unsat") return;
    fresh = work.queries.core().filter((lemma) => !needed.has(lemma));
    for (const lemma of fresh) needed.add(lemma);
  }
  work.best = { k, conjuncts: conjuncts.filter((conjunct) => needed.has(conjunct)) };
}

function lemmasBySize({ best, goals }: Work): Term[] {
  const fixed = new Set(goals);
  return best.conjuncts
    .filter((conjunct) => !fixed.has(conjunct))
    .map((lemma) => ({ lemma, size: subterms([lemma]).length }))
    .sort((a, b) => a.size - b.size)
    .map(({ lemma }) => lemma);
}

/** Starts from the goals, and adds the smallest lemma that rules out each counterexample. */
function* cherryPick(work: Work): Task {
  const { queries } = work;
  const { k, conjuncts } = work.best;
  const lemmas = lemmasBySize(work);
  const picked = new Set(work.goals);
  while (picked.size < conjuncts.length) {
    const answer = yield* queries.check(k, [...picked], [...picked]);
    if (answer === "unsat") work.best = { k, conjuncts: conjuncts.filter((c) => picked.has(c)) };
    if (answer !== "sat") return;
    const blocker = lemmas.find((lemma) => !picked.has(lemma) && !queries.holdsBefore(k, lemma));
    if (!blocker) return;
    picked.add(blocker);
  }
}

/**
 * Tries each lemma, the largest first, and drops with it those that held only by it. A lemma that
 * stays is in every inductive subset, so no later removal frees it and one pass is enough.
 */
function* dropEach(work: Work): Task {
  const required = [...work.goals];
  for (const lemma of lemmasBySize(work).reverse()) {
    const { k, conjuncts } = work.best;
    if (!conjuncts.includes(lemma)) continue;
    const others = conjuncts.filter((conjunct) => conjunct !== lemma);
    const rest = yield* survivors(others, (kept) => work.queries.attack(k, kept), required);
    if (rest) work.best = { k, conjuncts: rest };
    else required.push(lemma);
  }
}

/**
 * An invariant that still has each of `goals` as a conjunct, and from which no lemma can be dropped
 * and whose k cannot be lowered. Once `performance.now()` passes `deadline`, or where the solver
 * cannot tell, it is the smallest found so far.
 */
export function* minimize(
  system: System,
  invariant: Invariant,
  goals: readonly Term[],
  newSolver: SolverFactory,
  deadline = Number.POSITIVE_INFINITY,
): Task<Invariant> {
  const distinct = [...new Set(goals)];
  const best = { k: invariant.k, conjuncts: [...new Set([...goals, ...invariant.conjuncts])] };
  if (best.k === 1 && best.conjuncts.length === distinct.length) return best;

  const solver = newSolver();
  const work: Work = { queries: new StepQueries(system, solver, deadline), goals: distinct, best };
  try {
    yield* lowerK(work);
    // A lone lemma is either needed or not, and one query tells which.
    if (work.best.conjuncts.length > distinct.length + 1) {
      yield* trim(work);
      yield* cherryPick(work);
    }
    yield* dropEach(work);
  } catch (error) {
    if (!(error instanceof Expired || error instanceof SolverFailure)) throw error;
  } finally {
    solver.dispose();
  }
  return work.best;
}
