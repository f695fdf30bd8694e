// How far the specification can match one run of the implementation.
import type { Task } from "../../../runtime/task.ts";
import type { Solver, SolverFactory } from "../../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../../solvers/common/solving.ts";
import { type Inclusion, observationsOf } from "../../../trusted/refinement.ts";
import { equal, type Term, type Trace } from "../../../trusted/terms.ts";
import { Unrolling } from "../../common/unrolling.ts";
import type { Answer, Question, Run } from "./question.ts";
import { prefixOf } from "./traces.ts";

export interface Parting {
  /** The first step that no run of the specification matches. */
  readonly step: number;
  /** A run that matches all before it. It has that step too, unless no such run has. */
  readonly closest?: Trace;
  /** The links that it misses at that step. It meets earlier ones in preference to later ones. */
  readonly missed: readonly number[];
}

function* partingIn(inclusion: Inclusion, trace: Trace, solver: Solver): Task<Parting | undefined> {
  const { values, calls } = observationsOf(inclusion, trace);
  const run = new Unrolling(inclusion.spec, solver, true);
  for (const call of calls) solver.assert(call);
  let closest: Trace | undefined;
  for (const [step, shown] of values.entries()) {
    const equations = inclusion.links.flatMap(({ terms, atFirst }, link) =>
      atFirst && step > 0 ? [] : { link, term: equal(run.at(step, terms[1]), shown[link]) },
    );
    const terms = equations.map(({ term }) => term);
    run.extend();
    if (yield* satisfiable(solver, terms)) {
      if (step >= values.length - 2) closest = run.trace();
      for (const term of terms) solver.assert(term);
      continue;
    }
    if (!(yield* satisfiable(solver, []))) return { step, closest, missed: [] };
    const met: Term[] = [];
    const missed: number[] = [];
    for (const { link, term } of equations) {
      if (yield* satisfiable(solver, [...met, term])) met.push(term);
      else missed.push(link);
    }
    yield* satisfiable(solver, met);
    return { step, closest: run.trace(), missed };
  }
  return undefined;
}

/** Nothing if the whole run is matched. `closest` is sure to be there only for the run's last step. */
export function partingOf(
  inclusion: Inclusion,
  trace: Trace,
  newSolver: SolverFactory,
): Task<Parting | undefined> {
  return withSolver(newSolver, (solver) => partingIn(inclusion, trace, solver));
}

/** The answer that this run gives, if it gives one. */
export function* refutationBy(
  question: Question,
  { trace, shortest }: Run,
): Task<Answer | undefined> {
  const { inclusion, newSolver } = question;
  const parting = yield* partingOf(inclusion, trace, newSolver);
  if (!parting) return undefined;
  return { kind: "unmatched", trace: prefixOf(inclusion.impl, trace, parting.step + 1), shortest };
}
