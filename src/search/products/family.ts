// All the products of a finite system at once. A feature is a variable like any other, so one fixpoint
// serves them all, and the states that fail say which products do.
import type { Task } from "../../runtime/task.ts";
import { type Edge, ONE, ZERO } from "../../solvers/bdd/core/nodes.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import { goalOf, type Question } from "../../trusted/ctl.ts";
import { withTableau } from "../../trusted/paths.ts";
import {
  type Feature,
  failing,
  halvesOf,
  NO_START,
  type ProductSet,
  questionsAbout,
} from "../../trusted/products.ts";
import {
  atomsOf,
  not,
  type Property,
  type System,
  symbol,
  type Term,
  TRUE,
  temporal,
} from "../../trusted/terms.ts";
import { askOfStart, type BddAnswer, BY_INVARIANT, edgesIn, startBits } from "../bdd/ctl/answer.ts";
import { derive } from "../bdd/ctl/derive.ts";
import { explanationOf } from "../bdd/ctl/explain.ts";
import { type Files, proveAnswers, type Room } from "../bdd/ctl/proof.ts";
import { Satisfaction } from "../bdd/ctl/satisfaction.ts";
import { choicesOf, madeBy } from "../bdd/finite/choices.ts";
import { FiniteSystem } from "../bdd/finite/finite.ts";
import { reachable } from "../bdd/finite/fixpoints.ts";
import { Path, traceOf } from "../bdd/finite/paths.ts";
import { breach, type Verdict } from "../bdd/group.ts";
import { inTurns } from "../bdd/turns.ts";
import type { Run } from "./evidence.ts";
import { complementOf, shorten } from "./shorten.ts";
import { ProductSpace } from "./space.ts";

export interface Found {
  /** Among the questions. The first is that of which products exist. */
  readonly place: number;
  readonly violating: ProductSet;
  /** For the products for which the formula holds, and for the others; where there are any. */
  readonly halves: readonly (BddAnswer | null)[];
  readonly example?: Run;
  readonly explanation?: Verdict["explanation"];
}

export class Family {
  private readonly sets: Satisfaction;
  private readonly space: ProductSpace;
  private readonly featureBits: ReadonlySet<number>;
  private existing = ONE;

  private constructor(
    private readonly subject: System,
    private readonly properties: readonly Property[],
    private readonly questions: readonly Question[],
    private readonly finite: FiniteSystem,
    features: readonly Feature[],
    private readonly certifying: boolean,
  ) {
    const { bdd, structure } = finite;
    const digitsOf = ({ variable }: Feature) => ({
      bits: finite.bitsOf([variable]),
      offset: structure.ranges.get(variable)?.low ?? 0n,
    });
    this.sets = new Satisfaction(finite);
    this.space = new ProductSpace(bdd, new Map(features.map((each) => [each, digitsOf(each)])));
    this.featureBits = new Set(finite.bitsOf(features.map(({ variable }) => variable)));
  }

  /** The properties are invariants and formulas of CTL, or one formula of LTL. */
  static *encode(
    subject: System,
    features: readonly Feature[],
    properties: readonly Property[],
    newSolver: SolverFactory,
    certifying: boolean,
  ): Task<Family> {
    const { system, questions } = questionsAbout(subject, features, properties);
    const atoms = questions.flatMap((question) =>
      question.logic === "ctl" ? atomsOf([question.formula]) : breach(system, question),
    );
    const finite = yield* FiniteSystem.encode(system, atoms, newSolver);
    const all = [NO_START, ...properties];
    const family = new Family(subject, all, questions, finite, features, certifying);
    finite.narrowTo(yield* reachable(finite, finite.initial));
    family.existing = finite.bdd.pin(yield* family.productsIn(finite.initial));
    return family;
  }

  private productsIn(states: Edge): Task<Edge> {
    const { bdd, bits } = this.finite;
    const rest = [...bits.keys()].filter((bit) => !this.featureBits.has(bit));
    return bdd.run(() => bdd.exists(states, bdd.cube(rest)));
  }

  private both(a: Edge, b: Edge): Task<Edge> {
    return this.finite.bdd.run(() => this.finite.bdd.and(a, b));
  }

  /** Answers the questions at those of the places that are still open when their turn comes. */
  decide(
    places: readonly number[],
    tell: (found: Found) => void,
    isOpen = (_place: number) => true,
  ): Task {
    const work = function* (this: Family, place: number): Task {
      if (isOpen(place)) tell(yield* this.answer(place));
    };
    return inTurns(this.finite.bdd, places, work.bind(this), () => this.sets.forget());
  }

  /** The goal of a state from which some run breaks an invariant. */
  private *breakable(place: number, bad: Edge): Task<Term> {
    const { finite } = this;
    const target = symbol(`%bad${place}`, "Bool");
    finite.define(target, yield* finite.statesOf(bad));
    return temporal("E", temporal("U", TRUE, target));
  }

