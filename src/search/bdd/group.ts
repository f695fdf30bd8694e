// The verdicts of some properties that share one encoding, and one set of reachable states.
import type { Task } from "../../runtime/task.ts";
import { GivesWay } from "../../solvers/bdd/core/bdd.ts";
import { type Edge, ZERO } from "../../solvers/bdd/core/nodes.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import { type Question, questionsOf } from "../../trusted/ctl.ts";
import { hasStateInit, withTableau } from "../../trusted/paths.ts";
import {
  and,
  atomsOf,
  FALSE,
  not,
  type System,
  type Term,
  type Trace,
} from "../../trusted/terms.ts";
import { answerFor, type BddAnswer, BY_INVARIANT, edgesIn, failingStart } from "./ctl/answer.ts";
import { type Explanation, explanationOf } from "./ctl/explain.ts";
import { Satisfaction } from "./ctl/satisfaction.ts";
import { FiniteSystem, type Point } from "./finite/finite.ts";
import { reachable, ringsTo } from "./finite/fixpoints.ts";
import { Path, traceOf } from "./finite/paths.ts";
import { inTurns } from "./turns.ts";

/** A verdict that sets show. It has no answer where no certificate is wanted. */
export interface Verdict {
  readonly property: number;
  readonly holds: boolean;
  readonly answer?: BddAnswer;
  readonly explanation?: Explanation & { readonly formula: Term };
}

export interface Listener {
  readonly certifying: boolean;
  isOpen(property: number): boolean;
  /** By a shortest trace, or for LTL by a lasso. */
  broken(property: number, trace: Trace, loop?: number): void;
  settled(verdict: Verdict): void;
}

export function breach({ assumptions }: System, { formula }: Question): Term {
  return and([...assumptions.map(({ term }) => term), not(formula)]);
}

export class Group {
  /** The answer to whether no path is fair, once some formula of CTL holds. */
  vacuity: BddAnswer | undefined;
  isVacuous = false;
  private readonly sets: Satisfaction;

  private constructor(
    private readonly subject: System,
    readonly finite: FiniteSystem,
    /** By property. */
    readonly questions: ReadonlyMap<number, Question>,
    private readonly listener: Listener,
  ) {
    this.sets = new Satisfaction(finite);
  }

  /** The properties are invariants and formulas of CTL, or one formula of LTL. */
  static *encode(
    subject: System,
    properties: readonly number[],
    newSolver: SolverFactory,
    listener: Listener,
  ): Task<Group> {
    const own = properties.map((i) => subject.properties[i]);
    const { system, questions } = questionsOf(subject, own);
    if (!hasStateInit(system) && own.some(({ kind }) => kind !== "ctl")) {
      throw new GivesWay("the initial condition mentions an input");
    }
    const atoms = questions.flatMap((question) =>
      question.logic === "ctl" ? atomsOf([question.formula]) : breach(system, question),
    );
    const finite = yield* FiniteSystem.encode(system, atoms, newSolver);
    const byProperty = new Map(properties.map((property, i) => [property, questions[i]]));
    return new Group(subject, finite, byProperty, listener);
  }

  *decide(): Task {
    const { finite, listener, sets } = this;
    const all = [...this.questions];
    const invariants = all.filter(([, { logic }]) => logic === "invariant").map(([i]) => i);
    const isWanted = (): boolean => all.some(([property]) => listener.isOpen(property));
    const visit = function* (this: Group, layer: Edge, reached: Edge): Task<boolean> {
      for (const property of invariants.filter(listener.isOpen)) {
        yield* finite.bdd.scoped(this.tryToBreak(property, layer, reached));
      }
      return !isWanted();
    };
    const reached = yield* reachable(finite, finite.initial, undefined, visit.bind(this));
    if (!isWanted()) return;
    finite.narrowTo(reached);
    for (const property of invariants.filter(listener.isOpen)) {
      listener.settled({ property, holds: true, answer: BY_INVARIANT });
    }
    const temporal = all.filter(([, { logic }]) => logic !== "invariant").map(([i]) => i);
    yield* inTurns(
      finite.bdd,
      temporal,
      (property) => this.temporal(property),
      () => sets.forget(),
    );
  }

  private *temporal(property: number): Task {
    if (!this.listener.isOpen(property)) return;
    if (this.subject.properties[property].kind === "ltl") yield* this.linear(property);
    else yield* this.branching(property, (this.questions.get(property) as Question).formula);
  }

  /** `layer` has the states at one distance from the start, and no nearer state breaks the property. */
  private *tryToBreak(property: number, layer: Edge, reached: Edge): Task {
    const { finite } = this;
    const { bdd, initial, structure } = finite;
    const bad = finite.atom(breach(structure.system, this.questions.get(property) as Question));
    const breaking = yield* bdd.run(() => bdd.and(layer, bad));
    if (breaking === ZERO) return;
    const last = bdd.pick(breaking);
    const isInitial = (ring: Edge): boolean => bdd.and(ring, initial) !== ZERO;
    const rings = yield* ringsTo(finite, reached, finite.stateAt(last), isInitial);
    const path = new Path(finite, bdd.pick(bdd.and(rings.at(-1) as Edge, initial)));
    yield* path.descend(rings);
    this.listener.broken(property, traceOf(finite, this.subject, [...path.steps, last]));
  }

  private *pinned(formula: Term, failing?: Point): Task<BddAnswer | undefined> {
    if (!this.listener.certifying) return undefined;
    const answer = yield* answerFor(this.sets, formula, failing);
    for (const edge of edgesIn(answer)) this.finite.bdd.pin(edge);
    return answer;
  }

  /** The system is the product with the property's tableau. */
  private *linear(property: number): Task {
    const { finite, listener, sets, subject } = this;
    const start = yield* failingStart(sets, FALSE);
    if (!start) {
      listener.settled({ property, holds: true, answer: yield* this.pinned(FALSE) });
      return;
    }
    const path = new Path(finite, start);
    yield* path.circle((yield* sets.always(finite.care)).set);
    const product = withTableau(subject, not(subject.properties[property].formula as Term));
    listener.broken(property, traceOf(finite, product, path.steps), path.loop);
  }

  private *branching(property: number, formula: Term): Task {
    const { sets } = this;
    const failing = yield* failingStart(sets, formula);
    const answer = yield* this.pinned(formula, failing);
    const start = failing ?? (yield* failingStart(sets, FALSE));
    this.isVacuous = !start;
    if (!failing) this.vacuity ??= yield* this.pinned(FALSE, start);
    const explanation =
      start && (yield* explanationOf(sets, this.subject, formula, start, !failing));
    this.listener.settled({ property, holds: !failing, answer, explanation });
  }
}
