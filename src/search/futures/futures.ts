// The checks of an inspection that ask what can follow a step: effects, deadlock and livelock.
import { type Contender, during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { type Demand, futureOf, type Inspection } from "../../trusted/inspection.ts";
import type { Term } from "../../trusted/terms.ts";
import { obstacleOf } from "../bdd/batches.ts";
import { Room } from "../bdd/ctl/proof.ts";
import type { Board } from "../common/engine.ts";
import { BDD, ENGINE_NAMES } from "../names.ts";
import type { Share } from "../search.ts";
import type { Means } from "./always.ts";
import { byCases } from "./by-cases.ts";
import { bySets } from "./by-sets.ts";
import { type Answer, evidenceOf } from "./evidence.ts";

/** Milliseconds. The first thread may be replaced at any time, so long work on BDDs is the second's. */
const BDDS_ON_FIRST_THREAD = 600;
/** The head start of the cases over the BDDs, and of each check over the next. */
const BDDS_AFTER = 40;
const NEXT_AFTER = 30;

type Method = typeof bySets;

export function* searchFutures(
  board: Board,
  { runs, demands }: Inspection,
  share: Share & { readonly certifying?: boolean },
): Task {
  const { engines = ENGINE_NAMES, thread, threads, certifying = true } = share;
  const { newSolver } = board;
  const shared = { room: new Room(), tables: new Map(), learned: new Set<Term>() };
  const means: Means = { newSolver, engines, certifying, ...shared };

  function* answer(property: number, asked: Demand, method: Method, time: number): Task {
    const isWanted = (used: number): boolean => used < time && board.unsettled().includes(property);
    let found: Answer | undefined;
    try {
      found = yield* during(method(runs, asked, means), isWanted);
    } catch (error) {
      const who = method === bySets ? "BDDs" : "the search for a strategy";
      board.hindered?.(property, `${who} gave way, since ${obstacleOf(error)}`);
    }
    if (found) board.settled(property, evidenceOf(found));
  }

  const [deadlock] = [...demands].filter(([, { check }]) => check === "deadlock")[0];
  const goesOn = (): boolean => board.evidence?.get(deadlock)?.holds === true;

  const choicesIn = (asked: Demand, apart?: boolean): number =>
    futureOf(runs, asked, { moves: 1, ranks: [], apart }).free.length;
  const allChoices = choicesIn({ check: "deadlock" });

  /** With no deadlock, the parts of the model that an effect does not touch can be left out. */
  const effectByCases: Method = function* (_, asked) {
    if (2 * choicesIn(asked, true) >= allChoices) return yield* byCases(runs, asked, means);
    const found = yield* byCases(runs, asked, means, true);
    if (!found || found.trace) return found;
    const whole = yield* during(byCases(runs, asked, means), () => !goesOn());
    return whole ?? (goesOn() ? found : undefined);
  };

  const isOwn = thread === Math.min(1, threads - 1);
  const forSets = isOwn ? Number.POSITIVE_INFINITY : BDDS_ON_FIRST_THREAD;
  const all = [...demands];
  const effects = all.filter(([, { check }]) => check === "effect");
  const others = all.filter(([, { check }]) => check !== "effect");
  const inCases = ([property, asked]: (typeof all)[number], i: number): Contender<void> => ({
    task: answer(
      property,
      asked,
      asked.check === "effect" ? effectByCases : byCases,
      Number.POSITIVE_INFINITY,
    ),
    delay: i * NEXT_AFTER,
  });
  const inSets = ([property, asked]: (typeof all)[number]): Contender<void> => ({
    task: answer(property, asked, bySets, forSets),
    delay: BDDS_AFTER,
  });
  yield* race([
    ...(thread === 0 ? [...others.map(inCases), { task: race(effects.map(inCases)) }] : []),
    ...(engines.includes(BDD) && (isOwn || thread === 0) ? others.map(inSets) : []),
  ]);
}
