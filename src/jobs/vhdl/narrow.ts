// Bounds that intervals alone do not show, proved by IC3. Its effort is counted in queries and not in
// seconds, so a model gets the same types on every machine.
import type { LoadedModel } from "../../languages/common/source.ts";
import type { Board } from "../../search/common/engine.ts";
import { ic3 } from "../../search/ic3/ic3.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { orElse } from "../../solvers/common/solving.ts";
import { nativeSolver } from "../../solvers/smt/native.ts";
import { printConjuncts } from "../../system/print-conjuncts.ts";
import { or, type System, type Term } from "../../trusted/terms.ts";
import type { Bound, Proved } from "./circuit.ts";
import { designOf } from "./design.ts";
import { onHardwareValues, within } from "./fitting.ts";
import { guessesOf } from "./guesses.ts";
import { contains, type Interval, meet } from "./intervals.ts";
import type { Style } from "./options.ts";

const QUERIES_FOR_ONE = 200;
/** Queries for them all, times the terms of the design. */
const EFFORT = 200_000;

/** The conjuncts that prove the system's property, if they take at most `budget.queries`. */
function proofOf(
  system: System,
  known: readonly Term[],
  budget: { queries: number },
): readonly Term[] | undefined {
  const newSolver = (): Solver => {
    const solver = nativeSolver();
    const check = solver.check.bind(solver);
    solver.check = (assumptions) => (budget.queries-- > 0 ? check(assumptions) : "unknown");
    return solver;
  };
  const lemmas = [...known];
  let open = [0];
  let isProved = false;
  const board: Board = {
    system,
    newSolver,
    hints: [],
    unsettled: () => open,
    open: () => open,
    lemmas: () => lemmas,
    proved({ conjuncts }, properties) {
      lemmas.push(...conjuncts);
      isProved = properties.length > 0;
      if (isProved) open = [];
    },
    falsified() {
      open = [];
    },
    settled() {},
  };
  for (const _ of orElse(ic3(board, false), undefined));
  return isProved ? lemmas.slice(known.length) : undefined;
}

/** It runs on a worker. */
export async function proveBounds(source: LoadedModel, style: Style): Promise<Proved> {
  const design = await designOf(source, style);
  const { cone } = design.netlist;
  const system = onHardwareValues(design);
  const bounds = new Map<Term, Bound>();
  const lemmas: Term[] = [];
  let left = EFFORT / cone.terms.size;
  for (const { stream, term, interval } of guessesOf(design.netlist)) {
    const known = bounds.get(term)?.interval;
    if (left <= 0 || (known && contains(interval, known))) continue;
    const goal = or([...(cone.unreadWhile.get(term) ?? []), within(term, interval)]);
    const budget = { queries: QUERIES_FOR_ONE };
    const proof = proofOf(
      { ...system, properties: [{ name: stream, term: goal, kind: "invariant" }] },
      lemmas,
      budget,
    );
    left -= QUERIES_FOR_ONE - budget.queries;
    if (!proof) continue;
    lemmas.push(...proof);
    bounds.set(term, { stream, interval: meet(interval, known ?? interval) as Interval });
  }
  return {
    bounds: [...bounds.values()],
    lemmas: printConjuncts({ ...system, streams: [] }, [...new Set(lemmas)]),
  };
}
