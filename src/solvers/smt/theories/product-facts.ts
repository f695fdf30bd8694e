// Consequences of the axioms of products. Each ends in a term `expanded` that the caller has
// multiplied out, so that the product in between never reaches the solver.
import { apply, equal, numeral, Q, subterms, summands, type Term } from "../../../trusted/terms.ts";
import { products } from "../../../trusted/theories.ts";
import { axiomFact, congruenceFact, derived, type Fact } from "../facts/facts.ts";
import { entailment } from "../log/farkas.ts";

/** The products that the linear rule would take for atoms in these terms. */
export function productsIn(terms: readonly Term[]): Term[] {
  const parts = (term: Term): Term[] => summands(term).map(([part]) => part);
  return subterms(terms, parts).filter((term) => term.op === "*" && parts(term).length === 0);
}

/** The checker leaves the `opaque` products as they are, however much they would expand to. */
function identityFact(a: Term, b: Term, opaque: readonly Term[]): Fact {
  return axiomFact([equal(a, b)], ["products", "poly", a, b, ...opaque]);
}

/** `premises` and `goal`, where `goal` follows from `known` and the identity by linear arithmetic. */
function concluded(known: Fact, identity: Fact, goal: Term): Fact {
  const premises = known.clause.slice(0, -1);
  const assumed = [known.clause[premises.length], identity.clause[0]];
  return derived([...premises, goal], () => [known, identity, entailment(goal, assumed)]);
}

/** p and q imply that `expanded`, the product of their gaps, is positive or is not negative. */
export function multipliedFact(p: Term, q: Term, expanded: Term, opaque: readonly Term[]): Fact {
  const known = axiomFact(products.multiplication(p, q), ["products", "mul", p, q]);
  const { op, args } = known.clause[2];
  const goal = apply(op as "<" | "<=", [args[0], expanded]);
  return concluded(known, identityFact(args[1], expanded, opaque), goal);
}

/** `zero = 0` implies the same of `expanded`, which is `zero` times `factor`. */
export function annulledFact(
  zero: Term,
  factor: Term,
  expanded: Term,
  opaque: readonly Term[],
): Fact {
  const product = apply("*", [zero, factor]);
  const nothing = numeral(Q.ZERO, product.sort);
  const known = congruenceFact(product, [nothing, factor]);
  return concluded(known, identityFact(product, expanded, opaque), equal(expanded, nothing));
}

/** If a product's factors equal `factors`, it equals `expanded`, which is the product of those. */
export function expansionFact(
  product: Term,
  factors: readonly Term[],
  expanded: Term,
  opaque: readonly Term[],
): Fact {
  const known = congruenceFact(product, factors);
  const identity = identityFact(apply("*", factors), expanded, opaque);
  return concluded(known, identity, equal(product, expanded));
}

/** What a quotient or a remainder is, where its divisor is not zero. */
export function divisionFacts(term: Term): Fact[] {
  return Array.from({ length: term.op === "/" ? 1 : 4 }, (_, index) =>
    axiomFact(products.division(term, index), ["products", "div", term, `${index}`]),
  );
}
