// Incremental linearization. To the simplex a product is an unknown like any other; each model in
// which one is wrong is ruled out by linear lemmas.
import { isDivision, isNonlinear } from "../../../system/smtlib.ts";
import { apply, subterms, type Term } from "../../../trusted/terms.ts";
import { quantityTerm } from "../circuit/circuit.ts";
import type { Encoder } from "../circuit/encoder.ts";
import type { Fact } from "../facts/facts.ts";
import type { Model } from "../model/model.ts";
import { Multiples } from "./multiples.ts";
import { signLemmas, tangentLemmas } from "./planes.ts";
import { Polynomials, polynomialTerm } from "./polynomials.ts";
import { divisionFacts, expansionFact } from "./product-facts.ts";

/** From this round of a query on, inequalities are multiplied even where that makes new monomials. */
const BOLD_ROUND = 3;
/** A query makes up at most so many monomials. */
const MOST_NEW_MONOMIALS = 120;

/** b times the quotient of a and b. */
function productOf({ op, args }: Term): Term {
  return apply("*", [args[1], apply(op === "/" ? "/" : "div", args)]);
}

export class Products {
  private readonly polynomials: Polynomials;
  /** The terms that have their basic lemmas. */
  private readonly defined = new Set<Term>();
  /** The monomials that this query's lemmas brought in. */
  private readonly introduced = new Set<Term>();

  constructor(private readonly encoder: Encoder) {
    this.polynomials = new Polynomials(encoder);
  }

  beginQuery(): void {
    this.introduced.clear();
  }

  /** The nonlinear terms among `relevant`, and the products that those are defined by. */
  involved(relevant: readonly Term[]): Term[] {
    const own = relevant.filter(isNonlinear).flatMap((term) => this.quantityOf(term));
    return subterms([...own, ...this.introduced], (term) => {
      if (isDivision(term)) return term.args[1].value ? [] : this.quantityOf(productOf(term));
      const monomials = this.polynomials.expansion(term)?.variables ?? [];
      const inner = term.args.flatMap((arg) => this.encoder.sum(arg).variables.map(quantityTerm));
      return [...inner, ...monomials]
        .filter(({ op }) => op === "*")
        .flatMap((t) => this.quantityOf(t));
    }).filter(isNonlinear);
  }

  /** Lemmas that are worth having for good: what a term is, and its sign. Each is given once. */
  basicLemmas(involved: readonly Term[]): Fact[] {
    const fresh = involved.filter((term) => !this.defined.has(term));
    for (const term of fresh) this.defined.add(term);
    return fresh.flatMap((term) => {
      if (term.op === "*") return [...this.expansionLemma(term), ...signLemmas(term)];
      return term.args[1].value ? [] : divisionFacts(term);
    });
  }

  /** Lemmas against this model. */
  lemmas(
    involved: readonly Term[],
    relevant: readonly Term[],
    model: Model,
    round: number,
    isNew: (lemma: Fact) => boolean,
  ): Fact[] {
    const { polynomials, introduced } = this;
    const products = involved.filter(({ op }) => op === "*");
    const all = products.flatMap((term) => polynomials.expansion(term)?.variables ?? []);
    const known = [...new Set(all)].filter((term) => polynomials.factorsOf(term).length > 1);
    const mayGrow = introduced.size < MOST_NEW_MONOMIALS;
    const { lemmas, monomials } = new Multiples(polynomials, model, known, relevant).find(
      round >= BOLD_ROUND && mayGrow,
      (lemma) => mayGrow && isNew(lemma),
    );
    for (const monomial of monomials) {
      if (polynomials.factorsOf(monomial).length === 1) continue;
      for (const term of this.quantityOf(monomial)) introduced.add(term);
    }
    const wrong = products.filter((term) => model.isWrong(term));
    return [...lemmas, ...wrong.flatMap((term) => tangentLemmas(term, model))];
  }

  /** The term of the quantity that stands for an application, unless it has turned out linear. */
  private quantityOf(term: Term): Term[] {
    return this.encoder.sum(term).variables.map(quantityTerm).filter(isNonlinear);
  }

  private expansionLemma(term: Term): Fact[] {
    const { polynomials } = this;
    const expansion = polynomials.expansion(term);
    if (!expansion) return [];
    const parts = term.args.map((arg) => polynomials.of(arg));
    const factors = parts.map((part) => polynomialTerm(part, term.sort));
    const expanded = polynomialTerm(expansion, term.sort);
    return expanded === term
      ? []
      : [expansionFact(term, factors, expanded, polynomials.opaqueIn(...parts))];
  }
}
