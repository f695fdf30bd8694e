// The ways to decide whether some fair path satisfies a formula, and how they share the time.
import { type Contender, during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { orElse } from "../../solvers/common/solving.ts";
import type { Trace } from "../../trusted/terms.ts";
import { ENGINE_NAMES } from "../names.ts";
import { isOnThread, type Share } from "../search.ts";
import { exactly, receding, unboundedIn } from "./closing.ts";
import { lassoIn } from "./lassos.ts";
import { asLasso, boundedLoops, deepLoops } from "./loops.ts";
import type { Answer, Question, Ranking } from "./question.ts";
import { learnedRanks } from "./ranks.ts";
import { boundedRounds } from "./rounds.ts";
import { simulatedLoops } from "./simulate.ts";
import { anyStrategy, distantStrategies, PeriodicStrategies } from "./strategies.ts";
import { Walker } from "./walk.ts";

type Search = Task<Answer | undefined>;

interface Method {
  /** It runs if `--engine` allows one of these. */
  readonly engines: readonly string[];
  /** Its share of the time: in a finite system, and in one whose numbers may grow. */
  readonly weights: readonly [number, number];
  readonly delay: number;
  /** Its thread, where there are two, three, or four and more. */
  readonly threads: readonly number[];
  readonly start: (question: Question) => Search;
}

function asAnswer(found: Ranking | Answer | undefined): Answer | undefined {
  return found && ("kind" in found ? found : { kind: "ranking", ...found });
}

function* walking(question: Question, from?: Trace): Search {
  const strategies = new PeriodicStrategies(question);
  const walker = new Walker(question, (candidate) => strategies.pursue(candidate));
  try {
    return yield* walker.explore(from);
  } finally {
    walker.dispose();
  }
}

/** A run with many rounds is often most of a fair path. The longer it took, the more it is worth. */
function* kLiveness(question: Question, onRound: () => void): Search {
  let last = performance.now();
  const found = yield* boundedRounds(question, function* (run) {
    onRound();
    const lasso = lassoIn(question.product, run);
    if (lasso) return yield* asLasso(question, lasso);
    const patience = (performance.now() - last) / 4;
    const onward = during(orElse(walking(question, run), undefined), (used) => used < patience);
    const answer = yield* onward;
    last = performance.now();
    return answer;
  });
  return asAnswer(found);
}

function* ranks(question: Question): Search {
  return asAnswer(yield* learnedRanks(question));
}

function* lassos(question: Question): Search {
  return yield* boundedLoops(question, exactly(question.product), (found) =>
    asLasso(question, found),
  );
}

function* periodic(question: Question): Search {
  const strategies = new PeriodicStrategies(question);
  return yield* boundedLoops(question, receding(question.product), (found) =>
    strategies.pursue(found),
  );
}

const PROVERS = ENGINE_NAMES.filter((name) => name !== "bmc" && name !== "simulate");

const METHODS: readonly Method[] = [
  { engines: ["bmc"], weights: [2, 1], delay: 0, threads: [0, 0, 0], start: lassos },
  { engines: ["simulate"], weights: [1, 3], delay: 10, threads: [1, 1, 1], start: walking },
  { engines: ["simulate"], weights: [1, 1], delay: 50, threads: [1, 1, 1], start: simulatedLoops },
  { engines: PROVERS, weights: [2, 4], delay: 20, threads: [0, 2, 2], start: ranks },
  { engines: ["bmc"], weights: [0, 4], delay: 20, threads: [1, 1, 3], start: periodic },
  { engines: ["ic3"], weights: [1, 1], delay: 200, threads: [1, 2, 3], start: deepLoops },
  { engines: PROVERS, weights: [0, 1], delay: 150, threads: [0, 1, 1], start: anyStrategy },
  { engines: PROVERS, weights: [0, 2], delay: 100, threads: [1, 1, 3], start: distantStrategies },
];

/** That of k-liveness, which runs on the first thread. It is complete for a finite system. */
const WEIGHTS = [12, 4];
/** Milliseconds for which it may run alone. */
const HEAD_START = 1000;

/** One thread's share of the search. By default it is the only one. */
export function decide(question: Question, share: Share = { thread: 0, threads: 1 }): Search {
  const allowed = question.engines ?? ENGINE_NAMES;
  const column = unboundedIn(question.product).length > 0 ? 1 : 0;
  // A fair path ends a round. While it is open whether any run does, little else is of use.
  const until = performance.now() + HEAD_START;
  let isOpen = share.thread === 0;
  const close = (): void => {
    isOpen = false;
  };
  function* counting(): Search {
    const answer = yield* orElse(kLiveness(question, close), undefined);
    close();
    return answer;
  }
  const contenders: Contender<Answer>[] = METHODS.filter(({ engines, weights, threads }) => {
    const isAllowed = engines.some((name) => allowed.includes(name));
    return isAllowed && weights[column] > 0 && isOnThread(threads, share);
  }).map(({ start, weights, delay }) => ({
    task: orElse(start(question), undefined),
    weight: weights[column],
    delay,
    waits: () => isOpen && start !== simulatedLoops && performance.now() < until,
  }));
  return race(isOpen ? [{ task: counting(), weight: WEIGHTS[column] }, ...contenders] : contenders);
}
