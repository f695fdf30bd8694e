// The products of a system that need not be finite. Each run that the engines find is tried on all the
// other products. Those that it breaks are excused, until the engines prove the property of the rest.
import type { Task } from "../../runtime/task.ts";
import { Bdd, GivesWay } from "../../solvers/bdd/core/bdd.ts";
import { type Edge, ZERO } from "../../solvers/bdd/core/nodes.ts";
import { slice } from "../../system/slice.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import { widthOf } from "../../trusted/ctl.ts";
import {
  countOf,
  demandBreaks,
  excusing,
  type Feature,
  failing,
  type Product,
  type ProductSet,
  productsIn,
  systemOfProduct,
} from "../../trusted/products.ts";
import {
  type Invariant,
  isSafety,
  not,
  type Property,
  type System,
  type Term,
  type Trace,
} from "../../trusted/terms.ts";
import { decide } from "../ltl/decide.ts";
import { closedOn, isAccepted } from "../ltl/lassos.ts";
import { asking, partFor, questionOf, type Ranking, type Tools } from "../ltl/question.ts";
import { settle } from "../settle.ts";
import { type Run, written } from "./evidence.ts";
import { complementOf, shorten } from "./shorten.ts";
import { cubeOf, type Digits, ProductSpace } from "./space.ts";

const MOST_PRODUCTS = 65_536n;

export interface Cases {
  readonly violating: ProductSet;
  readonly runs: readonly Run[];
  /** For the other products. */
  readonly holds: Ranking;
}

function spaceOf(features: readonly Feature[]): ProductSpace {
  let count = 0;
  const digitsOf = (feature: Feature): Digits => ({
    bits: Array.from({ length: widthOf(feature) }, () => count++),
    offset: feature.low,
  });
  const digits = new Map(features.map((feature) => [feature, digitsOf(feature)]));
  const blocks = [...digits.values()].flatMap(({ bits }) => bits.toReversed().map((bit) => [bit]));
  return new ProductSpace(new Bdd(blocks), digits);
}

export class CaseSearch {
  private readonly space: ProductSpace;

  constructor(
    private readonly subject: System,
    private readonly features: readonly Feature[],
    private readonly tools: Tools,
  ) {
    if (countOf(true, features) > MOST_PRODUCTS) {
      throw new GivesWay(`the features have more than ${MOST_PRODUCTS} combinations`);
    }
    this.space = spaceOf(features);
  }

  private *edgeOf(products: readonly Product[]): Task<Edge> {
    const { space } = this;
    const { bdd } = space;
    const mark = bdd.mark();
    let all = ZERO;
    for (const product of products) {
      all = yield* bdd.run(() => bdd.or(all, space.edgeOf(cubeOf(product))));
      bdd.release(mark, all);
    }
    return all;
  }

  private *settleInvariant(goal: Term): Task<Ranking | Omit<Run, "set">> {
    const { subject, tools } = this;
    const start = { engines: tools.engines, anyTrace: true };
    const outcome: Invariant | Trace | undefined = yield* settle(
      slice(asking(subject, goal)),
      tools.newSolver,
      start,
    );
    if (!outcome) throw new GivesWay("the engines could do no more");
    if ("k" in outcome) return { ranks: [], invariant: outcome };
    return { trace: completeTrace(subject, outcome) };
  }

  private *settleFormula(goal: Term): Task<Ranking | Omit<Run, "set">> {
    const { subject, tools } = this;
    const answer = yield* decide(questionOf(partFor(subject, goal), not(goal), tools));
    if (answer?.kind === "ranking") return answer;
    const lasso = answer?.kind === "lasso" ? closedOn(subject, answer) : undefined;
    if (lasso) return lasso;
    throw new GivesWay(
      answer ? "some product fails with no lasso" : "the engines could do no more",
    );
  }

  *decide(property: Property, existing: ProductSet): Task<Cases> {
    const { subject, space } = this;
    const { bdd } = space;
    let rest = [...productsIn(existing, this.features)];
    const care = yield* this.edgeOf(rest);
    const runs: Run[] = [];
    for (let broken = ZERO; ; ) {
      const set = yield* shorten(space, broken, care);
      const violating = property.kind === "reachable" ? complementOf(set) : set;
      const goal = excusing(subject, property, failing(property, violating));
      const outcome = yield* isSafety(property)
        ? this.settleInvariant(goal)
        : this.settleFormula(goal);
      if ("invariant" in outcome) return { violating, runs, holds: outcome };

      const { trace, loop } = outcome;
      const [hit, spared]: Product[][] = [[], []];
      for (const product of rest) {
        const system = systemOfProduct(subject, product);
        (isAccepted(() => demandBreaks(system, property, trace, loop)) ? hit : spared).push(
          product,
        );
        yield;
      }
      if (hit.length === 0)
        throw new GivesWay("a run that was found does not replay on the source");
      const fresh = yield* this.edgeOf(hit);
      runs.push({ set: written(yield* shorten(space, fresh, care)), trace, loop });
      broken = yield* bdd.run(() => bdd.or(broken, fresh));
      rest = spared;
    }
  }
}
