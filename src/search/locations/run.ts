// A run along given edges, found one step at a time.
import type { Task } from "../../runtime/task.ts";
import { satisfiable, Undecided, withSolver } from "../../solvers/common/solving.ts";
import { valueTerm } from "../../system/values.ts";
import { equal, formatValue, type Term, type Trace, type Value } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import type { Edge } from "./graph.ts";

/** One way on from a state. The last step of a run takes no edge. */
export interface Way {
  readonly conditions: readonly Term[];
  readonly edge?: Edge;
}

/** The ways of the first step must fix all that an initial state has to meet. */
export function* runAlong(
  { system, newSolver }: Board,
  steps: readonly (readonly Way[])[],
): Task<Trace> {
  const { registers, inputs, successors } = system;
  const chosen = [...inputs, ...successors];
  const columns = new Map(chosen.map(({ name }): [string, string[]] => [name, []]));
  let first: readonly Value[] = [];
  let state: Term[] = [];

  function* take({ conditions, edge }: Way): Task<boolean> {
    return yield* withSolver(newSolver, function* (solver) {
      for (const formula of [...state, ...conditions]) solver.assert(formula);
      if (!(yield* satisfiable(solver, []))) return false;
      const valueAt = (term: Term): Value => solver.value(edge ? edge.resolve(term) : term);
      if (state.length === 0) first = registers.map(({ variable }) => solver.value(variable));
      for (const variable of chosen)
        columns.get(variable.name)?.push(formatValue(valueAt(variable)));
      state = registers.map(({ variable, next }) =>
        equal(variable, valueTerm(valueAt(next), variable.sort)),
      );
      return true;
    });
  }

  for (const ways of steps) {
    let isTaken = false;
    for (const way of ways) isTaken ||= yield* take(way);
    if (!isTaken) throw new Undecided();
  }
  const starts = registers.flatMap(({ variable, first: fixed }, i): [string, string][] =>
    fixed ? [] : [[variable.name, formatValue(first[i])]],
  );
  return { steps: steps.length, first: new Map(starts), inputs: columns, functions: new Map() };
}
