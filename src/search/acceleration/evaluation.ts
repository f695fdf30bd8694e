// One step of a flow on affine values. Each term is evaluated along the branches that it takes where
// the unknowns are 0, and is told how far that result reaches as the counters grow.
import { combine, constantForm, scale } from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { defaultValue } from "../../system/values.ts";
import { isVariable, operate, stepVariables, subterms, type Term } from "../../trusted/terms.ts";
import type { Linear } from "../common/linear.ts";
import { type Affine, affineOf, type Condition, isLinear, plus, valueAtOrigin } from "./affine.ts";
import type { Flow } from "./flow.ts";

/** A number of passes of the open loop: a bigint, or `ALWAYS`. */
export type Reach = bigint | number;

export const ALWAYS = Number.POSITIVE_INFINITY;

/** The values that the counters take. */
export interface Ranges {
  /** The counter of the loop whose length is sought. */
  readonly open?: Term;
  /** For each other counter, its last value. */
  readonly lasts: ReadonlyMap<Term, bigint>;
}

export interface Result {
  readonly value: Affine;
  /** The value is right for that many passes of the open loop, and all passes of the others. */
  readonly reach: Reach;
  /** The value is right wherever these conditions hold, and those of its `grounds`. */
  readonly conditions: readonly Condition[];
  readonly grounds: readonly Result[];
  /** About how many conditions that is. */
  readonly size: number;
}

const NONE: readonly never[] = [];

export function least(a: Reach, b: Reach): Reach {
  return a < b ? a : b;
}

export function reachOf({ form, relation }: Condition, { open, lasts }: Ranges): Reach {
  let worst = form.constant;
  let slope: N.Num = 0;
  for (const [i, variable] of form.variables.entries()) {
    const [coefficient, last] = [form.coefficients[i], lasts.get(variable)];
    if (variable === open) slope = coefficient;
    else if (last && relation === "=") return 0n;
    else if (last && N.isPositive(coefficient))
      worst = N.add(worst, N.multiply(coefficient, N.fromBigint(last)));
  }
  if (relation === "=") return worst !== 0 ? 0n : slope === 0 ? ALWAYS : 1n;
  if (N.isPositive(worst) || (worst === 0 && relation === "<")) return 0n;
  if (!N.isPositive(slope)) return ALWAYS;
  const room = N.divide(N.negate(worst), slope);
  return N.toRational(relation === "<" ? N.ceiling(room) : N.add(N.floor(room), 1)).n;
}

/** All that the results rest on. */
export function conditionsOf(results: readonly Result[]): Condition[] {
  const seen = new Set(results);
  for (const { grounds } of seen) for (const ground of grounds) if (ground.size) seen.add(ground);
  return [...seen].flatMap(({ conditions }) => conditions);
}

function given(value: Affine): Result {
  return { value, reach: ALWAYS, conditions: NONE, grounds: NONE, size: 0 };
}

function varies(value: Affine): value is Linear {
  return isLinear(value) && value.variables.length > 0;
}

/** That the form keeps its value. */
function pinned(form: Linear): Condition {
  return { form: { ...form, constant: 0 }, relation: "=" };
}

type Outcome = readonly [value: Affine, conditions?: readonly Condition[]];

function compare(op: "<" | "<=" | "=", a: Linear, b: Linear): Outcome {
  const form = combine(a, -1, b);
  const sign = N.compare(form.constant, 0);
  const truth = op === "=" ? sign === 0 : sign < 0 || (sign === 0 && op === "<=");
  if (form.variables.length === 0) return [truth];
  if (truth) return [truth, [{ form, relation: op }]];
  if (sign < 0) return [truth, [{ form, relation: "<" }]];
  return [truth, [{ form: scale(-1, form), relation: op === "<" ? "<=" : "<" }]];
}

/** An unknown that moves the dividend by whole divisors moves the quotient, and not the remainder. */
function divide(op: "div" | "mod", dividend: Linear, divisor: N.Num): Outcome {
  const size = N.absolute(divisor);
  let quotient: Linear = constantForm(N.floor(N.divide(dividend.constant, size)));
  for (const [i, variable] of dividend.variables.entries()) {
    if (variable.sort !== "Int") continue;
    const nearest = N.floor(N.add(N.divide(dividend.coefficients[i], size), N.divide(1, 3)));
    quotient = combine(quotient, nearest, {
      variables: [variable],
      coefficients: [1],
      constant: 0,
    });
  }
  const rest = combine(dividend, N.negate(size), quotient);
  const value = op === "mod" ? rest : scale(N.isPositive(divisor) ? 1 : -1, quotient);
  if (!varies(rest)) return [value];
  const above: Condition = { form: scale(-1, rest), relation: "<=" };
  return [value, [above, { form: plus(rest, N.negate(size)), relation: "<" }]];
}

