// k-induction on the open properties together, strengthened by the lemmas that are proved.

import type { Task } from "../../runtime/task.ts";
import { satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { and, LIMITS, not, type Term } from "../../trusted/terms.ts";
import type { BoundedSearch } from "../bmc/bmc.ts";
import type { Board } from "../common/engine.ts";
import { Unrolling } from "../common/unrolling.ts";

export function* kInduction(board: Board, base: BoundedSearch): Task {
  while (board.open().length > 0) {
    // New lemmas may make a small k enough, so they start the search afresh.
    const known = board.lemmas().length;
    const attempt = deepen(board, base);
    try {
      while (board.lemmas().length === known) {
        if (attempt.next().done && board.lemmas().length === known) return;
        yield;
      }
    } finally {
      attempt.return();
    }
  }
}

function deepen(board: Board, base: BoundedSearch): Task {
  const { system } = board;
  const lemmas = and([...board.lemmas()]);
  return withSolver(board.newSolver, function* (solver) {
    const run = new Unrolling(system, solver, false);
    const at = (step: number, property: number): Term =>
      run.at(step, system.properties[property].term);
    run.extend();
    solver.assert(run.at(0, lemmas));
    for (let k = 1; k <= LIMITS.k && (yield* base.reach(k)); k++) {
      run.extend();
      solver.assert(run.at(k, lemmas));
      // What fails the step is dropped, and is then no longer assumed for the others.
      let group = [...board.open()];
      while (group.length > 0) {
        const before = group.flatMap((property) =>
          Array.from({ length: k }, (_, step) => at(step, property)),
        );
        if (yield* satisfiable(solver, [...before, not(and(group.map((p) => at(k, p))))])) {
          group = group.filter((property) => solver.value(at(k, property)));
        } else if (group.every((property) => board.open().includes(property))) {
          board.proved({ k, conjuncts: group.map((p) => system.properties[p].term) }, group);
          return;
        } else group = group.filter((property) => board.open().includes(property));
      }
    }
  });
}
