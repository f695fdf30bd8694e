// An answer about paths, as the fields and the files of a claim.
import type { Task } from "../../runtime/task.ts";
import { closedOn, isAccepted } from "../../search/ltl/lassos.ts";
import {
  type Answer,
  type Lasso,
  partFor,
  questionOf,
  type Ranking,
  type Winning,
} from "../../search/ltl/question.ts";
import { PeriodicStrategies } from "../../search/ltl/strategies.ts";
import { nativeSolver } from "../../solvers/smt/native.ts";
import { printConjuncts } from "../../system/print-conjuncts.ts";
import { printTrace } from "../../system/trace/complete.ts";
import { readConjuncts } from "../../trusted/checker.ts";
import type { Claims } from "../../trusted/files.ts";
import {
  drive,
  pathsToShow,
  readStrategy,
  replayFairLasso,
  wantedOf,
  withRanks,
  withRounds,
  withTableau,
} from "../../trusted/paths.ts";
import { type Invariant, not, type System, type Term } from "../../trusted/terms.ts";
import { minimize } from "../minimize/minimize.ts";
import { type ProvedInduction, proveInduction } from "./induction.ts";
import { keepingTypes, printStrategy } from "./strategy.ts";
import type { Round } from "./work.ts";

type Item = NonNullable<Claims["ltl"]>[number];

export interface PathsProof {
  readonly claim: Omit<Item, "property">;
  readonly files: ReadonlyMap<string, string>;
  /** The answer as it is claimed. Its invariants have only the lemmas besides their goals. */
  readonly answer: Answer;
}

export interface Failure {
  readonly failure: string;
}

export interface Plan {
  /** The names of the files start with it. */
  readonly prefix: string;
  /** The time at which minimization gives way. Absent to do none. */
  readonly minimizeUntil?: number;
}

/** The share of the time that is left which minimization may take, and the most in milliseconds. */
const MINIMIZING = 0.1;
const LONGEST_MINIMIZING = 1000;

export function planOf(prefix: string, { minimize, remaining }: Round): Plan {
  const time = Math.min(MINIMIZING * remaining, LONGEST_MINIMIZING);
  return { prefix, minimizeUntil: minimize ? performance.now() + time : undefined };
}

interface Proved extends ProvedInduction {
  readonly invariant: Invariant;
  readonly lemmas: Invariant;
}

/** `kept` are conjuncts that minimization must leave. */
export function* proveInvariant(
  system: System,
  found: Invariant,
  goal: Term,
  kept: readonly Term[],
  { prefix, minimizeUntil }: Plan,
): Task<Proved | Failure> {
  const invariant =
    minimizeUntil === undefined
      ? found
      : yield* minimize(system, found, [goal, ...kept], nativeSolver, minimizeUntil);
  const proved = yield* proveInduction(system, invariant, goal, prefix);
  if ("failure" in proved) return proved;
  const conjuncts = invariant.conjuncts.filter((conjunct) => conjunct !== goal);
  return { ...proved, invariant, lemmas: { k: invariant.k, conjuncts } };
}

/** That `system` has no fair path. */
export function* proveRanking(
  system: System,
  { ranks, invariant }: Ranking,
  plan: Plan,
): Task<
  | { claim: NonNullable<Item["holds"]>; files: ReadonlyMap<string, string>; ranking: Ranking }
  | Failure
> {
  const counted = withRounds(system);
  const file = `${plan.prefix}ranks.smt2`;
  const text = printConjuncts(counted.system, ranks, () => "rank");
  // A proof names terms by their place, so it must be about the terms as the checker reads them.
  const ranked = withRanks(counted, readConjuncts(counted.system, text, file, "rank"));
  const proved = yield* proveInvariant(ranked.system, invariant, ranked.falls, [], plan);
  if ("failure" in proved) return proved;
  const ranking = { ranks, invariant: proved.lemmas };
  if (ranks.length === 0)
    return { claim: { ranks: undefined, ...proved.claim }, files: proved.files, ranking };
  return {
    claim: { ranks: file, ...proved.claim },
    files: new Map([[file, text], ...proved.files]),
    ranking,
  };
}

function* proveWinning(
  system: System,
  wanted: Term,
  found: Winning,
  plan: Plan,
): Task<PathsProof | Failure> {
  const file = `${plan.prefix}strategy.smt2`;
  const text = printStrategy(system, keepingTypes(system, found.strategy));
  const driven = drive(system, readStrategy(system, text, file));
  // The goal of a slice says nothing of the types of the other variables.
  const whole = [...new Set([...found.invariant.conjuncts, driven.legal])];
  const legal = yield* proveInvariant(
    driven.system,
    { k: found.invariant.k, conjuncts: whole },
    driven.legal,
    found.assumed,
    plan,
  );
  if ("failure" in legal) return legal;
  const files = new Map([[file, text], ...legal.files]);
  const answer = { ...found, kind: "strategy" as const, invariant: legal.lemmas };
  const demands = wantedOf(system, wanted);
  if (!found.paths || demands.length === 0) {
    return { claim: { strategy: { file, ...legal.claim, paths: undefined } }, files, answer };
  }
  const stated = files.get(legal.claim.conjuncts) as string;
  const conjuncts = readConjuncts(driven.system, stated, legal.claim.conjuncts);
  const rest = pathsToShow(driven, { k: legal.claim.k, conjuncts }, demands);
  const product = withTableau(rest.system, not(rest.formula));
  const paths = yield* proveRanking(product, found.paths, {
    ...plan,
    prefix: `${plan.prefix}paths/`,
  });
  if ("failure" in paths) return paths;
  return {
    claim: { strategy: { file, ...legal.claim, paths: paths.claim } },
    files: new Map([...files, ...paths.files]),
    answer: { ...answer, paths: paths.ranking },
  };
}

/** Where a register that the formula does not rest on never repeats, a strategy follows the lasso. */
function* proveLasso(
  system: System,
  wanted: Term,
  lasso: Lasso,
  plan: Plan,
): Task<PathsProof | Failure> {
  const whole = closedOn(system, lasso);
  if (whole && isAccepted(() => replayFairLasso(system, whole.trace, whole.loop, wanted))) {
    const file = `${plan.prefix}lasso.json`;
    const files = new Map([[file, printTrace(whole.trace)]]);
    return {
      claim: { lasso: { file, loop: whole.loop } },
      files,
      answer: { kind: "lasso", ...whole },
    };
  }
  const question = questionOf(partFor(system, wanted), wanted, { newSolver: nativeSolver });
  const found = yield* new PeriodicStrategies(question).pursue(lasso);
  if (found?.kind !== "strategy") return { failure: "the lasso does not close on every register" };
  return yield* proveWinning(system, wanted, found, plan);
}

/** The answer is to whether some fair path satisfies `wanted`. It may be about a slice of `system`. */
export function* proveAnswer(
  system: System,
  wanted: Term,
  answer: Answer,
  plan: Plan,
): Task<PathsProof | Failure> {
  if (answer.kind === "lasso") return yield* proveLasso(system, wanted, answer, plan);
  if (answer.kind === "strategy") return yield* proveWinning(system, wanted, answer, plan);
  const proved = yield* proveRanking(withTableau(system, wanted), answer, plan);
  if ("failure" in proved) return proved;
  return {
    claim: { holds: proved.claim },
    files: proved.files,
    answer: { kind: "ranking", ...proved.ranking },
  };
}
