// Lemmas that relate several monomials: two things that hold in the model, multiplied together.
// They give monotonicity, and carry a product through an equation or the branch of an `ite`.
import { apply, type Sort, type Term } from "../../../trusted/terms.ts";
import {
  combine,
  isIntegral,
  keyOf,
  numberTerm,
  type Relation,
  scale,
  variableForm,
} from "../arithmetic/form.ts";
import * as N from "../arithmetic/numbers.ts";
import { isComparison } from "../circuit/encoder.ts";
import type { Fact } from "../facts/facts.ts";
import type { Model } from "../model/model.ts";
import { type Polynomial, type Polynomials, polynomialTerm } from "./polynomials.ts";
import { annulledFact, multipliedFact } from "./product-facts.ts";

/** 0 ⋈ gap */
interface Constraint {
  readonly gap: Polynomial;
  readonly relation: Relation;
}

/** Every two of so many are tried. */
const MOST_PAIRED = 30;
/** In one round. */
const MOST_LEMMAS = 60;
const MOST_WITH_NEW_MONOMIALS = 24;
const LONGEST_CONSTRAINT = 8;

export class Multiples {
  private readonly broken: Fact[] = [];
  private readonly speculative: { readonly lemma: () => Fact; readonly product: Polynomial }[] = [];
  private readonly tried = new Set<string>();
  private readonly constraints: Constraint[];

  /** `monomials` are those of degree 2 or more that take part in the query, and have values. */
  constructor(
    private readonly polynomials: Polynomials,
    private readonly model: Model,
    private readonly monomials: readonly Term[],
    relevant: readonly Term[],
  ) {
    const factors = new Set(monomials.flatMap((monomial) => polynomials.factorsOf(monomial)));
    const touches = (monomial: Term): boolean =>
      polynomials.factorsOf(monomial).every((factor) => factors.has(factor));
    this.constraints = [...relevant.filter(isComparison), ...factors]
      .flatMap((term) => this.constraintOf(term))
      .filter(
        ({ gap }) => gap.variables.length <= LONGEST_CONSTRAINT && gap.variables.some(touches),
      );
  }

  /**
   * Lemmas that the model breaks, and some that speak of new monomials, for which it has no value.
   * The `bold` ones of those multiply inequalities. `isNew` says whether a lemma is worth adding.
   */
  find(bold: boolean, isNew: (lemma: Fact) => boolean): { lemmas: Fact[]; monomials: Term[] } {
    const wrong = this.monomials.filter((monomial) => this.isWrong(monomial));
    for (const monomial of wrong) {
      this.fromConstraints(monomial, bold);
      for (const other of this.monomials) this.compare(monomial, other, bold);
      this.completeSquare(monomial);
    }
    const inequalities = this.constraints.filter(({ relation }) => relation !== "=");
    const paired = inequalities.toSorted((a, b) => a.gap.variables.length - b.gap.variables.length);
    paired.slice(0, MOST_PAIRED).forEach((a, i, all) => {
      for (const b of all.slice(i)) if (this.meet(a, b, wrong)) this.multiply(a, b, false);
    });
    const lemmas = this.broken.slice(0, MOST_LEMMAS);
    const monomials: Term[] = [];
    let left = MOST_WITH_NEW_MONOMIALS;
    for (const { lemma, product } of this.speculative) {
      const fact = lemma();
      if (!isNew(fact)) continue;
      lemmas.push(fact);
      monomials.push(...product.variables);
      if (--left === 0) break;
    }
    return { lemmas, monomials };
  }

  /** What a comparison says in the model, or that an `ite` is its branch. */
  private constraintOf(term: Term): Constraint[] {
    const { model, polynomials } = this;
    const gapOf = (low: Term, high: Term): Polynomial =>
      combine(polynomials.of(high), -1, polynomials.of(low));
    const [a, b, c] = term.args;
    if (term.op === "ite") return [{ gap: gapOf(term, model.truth(a) ? b : c), relation: "=" }];
    if (!isComparison(term) || a === b) return [];
    const relation = term.op as Relation;
    if (model.truth(term)) return [rounded({ gap: gapOf(a, b), relation })];
    const below = relation === "=" && N.compare(model.number(a), model.number(b)) < 0;
    const gap = below ? gapOf(a, b) : gapOf(b, a);
    return [rounded({ gap, relation: relation === "<" ? "<=" : "<" })];
  }

  private isWrong(monomial: Term): boolean {
    const values = this.polynomials.factorsOf(monomial).map((factor) => this.model.number(factor));
    return N.compare(this.model.number(monomial), values.reduce(N.multiply)) !== 0;
  }

  private valueOf({ variables, coefficients, constant }: Polynomial): N.Num {
    const parts = variables.map((term, i) => N.multiply(coefficients[i], this.model.number(term)));
    return parts.reduce(N.add, constant);
  }

  /** What the model says of a polynomial's sign: at zero, both ways round. */
  private signsOf(gap: Polynomial): Constraint[] {
    const sign = N.compare(this.valueOf(gap), 0);
    if (sign === 0) return [1, -1].map((side) => ({ gap: scale(side, gap), relation: "<=" }));
    return [{ gap: scale(sign, gap), relation: "<" }];
  }

