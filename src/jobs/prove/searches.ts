// The searches that a system's kinds of property need. The engines and the search by parts are
// always loaded, and each other only then.
import { referenceOf, type Subject } from "../../certify/common/subject.ts";
import { sourceOf } from "../../languages/common/source.ts";
import { languageOf } from "../../languages/read.ts";
import { type Contender, during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import type { Board } from "../../search/common/engine.ts";
import type { ThreadBoard } from "../../search/common/thread-board.ts";
import { BDD, ENGINE_NAMES, THREADS_WITH_ROLES } from "../../search/names.ts";
import { planParts, searchParts } from "../../search/parts/parts.ts";
import { search } from "../../search/search.ts";
import { readsAtMovingIndex } from "../../system/arrays.ts";
import { infiniteVariable } from "../../system/finite.ts";
import type { Share } from "./threads/messages.ts";

type Search = (board: Board) => Contender<void>;

/** Milliseconds. The first thread may be replaced at any time, so long work on BDDs is the second's. */
const BDDS_ON_FIRST_THREAD = 600;
/** Lemmas say more to a reader than a set of states, so the engines that find them start first. */
const BDDS_AFTER = 300;
/** The other engines settle only some formulas of CTL, and BDDs most of those sooner. */
const CTL_WEIGHT = 4;
const LINEAR_FORMS_AFTER = 50;
/** Most models are settled whole by then. */
const PARTS_AFTER = 50;
const PARTS_WEIGHT = 4;
const CONES_WEIGHT = 2;
const CONES_AFTER = 100;
/** Where the author gave contracts, a proof that follows them says the most, so it has a head start. */
const CONTRACTS_WEIGHT = 4;
const CONTRACTS_BEFORE = 150;

function isAlone({ engines = ENGINE_NAMES }: Share): boolean {
  return engines.every((name) => name === BDD);
}

function hasCtl({ system }: Subject): boolean {
  return system.properties.some(({ kind }) => kind === "ctl");
}

async function withGuesses({ system }: Subject, share: Share): Promise<Search | undefined> {
  if (isAlone(share) || !readsAtMovingIndex(system)) return undefined;
  const { searchWithGuesses } = await import("../../search/prophecy/prophecy.ts");
  return (board) => ({ task: searchWithGuesses(board, share) });
}

async function byContracts(subject: Subject, share: Share): Promise<Search | undefined> {
  const { models, translated, plan, inspection } = subject;
  const [model] = models;
  const { contracts } = languageOf(model);
  const isPlain = translated && !plan && !inspection && model.bound === undefined;
  if (!contracts || !isPlain || share.thread > 0 || isAlone(share)) return undefined;
  const texts = [model.text, ...model.includes.values()];
  if (!texts.some((text) => contracts.pattern.test(text))) return undefined;
  const hierarchyOf = await contracts.hierarchy();
  const { searchByContracts } = await import("../../search/contracts/contracts.ts");
  return (board) => ({
    task: searchByContracts(board, share, () => hierarchyOf(sourceOf(model))),
    weight: CONTRACTS_WEIGHT,
    delay: -CONTRACTS_BEFORE,
  });
}

/** They are the last thread's work; or, of more than four, that of all from the fourth on. */
async function onCones({ system }: Subject, share: Share): Promise<Search | undefined> {
  const { engines, thread, threads } = share;
  const first = Math.min(threads, THREADS_WITH_ROLES) - 1;
  const isWanted = !system.bare && system.properties.length > 1 && thread >= first;
  if (!isWanted || isAlone(share)) return undefined;
  const { searchCones } = await import("../../search/cones/cones.ts");
  const portion = { engines, index: thread - first, count: threads - first };
  return (board) => ({
    task: searchCones(board, portion),
    weight: CONES_WEIGHT,
    delay: thread > 0 ? 0 : CONES_AFTER,
  });
}

async function onPaths(subject: Subject, share: Share): Promise<Search | undefined> {
  if (isAlone(share) || !subject.system.properties.some(({ formula }) => formula)) return undefined;
  const { searchLtl } = await import("../../search/ltl/ltl.ts");
  const delay = hasCtl(subject) ? LINEAR_FORMS_AFTER : 0;
  return (board) => ({ task: searchLtl(board, share), delay });
}

async function byBdds(subject: Subject, share: Share): Promise<Search | undefined> {
  const { engines = ENGINE_NAMES, thread, threads, certifying = true } = share;
  const [alone, isBranching] = [isAlone(share), hasCtl(subject)];
  const isOwn = thread === Math.min(1, threads - 1);
  const isBrief = !isOwn && thread === 0 && (isBranching || alone);
  if (!engines.includes(BDD) || !(isOwn || isBrief) || subject.plan) return undefined;
  if (!isBranching && !alone && infiniteVariable(subject.system)) return undefined;
  const { searchByBdds } = await import("../../search/bdd/bdd.ts");
  const { system: reference } = await referenceOf(subject, []);
  return (board) => {
    const task = searchByBdds(board, { reference, certifying, alone });
    return {
      task: isBrief ? during(task, (used) => used < BDDS_ON_FIRST_THREAD) : task,
      weight: isBranching ? CTL_WEIGHT : 1,
      delay: isBranching || thread > 0 ? 0 : BDDS_AFTER,
    };
  };
}

async function byParts({ system }: Subject, share: Share): Promise<Search | undefined> {
  if (isAlone(share)) return undefined;
  function* searchIfSplit(board: Board): Task {
    const plan = planParts(system);
    if (plan) yield* searchParts(board, plan, share);
  }
  return (board) => ({ task: searchIfSplit(board), weight: PARTS_WEIGHT, delay: PARTS_AFTER });
}

async function ofFutures({ inspection }: Subject, share: Share): Promise<Search | undefined> {
  if (!inspection) return undefined;
  const { searchFutures } = await import("../../search/futures/futures.ts");
  return (board) => ({ task: searchFutures(board, inspection, share), weight: 2 });
}

async function ofConstraints(
  { inspection, by }: Subject,
  share: Share,
): Promise<Search | undefined> {
  if (!inspection || !by || share.thread !== Math.min(1, share.threads - 1)) return undefined;
  const { searchConstraints } = await import("../../search/constraints/constraints.ts");
  return (board) => ({ task: searchConstraints(board, inspection, by) });
}

/** No other search runs beside this one, since a verdict alone does not name the products. */
async function ofProducts(subject: Subject, share: Share): Promise<(board: Board) => Task> {
  const { engines = ENGINE_NAMES, thread, threads, certifying = true } = share;
  const { searchProducts } = await import("../../search/products/products.ts");
  const isOwn = thread === Math.min(1, threads - 1);
  return function* (board) {
    const task = searchProducts(board, { reference: subject.whole, certifying, engines });
    if (isOwn) yield* task;
    else if (thread === 0) yield* during(task, (used) => used < BDDS_ON_FIRST_THREAD);
  };
}

async function withNoBound(subject: Subject, share: Share): Promise<(board: Board) => Task> {
  const more = await Promise.all(
    [byContracts, withGuesses, onCones, onPaths, byBdds, byParts, ofFutures, ofConstraints].map(
      (load) => load(subject, share),
    ),
  );
  return function* (board) {
    const others = more.flatMap((each) => each?.(board) ?? []);
    if (others.length === 0) yield* search(board, share);
    else yield* race([{ task: search(board, share) }, ...others]);
  };
}

/** One thread's share of them all. */
export async function searchesFor(
  subject: Subject,
  share: Share,
): Promise<(board: ThreadBoard) => Task> {
  const { refinement } = subject;
  if (refinement) {
    const { searchRefinement } = await import("../../search/refinement/refinement.ts");
    return (board) => searchRefinement(board, refinement, share);
  }
  const { products, bound: steps } = subject.models[0];
  if (products) return ofProducts(subject, share);
  if (steps === undefined) return withNoBound(subject, share);
  const { searchWithin } = await import("../../search/bounded/bounded.ts");
  const { system: reference } = await referenceOf(subject, []);
  const unbounded = await withNoBound(subject, { ...share, thread: 0, threads: 1 });
  return (board) => searchWithin(board, { reference, steps, unbounded }, share);
}
