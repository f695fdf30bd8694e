// When an invariant as a whole gets no proof, the properties that do not rest on its hard lemmas
// can still be certified.
import type { Task } from "../../../runtime/task.ts";
import { nativeSolver } from "../../../solvers/smt/native.ts";
import {
  type Invariant,
  not,
  obligations,
  type System,
  type Term,
  TRUE,
} from "../../../trusted/terms.ts";
import { decide } from "./decide.ts";

/** Milliseconds for one lemma. */
const PATIENCE = 500;

export interface ProvablePart {
  readonly invariant: Invariant;
  /** Whether each lemma that was dropped has a counterexample to induction. */
  readonly conclusive: boolean;
}

/** The largest part that the proof-logging solver shows to be inductive, a lemma at a time. */
export function* provablePart(system: System, { k, conjuncts }: Invariant): Task<ProvablePart> {
  let conclusive = true;

  function* survivors(
    lemmas: readonly Term[],
    given: readonly Term[],
    failures: Term[][],
  ): Task<Term[]> {
    const solver = nativeSolver();
    for (const formula of given) solver.assert(formula);
    const kept: Term[] = [];
    for (const [i, lemma] of lemmas.entries()) {
      const answer = yield* decide(solver, failures[i], PATIENCE);
      if (answer === "unsat") kept.push(lemma);
      conclusive &&= answer !== "unknown";
      yield;
    }
    solver.dispose();
    return kept;
  }

  const bases: Term[][] = [];
  for (const lemma of conjuncts) {
    bases.push([...obligations(system, { k, conjuncts: [lemma] }, TRUE).base]);
    yield;
  }
  let lemmas = yield* survivors(conjuncts, [], bases);
  for (let before = -1; lemmas.length !== before && lemmas.length > 0; ) {
    before = lemmas.length;
    const { step } = obligations(system, { k, conjuncts: lemmas }, TRUE);
    // The last hypothesis is ¬φ at step k, and φ has one argument for each lemma.
    const phi = step[step.length - 1].args[0];
    const failures = (lemmas.length > 1 ? phi.args : [phi]).map((lemma) => [not(lemma)]);
    lemmas = yield* survivors(lemmas, step.slice(0, -1), failures);
  }
  return { invariant: { k, conjuncts: lemmas }, conclusive };
}
