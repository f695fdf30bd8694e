// Paths on which no state need repeat. A strategy is guessed, proved legal, and then its paths are
// proved to satisfy what is wanted.
import { during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { comparisonTerm } from "../../solvers/smt/arithmetic/form.ts";
import { stepsOf, valuesAlong } from "../../system/trace/complete.ts";
import {
  drive,
  holdsOnLasso,
  pathsToShow,
  type Strategy,
  wantedOf,
} from "../../trusted/checker.ts";
import {
  and,
  atomsOf,
  equal,
  implies,
  integer,
  not,
  type System,
  type Term,
} from "../../trusted/terms.ts";
import { inductiveSubset } from "../common/induction.ts";
import { itself } from "../common/linear.ts";
import { stateAtoms } from "../common/vocabulary.ts";
import { settle } from "../settle.ts";
import { runOf, sampleOf } from "../strategy/sample.ts";
import { synthesize, undriven } from "../strategy/synthesis.ts";
import { columnsAlong, demandsOf, isAccepted, lassoIn, upTo } from "./lassos.ts";
import { atOneOf, imitating, PLACE, placesOf } from "./periodic.ts";
import {
  type Answer,
  asking,
  type Lasso,
  type Question,
  questionOf,
  type Ranking,
} from "./question.ts";
import { learnedRanks } from "./ranks.ts";
import { boundedRounds } from "./rounds.ts";
import { scheduledRanking } from "./scheduled.ts";
import { trendsOf } from "./trends.ts";

/** Turns of a loop that must be legal before any proof is tried. */
const TURNS = 8;
/** Milliseconds for the first proof of legality that the trends alone do not give. */
const FIRST_PATIENCE = 300;

function* noPath(inner: Question): Task<Ranking | undefined> {
  const rounds = boundedRounds(inner, function* (run) {
    yield;
    return lassoIn(inner.product, run) && ("refuted" as const);
  });
  const outcome = yield* race([
    { task: rounds, weight: 2 },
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
  private patience = FIRST_PATIENCE;
  private readonly tried = new Set<string>();

  constructor(private readonly question: Question) {}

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
      const answer = strategy && (yield* this.prove(strategy, candidate, columns));
      if (answer) return answer;
    }
    return undefined;
  }

  private *prove(
    strategy: Strategy,
    { trace, loop }: Lasso,
    atoms: ReadonlyMap<Term, boolean[]>,
  ): Task<Answer | undefined> {
    const { question } = this;
    const { system, newSolver, engines } = question;
    const key = Object.values(strategy)
      .map((table) => [...table.values()].map(({ id }) => id))
      .join(" ");
    // A choice may rest on another through a term that is not linear.
    if (this.tried.has(key) || !isAccepted(() => drive(system, strategy))) return undefined;
    this.tried.add(key);
    const driven = drive(system, strategy);
    const schedule = [...atoms].flatMap(([atom, column]) =>
      [...placesOf(column.entries())].map(([holds, places]) =>
        implies(atOneOf(places), driven.carry(holds ? atom : not(atom))),
      ),
    );
    const assumed = [atOneOf(upTo(trace.steps)), ...schedule];
    const goals = [driven.legal, ...assumed];

    let run = runOf(strategy, driven.system, trace.steps + TURNS * (trace.steps - loop));
    const registers = system.registers.map(({ variable }) => variable);
    const rows = valuesAlong(driven.system, run, [and(goals), ...registers]);
    const tooLarge = rows.findIndex((row) => row.includes(undefined));
    if (rows.some(([holds]) => holds === false)) return undefined;
    if (tooLarge >= 0 && tooLarge <= 2 * trace.steps - loop) return undefined;
    if (tooLarge >= 0) run = stepsOf(run, upTo(tooLarge));
    yield;

    const trends = trendsOf(system, driven.system, run, loop, trace.steps);
    const known = yield* inductiveSubset(driven.system, [...trends, ...goals], newSolver);
    let invariant = { k: 1, conjuncts: known };
    if (!goals.every((goal) => known.includes(goal))) {
      const search = settle(asking(driven.system, and(goals)), newSolver, {
        engines,
        known,
        anyTrace: true,
      });
      const outcome = yield* during(search, (used) => used < this.patience);
      if (!outcome) this.patience *= 1.5;
      if (!outcome || "steps" in outcome) return undefined;
      invariant = { k: outcome.k, conjuncts: [...outcome.conjuncts, ...goals] };
    }

    const shown = stepsOf(run, upTo(Math.min(run.steps, 2 * trace.steps - loop)));
    const sample = {
      trace: undriven(system, strategy, driven.system, shown)[0],
      repeats: { from: loop, period: trace.steps - loop },
    };
    const wanted = wantedOf(system, question.wanted);
    if (wanted.length === 0) return { kind: "strategy", strategy, invariant, assumed: [], sample };
    const rest = pathsToShow(driven, { k: 1, conjuncts: assumed }, wanted);
    const inner = questionOf(placesOnly(rest.system), not(rest.formula), question);
    const columnsOf = (terms: readonly Term[]) =>
      columnsAlong(driven.system, stepsOf(run, upTo(trace.steps)), terms);
    const paths =
      scheduledRanking(inner, { columnsOf, places: trace.steps, loop }) ?? (yield* noPath(inner));
    return paths && { kind: "strategy", strategy, invariant, assumed, paths, sample };
  }
}

/** Where the system leaves little choice, any legal strategy may do, though its path has no period. */
export function* anyStrategy(question: Question): Task<Answer | undefined> {
  const { system, newSolver } = question;
  const found = yield* synthesize({ ...system, fairness: undefined, properties: [] }, newSolver);
  if (!found || "deadEnd" in found) return undefined;
  const { strategy, invariant } = found;
  const driven = drive(system, strategy);
  const rest = pathsToShow(driven, invariant, wantedOf(system, question.wanted));
  const paths = yield* noPath(questionOf(rest.system, not(rest.formula), question));
  const trace = sampleOf(system, strategy, driven.system);
  return (
    paths && {
      kind: "strategy",
      strategy,
      invariant,
      assumed: invariant.conjuncts,
      paths,
      sample: { trace },
    }
  );
}