  /** Each constraint on a part of the monomial, times the rest of it. */
  private fromConstraints(monomial: Term, bold: boolean): void {
    for (const constraint of this.constraints) {
      for (const part of constraint.gap.variables) {
        const rest = this.polynomials.cofactor(monomial, part);
        if (!rest) continue;
        if (constraint.relation === "=") this.annul(constraint.gap, variableForm(rest));
        else
          for (const sign of this.signsOf(variableForm(rest)))
            this.multiply(constraint, sign, bold);
      }
    }
  }

  /** Monotonicity: x·z against y·z, and x·z against y·w by way of y·z. */
  private compare(monomial: Term, other: Term, bold: boolean): void {
    const { polynomials } = this;
    if (monomial === other) return;
    for (const z of new Set(polynomials.factorsOf(monomial))) {
      const x = polynomials.cofactor(monomial, z) as Term;
      const y =
        polynomials.cofactor(other, z) ?? (bold ? this.larger(monomial, other, z) : undefined);
      if (!y) continue;
      for (const side of [-1, 1]) {
        for (const order of this.signsOf(combine(variableForm(x), side, variableForm(y))))
          for (const sign of this.signsOf(variableForm(z))) this.multiply(order, sign, bold);
      }
    }
  }

  /** The y of `other` = y·w, if x·z and y·w are not in the order that their factors' sizes give. */
  private larger(monomial: Term, other: Term, z: Term): Term | undefined {
    const { polynomials, model } = this;
    const order = (a: Term, b: Term): number =>
      N.compare(N.absolute(model.number(a)), N.absolute(model.number(b)));
    const x = polynomials.cofactor(monomial, z) as Term;
    for (const w of polynomials.factorsOf(other)) {
      const y = polynomials.cofactor(other, w) as Term;
      const expected = Math.sign(order(x, y) + order(z, w));
      if (order(x, y) * order(z, w) >= 0 && order(monomial, other) !== expected) return y;
    }
    return undefined;
  }

  /** (x ± y)² ≥ 0, for a wrong x·y or x², where all its monomials are known. */
  private completeSquare(monomial: Term): void {
    const own = this.polynomials.factorsOf(monomial);
    for (const other of own.length === 2 ? this.monomials : []) {
      const [x, y, more] = this.polynomials.factorsOf(other);
      if (more || x === y || !own.every((factor) => factor === x || factor === y)) continue;
      for (const side of [-1, 1]) {
        const [sign] = this.signsOf(combine(variableForm(x), side, variableForm(y)));
        this.multiply(sign, sign, false);
      }
    }
  }

  /** Whether the product of the two has one of the `wanted` monomials. */
  private meet(a: Constraint, b: Constraint, wanted: readonly Term[]): boolean {
    return a.gap.variables.some((part) =>
      wanted.some((monomial) =>
        b.gap.variables.includes(this.polynomials.cofactor(monomial, part) as Term),
      ),
    );
  }

  private multiply(a: Constraint, b: Constraint, speculate: boolean): void {
    const strict = a.relation === "<" && b.relation === "<";
    const relation = strict ? "<" : "<=";
    this.consider(a.gap, b.gap, relation, speculate, (sort, expanded, opaque) => {
      const [p, q] = [a, b].map(({ gap }) =>
        apply(relation, [numberTerm(0, sort), polynomialTerm(gap, sort)]),
      );
      return multipliedFact(p, q, expanded, opaque);
    });
  }

  private annul(zero: Polynomial, factor: Polynomial): void {
    this.consider(zero, factor, "=", true, (sort, expanded, opaque) =>
      annulledFact(polynomialTerm(zero, sort), polynomialTerm(factor, sort), expanded, opaque),
    );
  }

  /** Keeps the lemma 0 ⋈ a·b if the model breaks it, or may. */
  private consider(
    a: Polynomial,
    b: Polynomial,
    relation: Relation,
    speculate: boolean,
    prove: (sort: Sort, expanded: Term, opaque: readonly Term[]) => Fact,
  ): void {
    const key = `${keyOf(a)}${relation}${keyOf(b)}`;
    if (this.tried.has(key) || a.variables.length === 0 || b.variables.length === 0) return;
    this.tried.add(key);
    const product = this.polynomials.times(a, b);
    if (!product) return;
    const whole = [a, b].every(
      (p) => isIntegral(p) && [...p.coefficients, p.constant].every(N.isInteger),
    );
    const sort = whole ? "Int" : "Real";
    const lemma = (): Fact =>
      prove(sort, polynomialTerm(product, sort), this.polynomials.opaqueIn(a, b));
    const isKnown = (term: Term): boolean =>
      this.polynomials.factorsOf(term).length === 1 || this.model.assigned(term) !== undefined;
    if (!product.variables.every(isKnown)) {
      if (speculate) this.speculative.push({ lemma, product });
      return;
    }
    const sign = N.compare(this.valueOf(product), 0);
    const holds = relation === "=" ? sign === 0 : sign >= (relation === "<" ? 1 : 0);
    if (!holds) this.broken.push(lemma());
  }
}

/** Over the integers, 0 < gap is 0 ≤ gap − 1, whose multiples say more. */
function rounded(constraint: Constraint): Constraint {
  const { gap, relation } = constraint;
  const whole = isIntegral(gap) && [...gap.coefficients, gap.constant].every(N.isInteger);
  if (relation !== "<" || !whole) return constraint;
  return { gap: { ...gap, constant: N.subtract(gap.constant, 1) }, relation: "<=" };
}
