// Decides a check by a strategy. Each run to a step that has no case either gives one more case, or
// ends in a step that has no choice.
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { orElse, satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { statedRanges } from "../../system/ranges.ts";
import { conjunctsOf, initialCondition } from "../../system/relation.ts";
import {
  casesOf,
  type Demand,
  equationsOf,
  futureOf,
  trapOf,
  type Way,
} from "../../trusted/inspection.ts";
import { hasStateInit } from "../../trusted/paths.ts";
import { apply, integer, ite, not, type System, type Term } from "../../trusted/terms.ts";
import { assumed } from "../common/unrolling.ts";
import { always, type Means } from "./always.ts";
import type { Answer } from "./evidence.ts";
import { lastStepOf } from "./last-step.ts";
import { Tables } from "./tables.ts";

/** Cases that a table gets before any run is looked at, and then for each run. */
const FIRST_CASES = 200;
const MORE_CASES = 8;
const MOST_RUNS = 200;
const MOST_MOVES = 32;
const LONG_WAY = 3;
/** Most livelocks are a step or two from the start, so these runs come before any other case. */
const RUNS_FIRST = 3;

/** How far the unbounded integers are from their first values, together. */
function distanceOf(runs: System): Term[] {
  if (!hasStateInit(runs)) return [];
  const bounded = statedRanges(runs);
  const settings = conjunctsOf([initialCondition(runs)]).filter(({ op }) => op === "=");
  const firsts = new Map(settings.flatMap(({ args: [a, b] }) => (b.value ? [[a, b]] : [])));
  const distances = runs.registers.flatMap(({ variable, next }) => {
    if (variable.sort !== "Int" || bounded.has(variable) || next === variable) return [];
    const first = firsts.get(variable) ?? integer(0);
    const [above, below] = [apply("-", [variable, first]), apply("-", [first, variable])];
    return ite(apply("<", [variable, first]), below, above);
  });
  return distances.length > 1 ? [apply("+", distances)] : distances;
}

function* search(
  runs: System,
  asked: Demand,
  means: Means,
  solver: Solver,
  apart: boolean | undefined,
): Task<Answer | undefined> {
  const isLivelock = asked.check === "livelock";
  let way: Way = { moves: 1, ranks: [], apart };
  let tables = new Tables(futureOf(runs, asked, way), solver, means.tables);
  solver.assert(assumed(runs));
  for (let round = 0, since = 0; round < MOST_RUNS; round++, since++) {
    if (!isLivelock) yield* tables.fill(FIRST_CASES + MORE_CASES * since);
    else if (round >= RUNS_FIRST) yield* tables.fill(MORE_CASES * (since + 1));
    const cases = { ...way, tables: tables.terms() };
    const holds = (proof?: Answer["proof"]): Answer | undefined =>
      tables.future.defiesInit ? undefined : { cases, proof };
    const { covered } = casesOf(runs, tables.future, cases.tables);
    if (!(yield* satisfiable(solver, [not(covered)]))) return holds();
    const outcome = yield* always(runs, covered, means);
    if (!outcome || !("trace" in outcome)) return outcome && holds(outcome);

    const { trace } = outcome;
    const state = lastStepOf(runs, asked, trace);
    if (yield* tables.addFor(equationsOf(state))) continue;
    if (!isLivelock) return { trace };
    const trap = trapOf(runs, state, asked.home);
    const exit = yield* always(trap.system, trap.goal, { ...means, learned: undefined });
    if (!exit || !("trace" in exit)) return exit && { trace, proof: exit };
    // Ranks make each query harder, so they wait until a way home is known to be long.
    const moves = Math.max(way.moves + 1, Math.min(exit.trace.steps - 1, 2 * way.moves));
    way = { moves, ranks: exit.trace.steps > LONG_WAY ? distanceOf(runs) : way.ranks };
    if (way.moves > MOST_MOVES) return undefined;
    tables = new Tables(futureOf(runs, asked, way), solver, means.tables);
    since = 0;
  }
  return undefined;
}

export function byCases(
  runs: System,
  asked: Demand,
  means: Means,
  apart?: boolean,
): Task<Answer | undefined> {
  const task = withSolver(means.newSolver, (solver) => search(runs, asked, means, solver, apart));
  return orElse(task, undefined);
}
