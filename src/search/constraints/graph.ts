// The control graph: between which values of a variable each transition can lead. It is only drawn.
import type { Task } from "../../runtime/task.ts";
import type { Solver, SolverFactory } from "../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { initialCondition } from "../../system/relation.ts";
import { hasValue, type Inspection } from "../../trusted/inspection.ts";
import { and, not, or, type Stream, type Term, TRUE } from "../../trusted/terms.ts";
import { assumed, Frames } from "../common/unrolling.ts";

export interface Arrow {
  readonly from: string;
  readonly to: string;
  /** The index of the transition's check. */
  readonly property: number;
}

export interface ControlGraph {
  readonly values: readonly string[];
  readonly initial: readonly string[];
  readonly arrows: readonly Arrow[];
}

export interface Control {
  readonly stream: Stream;
  /** The stream that has its new value one step after a transition. */
  readonly upcoming: Stream;
  /** Whether a transition is taken at the step that has the new value, as a branch of Lustre is. */
  readonly isTakenLate: boolean;
}

/** Each choice of one condition from every list that can hold with the formula, up to `most`. */
function* waysOf(
  solver: Solver,
  formula: Term,
  lists: readonly (readonly Term[])[],
  most: number,
): Task<number[][]> {
  const ways: number[][] = [];
  const given = [formula, ...lists.map(or)];
  while (ways.length <= most && (yield* satisfiable(solver, given))) {
    const way = lists.map((list) => list.findIndex((each) => solver.value(each) === true));
    ways.push(way);
    given.push(not(and(way.map((place, i) => lists[i][place]))));
  }
  return ways;
}

export function controlGraph(
  { runs, transitions }: Inspection,
  { stream, upcoming, isTakenLate }: Control,
  values: readonly string[],
  invariant: Term,
  newSolver: SolverFactory,
): Task<ControlGraph> {
  const frames = new Frames(runs, false);
  const having = (step: number, of: Stream): Term[] =>
    values.map((value) => frames.at(step, hasValue(of, value)));
  const ends = [having(0, stream), having(1, upcoming)];
  const isMove = and([frames.at(0, runs.trans), frames.at(1, assumed(runs))]);
  const isReached = and([0, 1].map((step) => frames.at(step, invariant)));
  return withSolver(newSolver, function* (solver) {
    solver.assert(frames.at(0, assumed(runs)));
    const starts = yield* waysOf(
      solver,
      frames.at(0, initialCondition(runs)),
      [ends[0]],
      values.length,
    );
    const arrows: Arrow[] = [];
    for (const [property, { holds, guard, when }] of transitions) {
      if (when === "first") continue;
      const taken = frames.at(isTakenLate ? 1 : 0, holds);
      // A dead transition is drawn where its text would put it.
      let ways: number[][] = [];
      for (const known of [and([isMove, isReached]), isMove, TRUE]) {
        if (ways.length === 0)
          ways = yield* waysOf(solver, and([taken, known]), ends, values.length);
      }
      // One that says nothing of this variable would only clutter the drawing.
      if (ways.length > values.length && !guard) continue;
      for (const [from, to] of ways) arrows.push({ from: values[from], to: values[to], property });
    }
    return { values, initial: starts.map(([start]) => values[start]), arrows };
  });
}