  private *answer(place: number): Task<Found> {
    const { finite, sets, space } = this;
    const { bdd, structure } = finite;
    const [question, property] = [this.questions[place], this.properties[place]];
    const isInvariant = question.logic === "invariant";
    const bad = isInvariant
      ? yield* this.both(finite.atom(breach(structure.system, question)), finite.care)
      : ZERO;
    const goal = isInvariant ? yield* this.breakable(place, bad) : goalOf(question.formula, false);
    const hullOf = (states: Edge): Task<Edge> => this.productsIn(states);
    if (isInvariant) yield* sets.cutShort(goal, undefined, hullOf);
    else yield* askOfStart(sets, question.formula, hullOf);
    const starts = yield* this.both(finite.start, yield* sets.of(goal));
    const broken = yield* this.productsIn(starts);
    const care = property === NO_START ? yield* bdd.run(() => space.all()) : this.existing;
    const set = yield* shorten(space, broken, care);
    const violating = property.kind === "reachable" ? complementOf(set) : set;

    const halves: (BddAnswer | null)[] = [null, null];
    if (this.certifying && bdd.and(care, broken ^ 1) !== ZERO) {
      halves[0] = isInvariant ? BY_INVARIANT : yield* this.holding(question.formula, broken);
    }
    if (this.certifying && broken !== ZERO) halves[1] = yield* this.breaking(goal, starts, bad);
    for (const edge of halves.flatMap((half) => (half ? edgesIn(half) : []))) bdd.pin(edge);
    const found = { place, violating, halves };
    if (broken === ZERO || property.name === "") return found;
    if (property.kind === "ctl") {
      const explanation = explanationOf(
        sets,
        this.subject,
        question.formula,
        bdd.pick(starts),
        false,
      );
      return { ...found, explanation: yield* explanation };
    }
    return { ...found, example: yield* this.example(property, goal, starts, bad) };
  }

  private *holding(formula: Term, broken: Edge): Task<BddAnswer> {
    const need = yield* this.both(this.finite.initial, broken ^ 1);
    return { holds: true, start: [], parts: yield* derive(this.sets, goalOf(formula, true), need) };
  }

  /** One of `starts` for each product, and the sets that show the goal there. */
  private *breaking(goal: Term, starts: Edge, bad: Edge): Task<BddAnswer> {
    const { finite, featureBits } = this;
    const { bdd } = finite;
    const chosen = startBits(finite).filter((bit) => !featureBits.has(bit));
    const fixed = finite.current.filter((bit) => !featureBits.has(bit) && !chosen.includes(bit));
    const relation = yield* bdd.run(() => bdd.exists(starts, bdd.cube(fixed)));
    const start = yield* choicesOf(bdd, relation, chosen);
    const need = yield* finite.statesOf(yield* bdd.run(() => madeBy(bdd, start, starts)));
    const parts = yield* derive(this.sets, goal, need);
    if (bad === ZERO) return { holds: false, start, parts };
    const states = yield* finite.statesOf(bad);
    const set = yield* bdd.run(() => bdd.simplify(states, finite.care));
    const end = { set, choices: yield* choicesOf(bdd, bad, finite.free), rings: [], justice: [] };
    return { holds: false, start, parts: [...parts, [end]] };
  }

  /** A shortest trace of any product, or a lasso. */
  private *example(property: Property, goal: Term, starts: Edge, bad: Edge): Task<Run> {
    const { finite, sets, subject } = this;
    const { bdd } = finite;
    if (property.kind === "ltl") {
      const path = new Path(finite, bdd.pick(starts));
      yield* path.circle((yield* sets.always(finite.care)).set);
      const product = withTableau(subject, not(property.formula as Term));
      return { set: false, trace: traceOf(finite, product, path.steps), loop: path.loop };
    }
    const rings = yield* sets.ringsOf(goal);
    const first = rings.find((ring) => bdd.and(ring, finite.initial) !== ZERO) as Edge;
    const path = new Path(finite, bdd.pick(bdd.and(first, finite.initial)));
    yield* path.descend(rings);
    const last = bdd.pick(bdd.and(bad, finite.stateAt(path.end)));
    return { set: false, trace: traceOf(finite, subject, [...path.steps, last]) };
  }

  /** `found` must have the answer on which products exist. */
  *prove(found: readonly Found[], room: Room): Task<Files> {
    const byPlace = new Map(found.map((each) => [each.place, each]));
    const line = { features: this.space.features, existing: (byPlace.get(0) as Found).violating };
    const questions = this.questions.flatMap((question, place) => {
      const { violating = false } = byPlace.get(place) ?? {};
      return halvesOf(line, question, failing(this.properties[place], violating));
    });
    const answers = this.questions.flatMap(
      (_, place) => byPlace.get(place)?.halves ?? [null, null],
    );
    const files = yield* proveAnswers(this.finite, questions, { answers }, room);
    for (const answer of answers.slice(2)) if (answer) this.finite.bdd.unpin(edgesIn(answer));
    return files;
  }
}
