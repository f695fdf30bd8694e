// Refutes a disjunction of conjunctions by BDDs, with a proof. Each conjunction is a set of states,
// then further conditions, and last a negated goal: so it is refuted by an image.
import type { Task } from "../../../runtime/task.ts";
import { and, subterms, type Term } from "../../../trusted/terms.ts";
import { definitionFact, derived, type Fact, hypothesis, negation } from "../../smt/facts/facts.ts";
import { Bdd } from "../core/bdd.ts";
import { type Edge, ONE, ZERO } from "../core/nodes.ts";
import { clustersOf, scheduleOf } from "../core/partition.ts";
import { conjunctsOf, type Encoding, Translator } from "../terms/translator.ts";
import { Connectives } from "./connectives.ts";
import { Lemmas } from "./lemmas.ts";
import { type Clause, Log } from "./log.ts";

/** The bits are in their order, from the top. */
export interface Layout extends Encoding {
  /** The bits of the state before a step, and after it. */
  readonly current: ReadonlySet<number>;
  readonly primed: ReadonlySet<number>;
  /** The one condition that is too large for one BDD, and is kept in clusters. */
  readonly step: Term;
}

/** A part of a conjunction, as one term. */
interface Factor {
  readonly term: Term;
  readonly edge: Edge;
  readonly support: ReadonlySet<number>;
}

function conjunctionsIn(formula: Term): Term[] {
  return subterms([formula], ({ op, args }) => (op === "and" ? args : [])).filter(
    ({ op }) => op === "and",
  );
}

/** Proves each conjunct of the first hypothesis when it is asked for. */
function conjunctFacts(first: Term): (conjunct: Term) => Fact {
  const whole = hypothesis(first, 0);
  const facts = new Map(
    first.args.map((arg, i) => [arg, derived([arg], () => [whole, definitionFact(first, i)])]),
  );
  return (conjunct) => facts.get(conjunct) as Fact;
}

class Refuter {
  readonly bdd: Bdd;
  private readonly translator: Translator;
  private readonly lemmas: Lemmas;
  private readonly connectives: Connectives;
  private readonly factors = new Map<Term, readonly Factor[]>();
  private readonly wholes = new Map<Term, readonly Factor[]>();
  private readonly entailed = new Map<Factor, Clause>();
  private readonly reached = new Map<Term, Clause>();

  constructor(
    readonly log: Log,
    fits: Term,
    private readonly layout: Layout,
  ) {
    this.bdd = new Bdd([[...layout.bits.keys()]], { fixed: true });
    this.translator = new Translator(this.bdd, layout, conjunctFacts(fits));
    this.lemmas = new Lemmas(this.bdd, layout.bits, log);
    this.connectives = new Connectives(this.bdd, this.translator, this.lemmas, log);
  }

  *refute(conjunction: Term): Task<Clause> {
    const { bdd, lemmas, log } = this;
    const goal = negation(conjunction.args.at(-1) as Term);
    const goals = (yield* this.split(goal)).filter(({ edge }) => edge !== ONE);
    const factors: { of: Term; factor: Factor }[] = [];
    for (const of of conjunction.args.slice(0, -1)) {
      if (goals.length === 0 || factors.some(({ factor }) => factor.edge === ZERO)) break;
      const some = of === this.layout.step ? yield* this.split(of) : yield* this.whole(of);
      for (const factor of some) if (factor.edge !== ONE) factors.push({ of, factor });
    }
    const wanted = new Set(goals.flatMap(({ support }) => [...support]));
    const bound = [...this.layout.bits.keys()].filter((variable) => !wanted.has(variable));
    const supports = factors.map(({ factor }) => factor.support);
    const cubes = factors.length > 0 ? scheduleOf(bdd, supports, bound) : [];

    const clauses: (Clause | undefined)[] = conjunction.args.map((_, i) =>
      log.definition(conjunction, i),
    );
    let image = ONE;
    for (const [i, { of, factor }] of factors.entries()) {
      if (image === ZERO) break;
      const before = image;
      image = yield* bdd.run(() => {
        const after = bdd.andExists(before, factor.edge, cubes[i]);
        clauses.push(
          this.entails(of, factor),
          lemmas.exclude(before, factor.edge, after ^ 1, cubes[i]),
        );
        return after;
      });
    }
    for (const { edge } of goals) {
      yield* bdd.perform(() => clauses.push(lemmas.exclude(ONE, image, edge ^ 1)));
    }
    if (image !== ZERO) yield* bdd.perform(() => clauses.push(this.reaches(goal)));
    return log.derive([-log.literalOf(conjunction)], clauses);
  }