/** A factor must keep its value: the one that does so for longer. */
function multiply(a: Linear, b: Linear, ranges: Ranges): Outcome {
  if (!varies(a)) return [scale((a as Linear).constant, b)];
  if (!varies(b)) return [scale((b as Linear).constant, a)];
  const [fixed, other] = reachOf(pinned(a), ranges) < reachOf(pinned(b), ranges) ? [b, a] : [a, b];
  return [scale(fixed.constant, other), [pinned(fixed)]];
}

/** There is none for an uninterpreted result, which a strategy cannot choose. */
function outcomeOf(term: Term, args: readonly Affine[], ranges: Ranges): Outcome | undefined {
  const { op } = term;
  const [a, b] = args as Linear[];
  if (op === "not") return [!a];
  if (op === "+") return [(args as Linear[]).reduce((sum, part) => combine(sum, 1, part))];
  if (op === "-") return [b ? combine(a, -1, b) : scale(-1, a)];
  if (op === "*") return multiply(a, b, ranges);
  if (op === "to_real") return [a];
  if (op === "to_int") return divide("div", a, 1);
  if ((op === "<" || op === "<=" || op === "=") && isLinear(a)) return compare(op, a, b);
  if ((op === "/" || op === "div" || op === "mod") && b.constant !== 0) {
    const [value, conditions = NONE] =
      op === "/" ? [scale(N.divide(1, b.constant), a)] : divide(op, a, b.constant);
    return [value, varies(b) ? [...conditions, pinned(b)] : conditions];
  }
  const value = operate(term, args.map(valueAtOrigin));
  return value === undefined ? undefined : [affineOf(value), args.filter(varies).map(pinned)];
}

/** Of the arguments that each decide a connective, the one that reaches farthest, and then the simplest. */
function deciding({ op }: Term, args: readonly Result[]): Result | undefined {
  let best: Result | undefined;
  for (const [i, arg] of args.entries()) {
    if (arg.value !== (op === "or" || (op === "=>" && i === 1))) continue;
    if (!best || arg.reach > best.reach || (arg.reach === best.reach && arg.size < best.size))
      best = arg;
  }
  return best;
}

function resting(grounds: readonly Result[], outcome: Outcome, ranges: Ranges): Result {
  const [value, conditions = NONE] = outcome;
  let reach: Reach = ALWAYS;
  let size = conditions.length;
  for (const ground of grounds) {
    reach = least(reach, ground.reach);
    size += ground.size;
  }
  for (const condition of conditions) reach = least(reach, reachOf(condition, ranges));
  return { value, reach, conditions, grounds, size };
}

function resultOf(term: Term, args: readonly Result[], ranges: Ranges): Result {
  const { op } = term;
  if (op === "ite") {
    const branch = args[args[0].value ? 1 : 2];
    return resting([args[0], branch], [branch.value], ranges);
  }
  if (op === "and" || op === "or" || op === "=>") {
    const decisive = deciding(term, args);
    return resting(decisive ? [decisive] : args, [(op === "and") === !decisive], ranges);
  }
  const values = args.map(({ value }) => value);
  const outcome = outcomeOf(term, values, ranges);
  if (outcome) return resting(args, outcome, ranges);
  return { ...given(affineOf(defaultValue(term.sort))), reach: 0n };
}

export type Evaluation = (term: Term) => Result;

const NO_COUNTERS: Ranges = { lasts: new Map() };

export class Evaluator {
  /** Every term that is evaluated, each after its arguments. */
  readonly terms: readonly Term[];
  private readonly places: ReadonlyMap<Term, number>;
  private readonly operands: readonly (readonly number[])[];
  private readonly constants: readonly (Result | undefined)[];

  constructor(
    readonly flow: Flow,
    more: readonly Term[] = [],
  ) {
    const { assumed, trans, property, registers } = flow;
    const roots = [assumed, trans, property, ...registers.map(({ next }) => next), ...more];
    const computed = subterms(roots).filter((term) => !isVariable(term));
    this.terms = [...stepVariables(flow), ...computed];
    this.places = new Map(this.terms.map((term, i) => [term, i]));
    this.operands = this.terms.map(({ args }) => args.map((a) => this.places.get(a) as number));
    this.constants = this.terms.map((term) =>
      term.args.length > 0 || isVariable(term) ? undefined : resultOf(term, NONE, NO_COUNTERS),
    );
  }

  evaluate(state: readonly Affine[], inputs: readonly Affine[], ranges = NO_COUNTERS): Evaluation {
    const { terms, operands, constants, places } = this;
    const results = [...inputs, ...state].map(given);
    const at = (place: number): Result => results[place];
    for (let i = results.length; i < terms.length; i++)
      results.push(constants[i] ?? resultOf(terms[i], operands[i].map(at), ranges));
    return (term) => results[places.get(term) as number];
  }
}
