// Decides what to do with a model of the clauses, in a solver that has met arrays or products:
// accept it, or rule it out by lemmas.
import { isNonlinear } from "../../../system/smtlib.ts";
import { isArray } from "../../../system/values.ts";
import { Refusal, type Term } from "../../../trusted/terms.ts";
import { Undecided } from "../../common/solving.ts";
import { type Encoder, isArrayAtom } from "../circuit/encoder.ts";
import { extensionalityFact } from "../facts/arrays.ts";
import type { Fact } from "../facts/facts.ts";
import { congruences } from "../model/applications.ts";
import type { Evaluation } from "../model/evaluate.ts";
import type { Model } from "../model/model.ts";
import { ArrayGraph } from "./arrays.ts";
import { Pins } from "./pins.ts";
import { Products } from "./products.ts";
import { relevantTerms } from "./relevance.ts";

export interface Lemmas {
  /** They take part in every later query. */
  readonly lasting: readonly Fact[];
  /** They are about this model's own values, and take part in this query alone. */
  readonly passing: readonly Fact[];
}

/** Linearization need not end, so one query gets only so many rounds of it. */
const MOST_ROUNDS = 60;

export function needsRefinement(application: Term): boolean {
  return isNonlinear(application) || isArrayAtom(application);
}

export function keyOfLemma({ clause }: Fact): string {
  return clause.map(({ literal }) => literal).join();
}

export class Refinement {
  pins: Pins;
  private readonly products: Products;
  /** For an equality of arrays that has been false: that they differ at its witness. */
  private readonly differences = new Map<Term, Term>();
  private rounds = 0;

  /** `isNew` says whether a lemma has yet to take part in this query. */
  constructor(
    private readonly encoder: Encoder,
    private readonly isNew: (lemma: Fact) => boolean,
  ) {
    this.products = new Products(encoder);
    this.pins = new Pins(encoder);
  }

  get isLinearizing(): boolean {
    return this.rounds > 0;
  }

  beginQuery(): void {
    this.rounds = 0;
    this.pins = new Pins(this.encoder);
    this.products.beginQuery();
  }

  /** An exact model of the formulas, or lemmas against this one, or nothing to give up. */
  examine(formulas: readonly Term[], model: Model): Evaluation | Lemmas | undefined {
    return withinLimits(() => {
      const also = (term: Term): Term | undefined => {
        const difference = this.differences.get(term);
        return difference ? (model.truth(term) ? undefined : difference) : model.definitionOf(term);
      };
      const relevant = relevantTerms(formulas, model, also);
      const calls = relevant.filter((term) => term.args.length > 0 && model.isCall(term));
      const arrays = new ArrayGraph(relevant, model);
      const lasting = [
        ...congruences(calls, model),
        ...arrays.lemmas,
        ...this.witnesses(relevant, model),
      ];
      if (lasting.length > 0) return { lasting, passing: [] };
      const exact = model.exact((variable) => arrays.valueOf(variable));
      const nonlinear = relevant.filter(isNonlinear);
      const isRight = !nonlinear.some((term) => model.isWrong(term));
      if (isRight || withinLimits(() => formulas.every((formula) => exact.value(formula))))
        return exact;
      return this.linearize(relevant, nonlinear, model);
    });
  }

  private witnesses(relevant: readonly Term[], model: Model): Fact[] {
    return relevant.flatMap((term) => {
      const isFalse = term.op === "=" && isArray(term.args[0]) && !model.truth(term);
      if (!isFalse || this.differences.has(term)) return [];
      const lemma = extensionalityFact(term);
      this.differences.set(term, lemma.clause[1]);
      return [lemma];
    });
  }

  private linearize(
    relevant: readonly Term[],
    nonlinear: Term[],
    model: Model,
  ): Lemmas | undefined {
    const { products, pins } = this;
    const involved = products.involved(relevant);
    const lasting = products.basicLemmas(involved);
    if (lasting.length > 0 && this.rounds === 0) return { lasting, passing: [] };
    if (++this.rounds > MOST_ROUNDS) return undefined;
    const passing = [
      ...congruences(involved, model),
      ...products.lemmas(involved, relevant, model, this.rounds, this.isNew),
      ...pins.extend(nonlinear, model),
    ];
    return { lasting, passing };
  }
}

/** Nothing, if a number grows past what the checker would take. */
function withinLimits<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal || error instanceof Undecided) return undefined;
    throw error;
  }
}
