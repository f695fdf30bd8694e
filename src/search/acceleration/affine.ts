// Values that are affine in some unknowns: the counters of loops, and offsets from a state. Every
// unknown is 0 in the run at hand, so the constant of a form is its value there.
import {
  combine,
  constantForm,
  formTerm,
  keyOf,
  type Relation,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isNumber, valueTerm } from "../../system/values.ts";
import {
  type ArrayValue,
  formatValue,
  type Sort,
  symbol,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { itself, type Linear } from "../common/linear.ts";

/** Only a number varies with the unknowns. */
export type Affine = Linear | boolean | ArrayValue;

/** A value for each register of a flow, in order. */
export type State = readonly Affine[];

/** What one pass of a loop adds to each register: 0 for one that is not a number. */
export type Shift = readonly N.Num[];

/** form ⋈ 0 */
export interface Condition {
  readonly form: Linear;
  readonly relation: Relation;
}

/** How many passes were done of the loop that has `depth` others around it. */
export function counter(depth: number): Term {
  return symbol(`%passes${depth}`, "Int");
}

export function isLinear(value: Affine): value is Linear {
  return typeof value === "object" && "constant" in value;
}

export function affineOf(value: Value): Affine {
  return isNumber(value) ? constantForm(N.fromRational(value)) : value;
}

/** Where every unknown is 0. */
export function valueAtOrigin(value: Affine): Value {
  return isLinear(value) ? N.toRational(value.constant) : value;
}

export function termOf(value: Affine, sort: Sort): Term {
  return isLinear(value) ? formTerm(value, sort, itself) : valueTerm(value, sort);
}

export function textOf(value: Affine): string {
  return isLinear(value) ? keyOf(value) : formatValue(value);
}

export function plus(form: Linear, constant: N.Num): Linear {
  return { ...form, constant: N.add(form.constant, constant) };
}

export function timesOf(count: bigint): Linear {
  return constantForm(N.fromBigint(count));
}

export function substitute(form: Linear, image: (variable: Term) => Linear): Linear {
  let sum: Linear = constantForm(form.constant);
  for (const [i, variable] of form.variables.entries())
    sum = combine(sum, form.coefficients[i], image(variable));
  return sum;
}

/** Each number may differ from its value by an unknown, which goes by the name of its variable. */
export function withOffsets(values: readonly Affine[], variables: readonly Term[]): Affine[] {
  return values.map((value, i) =>
    isLinear(value) ? combine(value, 1, variableForm(variables[i])) : value,
  );
}

export function shifted(state: State, shift: Shift, times: Linear): State {
  return state.map((value, i) => (isLinear(value) ? combine(value, shift[i], times) : value));
}

/** There is none if the states differ in anything but numbers. */
export function shiftBetween(from: State, to: State): Shift | undefined {
  const shift: N.Num[] = [];
  for (const [i, value] of from.entries()) {
    if (isLinear(value)) shift.push(N.subtract((to[i] as Linear).constant, value.constant));
    else if (value === to[i] || textOf(value) === textOf(to[i])) shift.push(0);
    else return undefined;
  }
  return shift;
}
