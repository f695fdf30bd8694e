// The axioms of products and quotients. None rounds: that is left to the linear rule, for which a
// product is an atom, and an integer only if its sort is Int.
import type { Clause } from "../kernel/axioms.ts";
import { summands } from "../kernel/linear.ts";
import * as Q from "../kernel/rational.ts";
import { apply, equal, not, numeral, type Term } from "../kernel/term.ts";
import { subterms } from "../kernel/traverse.ts";
import { reserve, spend } from "../limits.ts";
import type { Theory } from "../proof.ts";
import { demand } from "../refusal.ts";

/** a ≤ b ∧ c ≤ d → 0 ≤ (b − a)·(d − c). Either premise may be strict; if both are, so is the rest. */
export function multiplication(p: Term, q: Term): Clause {
  const gaps = [p, q].map(({ op, args }) => {
    demand(op === "<" || op === "<=", "a premise is not an inequality");
    return apply("-", [args[1], args[0]]);
  });
  const product = apply("*", gaps);
  const relation = p.op === "<" && q.op === "<" ? "<" : "<=";
  return [not(p), not(q), apply(relation, [numeral(Q.ZERO, product.sort), product])];
}

/** A coefficient times some atoms, which are given by their ids in rising order. */
interface Monomial {
  readonly atoms: readonly number[];
  readonly coefficient: Q.Rational;
}

/** No two of its monomials have the same atoms, and no coefficient is zero. */
type Polynomial = readonly Monomial[];

function collect(monomials: readonly Monomial[]): Polynomial {
  const sums = new Map<string, Monomial>();
  for (const { atoms, coefficient } of monomials) {
    const key = atoms.join();
    const earlier = sums.get(key)?.coefficient ?? Q.ZERO;
    sums.set(key, { atoms, coefficient: Q.add(earlier, coefficient) });
  }
  return [...sums.values()].filter(({ coefficient }) => coefficient.n !== 0n);
}

/** It keeps the keys of monomials short enough for V8 to hash them. */
const HIGHEST_DEGREE = 1000;

function times(left: Polynomial, right: Polynomial): Monomial[] {
  return left.flatMap((a) =>
    right.map((b) => {
      const atoms = [...a.atoms, ...b.atoms].sort((x, y) => x - y);
      demand(atoms.length <= HIGHEST_DEGREE, `a degree is over the limit of ${HIGHEST_DEGREE}`);
      const coefficient = Q.multiply(a.coefficient, b.coefficient);
      spend(10 + 2 * atoms.length);
      reserve(100 * Math.max(Q.cost(coefficient.n), Q.cost(coefficient.d)) + 16 * atoms.length);
      return { atoms, coefficient };
    }),
  );
}

function scalar(coefficient: Q.Rational): Polynomial {
  return collect([{ atoms: [], coefficient }]);
}

function expand(root: Term, opaque: ReadonlySet<Term>): Polynomial {
  const operands = (term: Term): readonly Term[] => {
    if (opaque.has(term)) return [];
    return term.op === "*" ? term.args : summands(term).map(([part]) => part);
  };
  const expansions = new Map<Term, Polynomial>();
  const known = (term: Term): Polynomial => expansions.get(term) as Polynomial;
  const expansion = (term: Term): Polynomial => {
    if (term.value) return scalar(term.value);
    if (operands(term).length === 0) return [{ atoms: [term.id], coefficient: Q.ONE }];
    if (term.op === "*") return collect(times(known(term.args[0]), known(term.args[1])));
    return collect(summands(term).flatMap(([part, weight]) => times(scalar(weight), known(part))));
  };
  for (const term of subterms([root], operands)) expansions.set(term, expansion(term));
  return known(root);
}

/** a = b, where both are the same polynomial. The `opaque` terms are not multiplied out. */
export function identity(a: Term, b: Term, opaque: readonly Term[]): Clause {
  const difference = expand(apply("-", [a, b]), new Set(opaque));
  demand(difference.length === 0, "the terms are different polynomials");
  return [equal(a, b)];
}

/** Clause number `index` of those that say what a quotient or a remainder is. */
export function division({ op, args }: Term, index: number): Clause {
  demand(op === "/" || op === "div" || op === "mod", "the term is not a division");
  const [a, b] = args;
  const zero = numeral(Q.ZERO, b.sort);
  if (op === "/") {
    demand(index === 0, "the division has no clause of that number");
    return [equal(b, zero), equal(a, apply("*", [b, apply("/", args)]))];
  }
  const rest = apply("mod", args);
  const whole = apply("+", [apply("*", [b, apply("div", args)]), rest]);
  if (index === 0) return [equal(b, zero), equal(a, whole)];
  if (index === 1) return [equal(b, zero), apply("<=", [zero, rest])];
  if (index === 2) return [apply("<=", [b, zero]), apply("<", [rest, b])];
  demand(index === 3, "the division has no clause of that number");
  return [apply("<=", [zero, b]), apply("<", [rest, apply("-", [b])])];
}

export const theory: Theory = (step) => {
  const rule = step.word();
  if (rule === "mul") return multiplication(step.term(), step.term());
  if (rule === "poly") return identity(step.term(), step.term(), step.arguments());
  demand(rule === "div", "there is no such axiom of products");
  return division(step.term(), step.integer());
};
