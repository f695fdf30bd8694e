import { reserve, spend } from "../limits.ts";
import { demand } from "../refusal.ts";
import type { Clause } from "./axioms.ts";
import * as Q from "./rational.ts";
import type { Term } from "./term.ts";
import { subterms } from "./traverse.ts";

/** Σ coefficient·atom + constant ⋈ 0, where the coefficients are coprime and none is zero. */
export interface Constraint {
  readonly relation: "<" | "<=" | "=";
  readonly coefficients: readonly (readonly [Term, bigint])[];
  readonly constant: Q.Rational;
}

const MINUS_ONE = Q.negate(Q.ONE);

/** `term` as a weighted sum of its arguments. Empty for a numeral, and for an opaque atom. */
export function summands({ op, args }: Term): [Term, Q.Rational][] {
  const [a, b] = args;
  if (op === "+" || op === "to_real") return args.map((arg) => [arg, Q.ONE]);
  if (op === "-") return args.map((arg, i) => [arg, i === args.length - 1 ? MINUS_ONE : Q.ONE]);
  if (op === "*" && a.value) return [[b, a.value]];
  if (op === "*" && b.value) return [[a, b.value]];
  if (op === "/" && b.value && b.value.n !== 0n) return [[a, Q.divide(Q.ONE, b.value)]];
  return [];
}

/** left ⋈ right, as a constraint. */
function linearize(left: Term, relation: Constraint["relation"], right: Term): Constraint {
  const weights = new Map([[left, Q.ONE]]);
  const weigh = (term: Term, weight: Q.Rational): void => {
    weights.set(term, Q.add(weights.get(term) ?? Q.ZERO, weight));
  };
  weigh(right, MINUS_ONE);
  const atoms: [Term, Q.Rational][] = [];
  let constant = Q.ZERO;
  // Parents come first, so each term is expanded once, with its whole weight.
  for (const term of subterms([left, right], (t) => summands(t).map(([arg]) => arg)).reverse()) {
    spend(10);
    const weight = weights.get(term) as Q.Rational;
    const parts = summands(term);
    for (const [part, factor] of parts) weigh(part, Q.multiply(weight, factor));
    if (term.value) constant = Q.add(constant, Q.multiply(weight, term.value));
    else if (parts.length === 0 && weight.n !== 0n) atoms.push([term, weight]);
  }
  let unit = atoms.length === 0 ? Q.ONE : Q.ZERO;
  for (const [, { n, d }] of atoms) unit = Q.rational(Q.gcd(unit.n * d, n * unit.d), unit.d * d);
  const coefficients = atoms.map(([atom, weight]) => [atom, Q.divide(weight, unit).n] as const);
  return { relation, coefficients, constant: Q.divide(constant, unit) };
}

/** Where every atom is an integer so is the sum, and the constant can be rounded. */
function round(constraint: Constraint): Constraint {
  const { relation, coefficients, constant } = constraint;
  if (!coefficients.every(([atom]) => atom.sort === "Int")) return constraint;
  if (relation !== "<" && constant.d === 1n) return constraint;
  if (relation === "=") return { relation, coefficients: [], constant: Q.ONE };
  return { relation: "<=", coefficients, constant: Q.add(Q.floor(constant), Q.ONE) };
}

const denials = new WeakMap<Term, Constraint>();

/** What holds where `literal` is false. */
export function denial(literal: Term): Constraint {
  const known = denials.get(literal);
  if (known) return known;
  const negated = literal.op === "not";
  const { op, args } = negated ? literal.args[0] : literal;
  demand(op === "<" || op === "<=" || op === "=", "a literal is not a comparison");
  demand(args[0].sort === "Int" || args[0].sort === "Real", "a literal does not compare numbers");
  demand(negated || op !== "=", "a disequality takes no multiplier");
  const constraint = negated
    ? round(linearize(args[0], op, args[1]))
    : round(linearize(args[1], op === "<" ? "<=" : "<", args[0]));
  for (const [, factor] of constraint.coefficients) reserve(100 * Q.cost(factor));
  denials.set(literal, constraint);
  return constraint;
}

/** The arithmetic rule: the denials of the literals, each times its multiplier, sum to a falsehood. */
export function arithmetic(literals: readonly Term[], multipliers: readonly bigint[]): Clause {
  const sum = new Map<Term, bigint>();
  let total = Q.ZERO;
  const relations = new Set<Constraint["relation"]>();
  literals.forEach((literal, i) => {
    const { relation, coefficients, constant } = denial(literal);
    const multiplier = multipliers[i];
    demand(relation === "=" || multiplier > 0n, "an inequality needs a positive multiplier");
    for (const [atom, factor] of coefficients) {
      spend(2 * Q.cost(multiplier) * Q.cost(factor));
      sum.set(atom, (sum.get(atom) ?? 0n) + multiplier * factor);
    }
    total = Q.add(total, Q.multiply(Q.rational(multiplier), constant));
    relations.add(relation);
  });
  for (const coefficient of sum.values()) demand(coefficient === 0n, "an atom does not cancel");
  demand(total.n > 0n || (total.n === 0n && relations.has("<")), "the sum is no contradiction");
  return literals;
}
