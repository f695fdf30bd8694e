// One thread's share of the search for a refinement. Property 0 is that, and the premises follow.
import { type Contender, during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { orElse } from "../../solvers/common/solving.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import { type Inclusion, sidesOf } from "../../trusted/refinement.ts";
import type { System, Term } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { BDD, ENGINE_NAMES } from "../names.ts";
import type { Share } from "../search.ts";
import type { Means } from "./common/question.ts";
import { settleSafety } from "./common/safety.ts";
import { decide } from "./decide.ts";
import { asAnswer, evidenceOf } from "./evidence.ts";

export interface Refinement {
  readonly inclusion: Inclusion;
  /** Each model that has a premise, with that as its property. */
  readonly premises: readonly System[];
  readonly relation?: Term;
}

function* settlePremise(board: Board, property: number, system: System, means: Means): Task {
  const outcome = yield* orElse(settleSafety(system, means, { forSets: 1 }), undefined);
  if (!outcome) return;
  const whole =
    "trace" in outcome ? { ...outcome, trace: completeTrace(system, outcome.trace) } : outcome;
  board.settled(property, evidenceOf(asAnswer(whole)));
}

export function* searchRefinement(
  board: Board,
  { inclusion, premises, relation }: Refinement,
  { engines = ENGINE_NAMES, thread, threads, certifying = true }: Share & { certifying?: boolean },
): Task {
  if (thread > 1) return;
  const means = { newSolver: board.newSolver, engines, certifying };
  const part = threads === 1 ? "all" : thread === 0 ? "guesses" : "bdds";
  function* settleRefinement(): Task {
    if (part === "bdds" && !engines.includes(BDD)) return;
    const question = { ...means, inclusion, sides: sidesOf(inclusion), relation, hints: [] };
    const answer = yield* decide(question, part);
    if (typeof answer !== "string") board.settled(0, evidenceOf(answer));
    else if (part !== "bdds" || engines.length === 1) board.hindered?.(0, answer);
  }
  const own = thread === 0 ? premises : [];
  const tasks = [
    settleRefinement(),
    ...own.map((system, i) => settlePremise(board, i + 1, system, means)),
  ];
  const whileOpen = (task: Task, property: number): Contender<void> => {
    return { task: during(task, () => board.unsettled().includes(property)) };
  };
  yield* race(tasks.map(whileOpen));
}
