import type { Task } from "../../runtime/task.ts";
import { isNonlinear } from "../../system/smtlib.ts";
import { subterms, type Term } from "../../trusted/terms.ts";
import type { Answer } from "../common/solver.ts";
import { disjuncts } from "./assertions.ts";
import { hypothesis } from "./facts/facts.ts";
import { writeProof } from "./log/writer.ts";
import { Smt } from "./smt.ts";

export type Refutation =
  { readonly proof: string } | { readonly failure: "satisfiable" | "unknown" };

const SLICE_MS = 10;
/** A query that gave up starts again with all that it has learned: a verdict depends on it. */
export const ATTEMPTS = 10;

export function* decide(solver: Smt, assumptions: readonly Term[], attempts: number): Task<Answer> {
  for (let failures = 0; failures < attempts; ) {
    const answer = solver.check(assumptions, performance.now() + SLICE_MS);
    yield;
    if (answer === "sat" || answer === "unsat") return answer;
    if (answer === "unknown") failures++;
  }
  return "unknown";
}

/**
 * The ways for the last hypothesis to hold, where there are products. A query for each keeps the
 * planes and monomials of one from slowing down the others.
 */
function casesOf(hypotheses: readonly Term[]): readonly Term[] {
  const cases = hypotheses.slice(-1).flatMap(disjuncts);
  return cases.length > 1 && subterms(hypotheses).some(isNonlinear) ? cases : [];
}

/** A TESC proof that the hypotheses cannot all hold. */
export function* refute(hypotheses: readonly Term[]): Task<Refutation> {
  const solver = new Smt(true);
  for (const [entry, formula] of hypotheses.entries()) {
    for (const one of entry === hypotheses.length - 1 ? casesOf(hypotheses) : []) {
      if ((yield* decide(solver, [one], 1)) === "sat") return { failure: "satisfiable" };
    }
    solver.assert(formula, hypothesis(formula, entry));
  }
  const answer = yield* decide(solver, [], ATTEMPTS);
  if (answer === "unsat") return { proof: yield* writeProof(hypotheses, solver.refutation()) };
  return { failure: answer === "sat" ? "satisfiable" : "unknown" };
}
