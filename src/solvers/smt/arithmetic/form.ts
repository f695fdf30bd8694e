// Linear forms, and comparisons between them in one normal form.
import { apply, not, numeral, type Sort, type Term } from "../../../trusted/terms.ts";
import * as N from "./numbers.ts";

type Num = N.Num;

/** Whatever a form can range over. */
export interface Unknown {
  readonly id: number;
  readonly sort: Sort;
}

/** Σ coefficient·variable + constant, with the variables by rising id and no zero coefficient. */
export interface Form<V extends Unknown> {
  readonly variables: readonly V[];
  readonly coefficients: readonly Num[];
  readonly constant: Num;
}

export type Relation = "<" | "<=" | "=";

/**
 * sum ⋈ bound, or its negation. The sum has no constant, its coefficients are coprime, and the
 * first is positive. Over integers the bound is an integer and the relation is not `<`.
 */
export interface Comparison<V extends Unknown> {
  readonly sum: Form<V>;
  readonly relation: Relation;
  readonly bound: Num;
  readonly negated: boolean;
}

const NONE: readonly never[] = [];
const JUST_ONE: readonly Num[] = [1];

export function constantForm(constant: Num): Form<never> {
  return { variables: NONE, coefficients: NONE, constant };
}

export function variableForm<V extends Unknown>(variable: V): Form<V> {
  return { variables: [variable], coefficients: JUST_ONE, constant: 0 };
}

/** The variable that the form consists of, if it is just that. */
export function soleVariable<V extends Unknown>(form: Form<V>): V | undefined {
  const sole = form.variables.length === 1 && form.coefficients[0] === 1 && form.constant === 0;
  return sole ? form.variables[0] : undefined;
}

/** a + factor·b */
export function combine<V extends Unknown>(a: Form<V>, factor: Num, b: Form<V>): Form<V> {
  const constant = N.add(a.constant, N.multiply(factor, b.constant));
  if (factor === 0 || b.variables.length === 0) {
    return { variables: a.variables, coefficients: a.coefficients, constant };
  }
  const variables: V[] = [];
  const coefficients: Num[] = [];
  let i = 0;
  for (let j = 0; j < b.variables.length; j++) {
    const variable = b.variables[j];
    for (; i < a.variables.length && a.variables[i].id < variable.id; i++) {
      variables.push(a.variables[i]);
      coefficients.push(a.coefficients[i]);
    }
    let coefficient = N.multiply(factor, b.coefficients[j]);
    if (i < a.variables.length && a.variables[i] === variable) {
      coefficient = N.add(coefficient, a.coefficients[i++]);
    }
    if (coefficient === 0) continue;
    variables.push(variable);
    coefficients.push(coefficient);
  }
  for (; i < a.variables.length; i++) {
    variables.push(a.variables[i]);
    coefficients.push(a.coefficients[i]);
  }
  return { variables, coefficients, constant };
}

export function scale<V extends Unknown>(factor: Num, form: Form<V>): Form<V> {
  return factor === 1 ? form : combine<V>(constantForm(0), factor, form);
}

export function coefficientOf<V extends Unknown>(form: Form<V>, variable: V): Num {
  const index = form.variables.indexOf(variable);
  return index < 0 ? 0 : form.coefficients[index];
}

export function isIntegral(form: Form<Unknown>): boolean {
  return form.variables.every(({ sort }) => sort === "Int");
}

/** Equal exactly for equal forms. */
export function keyOf({ variables, coefficients, constant }: Form<Unknown>): string {
  let key = N.format(constant);
  for (let i = 0; i < variables.length; i++)
    key += ` ${N.format(coefficients[i])}*${variables[i].id}`;
  return key;
}

/** form ⋈ 0 in normal form, or its truth value where that is plain. */
export function comparison<V extends Unknown>(
  form: Form<V>,
  relation: Relation,
): Comparison<V> | boolean {
  if (form.variables.length === 0) {
    return form.constant === 0
      ? relation !== "<"
      : relation !== "=" && !N.isPositive(form.constant);
  }
  const flipped = !N.isPositive(form.coefficients[0]);
  const size = form.coefficients.reduce(N.gcd, 0);
  const unit = flipped ? N.negate(size) : size;
  const coefficients =
    unit === 1 ? form.coefficients : form.coefficients.map((c) => N.divide(c, unit));
  const sum = { variables: form.variables, coefficients, constant: 0 };
  const bound = N.divide(N.negate(form.constant), unit);
  const integral = isIntegral(form);
  if (relation === "=") {
    return (!integral || N.isInteger(bound)) && { sum, relation, bound, negated: false };
  }
  const strict = (relation === "<") !== flipped;
  if (!integral) return { sum, relation: strict ? "<" : "<=", bound, negated: flipped };
  const whole = strict ? N.subtract(N.ceiling(bound), 1) : N.floor(bound);
  return { sum, relation: "<=", bound: whole, negated: flipped };
}

/** The form as a term of the given sort. */
export function formTerm<V extends Unknown>(
  form: Form<V>,
  sort: Sort,
  termOf: (variable: V) => Term,
): Term {
  const parts = form.variables.map((variable, i) => {
    const term = variable.sort === sort ? termOf(variable) : apply("to_real", [termOf(variable)]);
    const coefficient = form.coefficients[i];
    return coefficient === 1 ? term : apply("*", [numberTerm(coefficient, sort), term]);
  });
  if (form.constant !== 0 || parts.length === 0) parts.push(numberTerm(form.constant, sort));
  return parts.length === 1 ? parts[0] : apply("+", parts);
}

export function numberTerm(value: Num, sort: Sort): Term {
  return numeral(N.toRational(value), sort);
}

export function comparisonTerm<V extends Unknown>(
  { sum, relation, bound, negated }: Comparison<V>,
  termOf: (variable: V) => Term,
): Term {
  const sort = isIntegral(sum) ? "Int" : "Real";
  const term = apply(relation, [formTerm(sum, sort, termOf), numberTerm(bound, sort)]);
  return negated ? not(term) : term;
}
