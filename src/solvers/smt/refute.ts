import type { Task } from "../../runtime/task.ts";
import type { Term } from "../../trusted/terms.ts";
import { hypothesis } from "./facts/facts.ts";
import { writeProof } from "./log/writer.ts";
import { Smt } from "./smt.ts";

export type Refutation =
  { readonly proof: string } | { readonly failure: "satisfiable" | "unknown" };

const SLICE_MS = 10;
/** A query that gave up starts again with all that it has learned: a verdict depends on it. */
const ATTEMPTS = 10;

/** A TESC proof that the hypotheses cannot all hold. */
export function* refute(hypotheses: readonly Term[]): Task<Refutation> {
  const solver = new Smt(true);
  for (const [entry, formula] of hypotheses.entries())
    solver.assert(formula, hypothesis(formula, entry));
  for (let failures = 0; failures < ATTEMPTS; ) {
    const answer = solver.check([], performance.now() + SLICE_MS);
    yield;
    if (answer === "unsat") return { proof: yield* writeProof(hypotheses, solver.refutation()) };
    if (answer === "sat") return { failure: "satisfiable" };
    if (answer === "unknown") failures++;
  }
  return { failure: "unknown" };
}