  private *factorOf(term: Term): Task<Factor> {
    const edge = yield* this.bdd.run(() => this.translator.edgeOf(term));
    return { term, edge, support: this.bdd.support(edge) };
  }

  private *whole(formula: Term): Task<readonly Factor[]> {
    const factors = this.wholes.get(formula) ?? [yield* this.factorOf(formula)];
    this.wholes.set(formula, factors);
    return factors;
  }

  private *split(formula: Term): Task<readonly Factor[]> {
    if (formula.op !== "and") return yield* this.whole(formula);
    const known = this.factors.get(formula);
    if (known) return known;
    const { bdd, layout } = this;
    const parts = conjunctsOf(formula);
    const edges: Edge[] = [];
    for (const part of parts) edges.push(yield* bdd.run(() => this.translator.edgeOf(part)));
    const factors: Factor[] = [];
    for (const { members } of yield* clustersOf(bdd, edges, layout.current, layout.primed)) {
      factors.push(yield* this.factorOf(and(members.map((place) => parts[place]))));
    }
    this.factors.set(formula, factors);
    return factors;
  }

  /** The clauses that give the conjuncts of a formula from it, and it from them. */
  private meaningOf(formula: Term): { down: Clause[]; up: Clause[] } {
    const { log } = this;
    const all = conjunctionsIn(formula);
    return {
      down: all.toReversed().flatMap((each) => each.args.map((_, i) => log.definition(each, i))),
      up: all.map((each) => log.definition(each, each.args.length)),
    };
  }

  /** That the formula implies the BDD of one of its factors. */
  private entails(formula: Term, factor: Factor): Clause | undefined {
    const implied = this.connectives.implied(factor.term, true);
    if (factor.term === formula) return implied;
    const { log } = this;
    const clause =
      this.entailed.get(factor) ??
      log.derive(
        [-log.literalOf(formula), this.lemmas.literalOf(factor.edge)],
        [...this.meaningOf(formula).down, ...this.meaningOf(factor.term).up, implied],
      );
    this.entailed.set(factor, clause);
    return clause;
  }

  /** That the BDDs of all its factors imply the formula. */
  private reaches(formula: Term): Clause | undefined {
    const factors = this.factors.get(formula);
    if (!factors) return this.connectives.implied(formula, false);
    const known = this.reached.get(formula);
    if (known) return known;
    const { log } = this;
    const implied = factors.map(({ term }) => this.connectives.implied(term, false));
    const parts = factors.flatMap(({ term }) => this.meaningOf(term).down);
    const clause = log.derive(
      [log.literalOf(formula), ...factors.map(({ edge }) => -this.lemmas.literalOf(edge))],
      [...implied, ...parts, ...this.meaningOf(formula).up],
    );
    this.reached.set(formula, clause);
    return clause;
  }
}

/** `fits` says that each integer fits in its bits. `violations` is an `or` of `and`s. */
export function* refuteByBdds(
  [fits, violations]: readonly Term[],
  layout: Layout,
  memory: number,
): Task<Uint8Array> {
  const log = new Log([fits, violations], memory);
  yield;
  const refuter = new Refuter(log, fits, layout);
  const refuted: Clause[] = [];
  for (const conjunction of violations.args) refuted.push(yield* refuter.refute(conjunction));
  const given = { entry: 1, literals: [log.literalOf(violations)] };
  log.derive([], [given, ...refuted, log.definition(violations, violations.args.length)]);
  return log.written();
}
