// Numbers as polynomials over the solver's quantities. A monomial is a term in one normal form, so
// a polynomial is a linear form over such terms.
import { apply, type Sort, type Term } from "../../../trusted/terms.ts";
import { combine, constantForm, type Form, formTerm, variableForm } from "../arithmetic/form.ts";
import * as N from "../arithmetic/numbers.ts";
import type { Encoder } from "../circuit/encoder.ts";

export type Polynomial = Form<Term>;

/** A product that would be larger than this is not multiplied out. */
const HIGHEST_DEGREE = 6;
const MOST_MONOMIALS = 36;

export function polynomialTerm(polynomial: Polynomial, sort: Sort): Term {
  return formTerm(polynomial, sort, (monomial) => monomial);
}

export class Polynomials {
  /** For each monomial of degree 2 or more: its factors, by rising id. */
  private readonly factors = new Map<Term, readonly Term[]>();
  /** By the term of a quantity that is a product. One that is too large has none. */
  private readonly expansions = new Map<Term, Polynomial | undefined>();

  constructor(private readonly encoder: Encoder) {}

  of(term: Term): Polynomial {
    const { variables, coefficients, constant } = this.encoder.sum(term);
    let total: Polynomial = constantForm(constant);
    variables.forEach(({ term: inner }, i) => {
      total = combine(total, coefficients[i], this.expansion(inner) ?? variableForm(inner));
    });
    return total;
  }

  /** Nothing for a quantity that is not a product, or is too large a one. */
  expansion(term: Term): Polynomial | undefined {
    if (term.op !== "*") return undefined;
    if (!this.expansions.has(term)) {
      const [a, b] = term.args.map((arg) => this.of(arg));
      this.expansions.set(term, this.times(a, b));
    }
    return this.expansions.get(term);
  }

  factorsOf(monomial: Term): readonly Term[] {
    return this.factors.get(monomial) ?? [monomial];
  }

  /** The factors of these polynomials that are products themselves, and were too large. */
  opaqueIn(...polynomials: readonly Polynomial[]): Term[] {
    const monomials = polynomials.flatMap(({ variables }) => variables);
    const factors = new Set(monomials.flatMap((monomial) => this.factorsOf(monomial)));
    return [...factors].filter(({ op }) => op === "*");
  }

  times(a: Polynomial, b: Polynomial): Polynomial | undefined {
    if (a.variables.length * b.variables.length > MOST_MONOMIALS) return undefined;
    let total = combine(combine(constantForm(0), a.constant, b), b.constant, { ...a, constant: 0 });
    for (const [i, left] of a.variables.entries()) {
      for (const [j, right] of b.variables.entries()) {
        const factors = [...this.factorsOf(left), ...this.factorsOf(right)];
        if (factors.length > HIGHEST_DEGREE) return undefined;
        const coefficient = N.multiply(a.coefficients[i], b.coefficients[j]);
        total = combine(total, coefficient, variableForm(this.monomial(factors)));
      }
    }
    return total;
  }

  /** The monomial that makes `whole` of `part`, if there is one. */
  cofactor(whole: Term, part: Term): Term | undefined {
    const rest = [...this.factorsOf(whole)];
    for (const factor of this.factorsOf(part)) {
      if (!rest.includes(factor)) return undefined;
      rest.splice(rest.indexOf(factor), 1);
    }
    return rest.length > 0 ? this.monomial(rest) : undefined;
  }

  /** The integers come first, so that their product is known to be one. */
  private monomial(factors: readonly Term[]): Term {
    const rank = ({ sort }: Term): number => Number(sort === "Real");
    const sorted = factors.toSorted((a, b) => rank(a) - rank(b) || a.id - b.id);
    return sorted.reduce((left, right, i) => {
      const converted = left.sort === right.sort ? left : apply("to_real", [left]);
      const product = apply("*", [converted, right]);
      this.factors.set(product, sorted.slice(0, i + 1));
      return product;
    });
  }
}
