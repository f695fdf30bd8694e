// Paths on which no state need repeat. A strategy is guessed, proved legal, and then its paths are
// proved to satisfy what is wanted.
import { during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { comparisonTerm } from "../../solvers/smt/arithmetic/form.ts";
import { stepsOf } from "../../system/trace/complete.ts";
import { type Driven, drive, holdsOnLasso, pathsToShow, wantedOf } from "../../trusted/paths.ts";
import {
  atomsOf,
  equal,
  implies,
  integer,
  not,
  type System,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";
import { itself } from "../common/linear.ts";
import { stateAtoms } from "../common/vocabulary.ts";
import { sampleOf } from "../strategy/sample.ts";
import { synthesize } from "../strategy/synthesis.ts";
import { approaching, unboundedIn } from "./closing.ts";
import { columnsAlong, demandsOf, lassoIn, upTo } from "./lassos.ts";
import { Legality } from "./legality.ts";
import { boundedLoops } from "./loops.ts";
import { atOneOf, imitating, PLACE, placesOf } from "./periodic.ts";
import {
  type Answer,
  type Lasso,
  type Question,
  questionOf,
  type Ranking,
  type Winning,
} from "./question.ts";
import { learnedRanks } from "./ranks.ts";
import { boundedRounds } from "./rounds.ts";
import { scheduledRanking } from "./scheduled.ts";

/** Milliseconds for the first proof that a path gets past a distant threshold. */
const FIRST_PATIENCE = 1500;

function* noPath(inner: Question): Task<Ranking | undefined> {
  const rounds = boundedRounds(inner, function* (run) {
    yield;
    return lassoIn(inner.product, run) && ("refuted" as const);
  });
  const mayGrow = unboundedIn(inner.product).some((variable) => variable !== PLACE);
  const outcome = yield* race([
    { task: rounds, weight: mayGrow ? 0.25 : 2 },
    { task: learnedRanks(inner), delay: 50 },
  ]);
  return outcome === "refuted" ? undefined : outcome;
}

/** The place alone says which atoms hold, so the other registers may as well be inputs. */
function placesOnly(system: System): System {
  const others = system.registers.flatMap(({ variable }) => (variable === PLACE ? [] : variable));
  const registers = system.registers.filter(({ variable }) => variable === PLACE);
  return {
    ...system,
    inputs: [...system.inputs, ...others],
    registers,
    init: equal(PLACE, integer(0)),
    properties: [],
    streams: [],
  };
}

export class PeriodicStrategies {
  private readonly legality: Legality;

  constructor(private readonly question: Question) {
    this.legality = new Legality(question);
  }

  /** The candidate's last step leads to a state that is only like the one at `loop`. */
  *pursue(candidate: Lasso): Task<Answer | undefined> {
    const { system, wanted } = this.question;
    const { root, atoms } = demandsOf(this.question);
    const { trace, loop } = candidate;
    if (!holdsOnLasso(root, columnsAlong(system, trace, atoms), trace.steps - loop))
      return undefined;
    const columns = columnsAlong(system, trace, atomsOf(wantedOf(system, wanted)));
    const guards = stateAtoms(system).map((atom) => comparisonTerm(atom, itself));
    for (const kept of [[], guards]) {
      const strategy = yield* imitating(system, candidate, [...columns.keys(), ...kept]);
      const driven = strategy && this.legality.drive(strategy);
      const answer = driven && (yield* this.prove(driven, candidate, columns));
      if (answer) return answer;
    }
    return undefined;
  }

  /** At each place the atoms are to have the values that they have in the candidate. */
  private *prove(
    driven: Driven,
    candidate: Lasso,
    atoms: ReadonlyMap<Term, boolean[]>,
  ): Task<Answer | undefined> {
    const { question } = this;
    const { trace, loop } = candidate;
    const schedule = [...atoms].flatMap(([atom, column]) =>
      [...placesOf(column.entries())].map(([holds, places]) =>
        implies(atOneOf(places), driven.carry(holds ? atom : not(atom))),
      ),
    );
    const assumed = [atOneOf(upTo(trace.steps)), ...schedule];
    const legal = yield* this.legality.prove(driven, candidate, assumed);
    if (!legal) return undefined;
    const { invariant, run, sample } = legal;
    const found = { kind: "strategy", strategy: driven.strategy, invariant, sample } as const;
    const wanted = wantedOf(question.system, question.wanted);
    if (wanted.length === 0) return { ...found, assumed: [] };
    const rest = pathsToShow(driven, { k: 1, conjuncts: assumed }, wanted);
    const inner = questionOf(placesOnly(rest.system), not(rest.formula), question);
    const columnsOf = (terms: readonly Term[]) =>
      columnsAlong(driven.system, stepsOf(run, upTo(trace.steps)), terms);
    const paths =
      scheduledRanking(inner, { columnsOf, places: trace.steps, loop }) ?? (yield* noPath(inner));
    return paths && { ...found, assumed, paths };
  }
}

/** The answer, if all the paths of a legal strategy are fair and satisfy what is wanted. */
function* winning(
  question: Question,
  driven: Driven,
  { invariant, sample }: Pick<Winning, "invariant" | "sample">,
): Task<Answer | undefined> {
  const rest = pathsToShow(driven, invariant, wantedOf(question.system, question.wanted));
  const paths = yield* noPath(questionOf(rest.system, not(rest.formula), question));
  const { strategy } = driven;
  const assumed = invariant.conjuncts;
  return paths && { kind: "strategy", strategy, invariant, assumed, paths, sample };
}

/**
 * Where the formula fails only once a number has passed a distant threshold, no short run shows it.
 * So this repeats any fair loop that brings a number nearer to one, and leaves the rest to a rank.
 */
export function distantStrategies(question: Question): Task<Answer | undefined> {
  const { system, product } = question;
  const legality = new Legality(question);
  const fair = questionOf(system, TRUE, question);
  let patience = FIRST_PATIENCE;
  return boundedLoops(fair, approaching(fair.product, product), function* (candidate) {
    const { justice = [], compassion = [] } = system.fairness ?? {};
    const strategy = yield* imitating(system, candidate, [...justice, ...compassion.flat()]);
    const driven = strategy && legality.drive(strategy);
    const legal = driven && (yield* legality.prove(driven, candidate, []));
    if (!legal) return undefined;
    const answer = yield* during(winning(question, driven, legal), (used) => used < patience);
    patience *= 1.5;
    return answer;
  });
}

/** Where the system leaves little choice, any legal strategy may do, though its path has no period. */
export function* anyStrategy(question: Question): Task<Answer | undefined> {
  const { system, newSolver } = question;
  const found = yield* synthesize({ ...system, fairness: undefined, properties: [] }, newSolver);
  if (!found || "deadEnd" in found) return undefined;
  const { strategy, invariant } = found;
  const driven = drive(system, strategy);
  const sample = { trace: sampleOf(system, strategy, driven.system) };
  return yield* winning(question, driven, { invariant, sample });
}
