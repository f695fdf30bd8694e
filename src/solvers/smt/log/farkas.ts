// Lemmas of linear arithmetic. The solver only says which literals clash; the multipliers are
// recovered here by elimination, from the checker's own reading of those literals.
import { apply, denial, type Term } from "../../../trusted/terms.ts";
import { combine, constantForm, type Form, scale } from "../arithmetic/form.ts";
import * as N from "../arithmetic/numbers.ts";
import { definitionFact, derived, Fact, negation } from "../facts/facts.ts";

/** A literal's multiplier is the coefficient of its position. */
interface Position {
  readonly id: number;
  readonly sort: "Real";
}

interface Combination {
  readonly sum: Form<Term>;
  readonly multipliers: Form<Position>;
}

const forms = new WeakMap<Term, Form<Term>>();

function deniedForm(literal: Term): Form<Term> {
  let form = forms.get(literal);
  if (!form) {
    const { coefficients, constant } = denial(literal);
    const sorted = [...coefficients].sort(([a], [b]) => a.id - b.id);
    form = {
      variables: sorted.map(([atom]) => atom),
      coefficients: sorted.map(([, coefficient]) => N.fromBigint(coefficient)),
      constant: N.fromRational(constant),
    };
    forms.set(literal, form);
  }
  return form;
}

/** The multipliers, if this combination or its opposite is one that the rule allows. */
function contradiction(
  { sum, multipliers }: Combination,
  clause: readonly Term[],
): Form<Position> | undefined {
  const relations = multipliers.variables.map(({ id }) => denial(clause[id]).relation);
  const signs = multipliers.coefficients.filter((_, i) => relations[i] !== "=").map(N.isPositive);
  const positive = signs[0] ?? N.isPositive(sum.constant);
  if (signs.includes(!positive)) return undefined;
  const absurd =
    sum.constant === 0 ? relations.includes("<") : N.isPositive(sum.constant) === positive;
  const unit = multipliers.coefficients.reduce(N.gcd, 0);
  return absurd ? scale(N.divide(positive ? 1 : -1, unit), multipliers) : undefined;
}

/**
 * The clause that denies some of `assumed`. They must clash, and with no choice in how: as a row
 * of the simplex does, or two bounds on one sum beside independent equations.
 */
export function clash(assumed: readonly Term[]): Fact {
  const clause = assumed.map(negation);
  const pivots = new Map<Term, Combination>();
  for (const [id, literal] of clause.entries()) {
    let sum = deniedForm(literal);
    let multipliers: Form<Position> = {
      ...constantForm(0),
      variables: [{ id, sort: "Real" }],
      coefficients: [1],
    };
    while (sum.variables.length > 0) {
      const pivot = pivots.get(sum.variables.at(-1) as Term);
      if (!pivot) break;
      const factor = N.negate(
        N.divide(sum.coefficients.at(-1) as N.Num, pivot.sum.coefficients.at(-1) as N.Num),
      );
      sum = combine(sum, factor, pivot.sum);
      multipliers = combine(multipliers, factor, pivot.multipliers);
    }
    if (sum.variables.length > 0) {
      pivots.set(sum.variables.at(-1) as Term, { sum, multipliers });
      continue;
    }
    const found = contradiction({ sum, multipliers }, clause);
    if (!found) continue;
    const used = found.variables.map((position) => clause[position.id]);
    const words = ["arith", ...used.flatMap((term, i) => [term, N.format(found.coefficients[i])])];
    return new Fact(used, () => ({ rule: "T", words }));
  }
  throw new Error("the literals of an arithmetic lemma do not clash");
}

/** `assumed` implies the comparison `goal`. An equality is proved by ruling out each side. */
export function entailment(goal: Term, assumed: readonly Term[]): Fact {
  if (goal.op !== "=") return clash([negation(goal), ...assumed]);
  const [a, b] = goal.args;
  return derived([goal, ...assumed.map(negation)], () =>
    a === b
      ? [new Fact([goal], () => ({ rule: "T", words: ["refl", a] }))]
      : [
          clash([apply("<", [a, b]), ...assumed]),
          clash([apply("<", [b, a]), ...assumed]),
          definitionFact(goal, 0),
        ],
  );
}
