// Steps that a state allows. A solver finds values for the inputs, and they are made into rules over
// the registers, so that the step can be taken again in the next pass of a loop.
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { satisfiable } from "../../solvers/common/solving.ts";
import {
  coefficientOf,
  combine,
  constantForm,
  isIntegral,
  variableForm,
} from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isComparison } from "../../solvers/smt/circuit/encoder.ts";
import { initialCondition } from "../../system/relation.ts";
import { equal, not, type Term } from "../../trusted/terms.ts";
import type { Linear } from "../common/linear.ts";
import { without } from "../ic3/implicant.ts";
import {
  type Affine,
  affineOf,
  type Condition,
  isLinear,
  plus,
  type State,
  substitute,
  termOf,
  textOf,
  withOffsets,
} from "./affine.ts";
import { conditionsOf, type Evaluator } from "./evaluation.ts";
import { after } from "./execution.ts";
import type { Step } from "./plan.ts";

/** How many atoms one draw asks to have a random value. */
const MOST_WISHES = 12;

/** The form that is 0 where the input is at one end of what the conditions allow it. */
function extreme(input: Term, conditions: readonly Condition[], isUpper: boolean): Linear {
  const factor = ({ form }: Condition): N.Num => coefficientOf(form, input);
  const isExact = (c: Condition): boolean =>
    input.sort === "Real" ||
    (isIntegral(c.form) &&
      [c.form.constant, ...c.form.coefficients].every((n) => N.isInteger(N.divide(n, factor(c)))));
  const own = conditions.filter((c) => factor(c) !== 0);
  const equations = own.filter(({ relation }) => relation === "=");
  if (equations.length > 0) return equations.find(isExact)?.form ?? variableForm(input);

  const slack = (c: Condition): N.Num => N.absolute(N.divide(c.form.constant, factor(c)));
  const nearestOn = (upper: boolean): Condition | undefined =>
    own
      .filter((c) => N.isPositive(factor(c)) === upper)
      .sort((a, b) => N.compare(slack(a), slack(b)) || (a.relation === "<" ? -1 : 1))[0];
  const bound = nearestOn(isUpper) ?? nearestOn(!isUpper);
  if (!bound || !isExact(bound)) return variableForm(input);
  if (bound.relation === "<=") return bound.form;
  const margin = N.compare(slack(bound), 1) < 0 ? slack(bound) : 1;
  return plus(bound.form, N.multiply(margin, N.absolute(factor(bound))));
}

export class Choices {
  private readonly variables: readonly Term[];
  /** The atoms that an input bears on, and the others. */
  private readonly atoms: { readonly chosen: Term[]; readonly all: Term[] };
  private readonly steps = new Map<string, Step>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly solver: Solver,
    private readonly random: () => number,
  ) {
    const { flow, terms } = evaluator;
    this.variables = flow.registers.map(({ variable }) => variable);
    const chosen = new Set(flow.inputs);
    for (const term of terms) if (term.args.some((arg) => chosen.has(arg))) chosen.add(term);
    const all = terms.filter((t) => isComparison(t) || (t.op === "symbol" && t.sort === "Bool"));
    this.atoms = { all, chosen: all.filter((atom) => chosen.has(atom)) };
    solver.assert(flow.assumed);
  }

  /** A first state, and a step from it. */
  *start(): Task<{ readonly first: State; readonly step: Step } | undefined> {
    const { flow } = this.evaluator;
    if (!(yield* this.solve([initialCondition(flow), flow.trans], this.atoms.all)))
      return undefined;
    return { first: this.valuesOf(this.variables), step: this.stepOf(this.valuesOf(flow.inputs)) };
  }

  /** A random one of the steps from `state`. */
  *draw(state: State): Task<Step | undefined> {
    const { flow } = this.evaluator;
    if (flow.inputs.length === 0) return this.stepOf([]);
    if (!(yield* this.solve([...this.at(state), flow.trans], this.atoms.chosen))) return undefined;
    const values = this.valuesOf(flow.inputs);
    const general = this.stepOf(this.rulesFor(state, values));
    return after(this.evaluator, state, [general]) ? general : this.stepOf(values);
  }

  /** A step that breaks the property in `state`. */
  *ending(state: State): Task<Step | undefined> {
    const { flow } = this.evaluator;
    const found = yield* satisfiable(this.solver, [...this.at(state), not(flow.property)]);
    return found ? this.stepOf(this.valuesOf(flow.inputs)) : undefined;
  }

  /** Equal steps are the same object. */
  stepOf(choices: readonly Affine[]): Step {
    const key = choices.map(textOf).join();
    if (!this.steps.has(key)) this.steps.set(key, { choices });
    return this.steps.get(key) as Step;
  }

  private at(state: State): Term[] {
    return this.variables.map((variable, i) => equal(variable, termOf(state[i], variable.sort)));
  }

  private valuesOf(variables: readonly Term[]): Affine[] {
    return variables.map((variable) => affineOf(this.solver.value(variable)));
  }

  /** Meets the demands, and gives some of the atoms a random value where they can have it. */
  private *solve(demands: readonly Term[], atoms: readonly Term[]): Task<boolean> {
    const { random, solver } = this;
    let wishes = atoms
      .filter(() => random() < Math.min(0.8, MOST_WISHES / atoms.length))
      .map((atom) => (random() < 0.5 ? atom : not(atom)));
    while (!(yield* satisfiable(solver, [...demands, ...wishes]))) {
      const blamed = solver.core().filter((formula) => wishes.includes(formula));
      if (blamed.length === 0) return false;
      const dropped = blamed[Math.floor(random() * blamed.length)];
      wishes = wishes.filter((wish) => wish !== dropped);
    }
    return true;
  }

  /** Moves each input to a bound of the branch that it takes, where counters tend to run fastest. */
  private rulesFor(state: State, values: readonly Affine[]): Affine[] {
    const { evaluator, variables } = this;
    const { inputs, registers, assumed, trans } = evaluator.flow;
    const evaluation = evaluator.evaluate(
      withOffsets(state, variables),
      withOffsets(values, inputs),
    );
    const needed = [assumed, trans, ...registers.map(({ next }) => next)];
    let conditions = conditionsOf(needed.map(evaluation));
    let rules = withOffsets(values, inputs);
    for (const input of inputs.filter((_, i) => isLinear(values[i]))) {
      const zero = extreme(input, conditions, this.random() < 0.5);
      conditions = conditions.map((c) => ({ ...c, form: without(input, c.form, zero) }));
      rules = rules.map((rule) => (isLinear(rule) ? without(input, rule, zero) : rule));
    }
    const offsetOf = (register: Term): Linear => {
      const { constant } = state[variables.indexOf(register)] as Linear;
      return combine(variableForm(register), -1, constantForm(constant));
    };
    return rules.map((rule) => (isLinear(rule) ? substitute(rule, offsetOf) : rule));
  }
}
