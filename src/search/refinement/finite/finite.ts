// Refinement between finite models, by BDDs.
import { race } from "../../../runtime/race.ts";
import type { Task } from "../../../runtime/task.ts";
import type { Edge } from "../../../solvers/bdd/core/nodes.ts";
import { obstacleOf } from "../../bdd/batches.ts";
import { traceOf } from "../../bdd/finite/paths.ts";
import { refutationBy } from "../common/matching.ts";
import type { Answer, Question } from "../common/question.ts";
import { runOfImplementation } from "../common/traces.ts";
import { tryStrategy } from "../common/trial.ts";
import { Arena } from "./arena.ts";
import { isWon, strategyWithin, winningStates } from "./game.ts";
import { unmatchedRun } from "./subsets.ts";

/** What was found that is no answer. */
export interface Insights {
  /** No step-by-step strategy exists. */
  isLost?: boolean;
  /** No run is unmatched. */
  isIncluded?: boolean;
  obstacle?: string;
}

const FOR_SETS = 3;

type Search = Task<Answer | undefined>;

function* byStrategy(question: Question, arena: Arena, winning: Edge, insights: Insights): Search {
  const strategy = yield* strategyWithin(arena, winning, question.sides);
  const outcome = yield* tryStrategy(question, strategy, { forSets: FOR_SETS });
  if (outcome && "kind" in outcome) return outcome;
  insights.obstacle = "the strategy that they found got no proof";
  return undefined;
}

function* withForesight(question: Question, insights: Insights): Search {
  const arena = yield* Arena.encode(question, true);
  const winning = yield* winningStates(arena);
  if (yield* isWon(arena, winning)) return yield* byStrategy(question, arena, winning, insights);
  insights.isLost = true;
  return undefined;
}

function* bySubsets(question: Question, arena: Arena, winning: Edge, insights: Insights): Search {
  const points = yield* unmatchedRun(arena, winning);
  insights.isIncluded = !points;
  if (!points) return undefined;
  const found = traceOf(arena.finite, question.sides.impl, points);
  return yield* refutationBy(question, {
    trace: runOfImplementation(question, found),
    shortest: true,
  });
}

function* contained(search: Search, insights: Insights): Search {
  try {
    return yield* search;
  } catch (error) {
    insights.obstacle = obstacleOf(error);
    return undefined;
  }
}

function* decide(question: Question, insights: Insights): Search {
  const arena = yield* Arena.encode(question, false);
  const winning = yield* winningStates(arena);
  if (yield* isWon(arena, winning)) return yield* byStrategy(question, arena, winning, insights);
  const searches = [bySubsets(question, arena, winning, insights)];
  if (arena.impl.inputs.length > 0) searches.push(withForesight(question, insights));
  else insights.isLost = true;
  const answer = yield* race(searches.map((search) => ({ task: contained(search, insights) })));
  return answer ?? (insights.isLost && insights.isIncluded ? { kind: "no strategy" } : undefined);
}

export function byBdds(question: Question, insights: Insights): Search {
  return contained(decide(question, insights), insights);
}
