// The values that the search has found. Those of products and of reads may yet be wrong.
import { isDivision } from "../../../system/smtlib.ts";
import { defaultValue, isArray } from "../../../system/values.ts";
import { isVariable, type Term, type Value } from "../../../trusted/terms.ts";
import type { Bounds } from "../arithmetic/bounds.ts";
import { concreteDelta } from "../arithmetic/branching.ts";
import * as N from "../arithmetic/numbers.ts";
import type { Quantity, Sum } from "../circuit/circuit.ts";
import { type Encoder, isArrayAtom } from "../circuit/encoder.ts";
import type { Assignment } from "../sat/assignment.ts";
import { compute, Evaluation, type Scalar, sameScalar, toScalar } from "./evaluate.ts";

export class Model {
  readonly evaluation = new Evaluation(
    (term) => this.assigned(term) ?? this.unreached(term),
    (variable) => this.definitionOf(variable),
  );
  private delta: N.Num | undefined;

  /** If it is `provisional`, arrays have no values yet, and `exact` is to give the final ones. */
  constructor(
    private readonly state: Assignment,
    private readonly encoder: Encoder,
    private readonly bounds: Bounds<Quantity>,
    private readonly provisional: boolean,
  ) {}

  value(term: Term): Scalar {
    return this.evaluation.value(term);
  }

  truth(formula: Term): boolean {
    return this.value(formula) as boolean;
  }

  number(term: Term): N.Num {
    return this.value(term) as N.Num;
  }

  definitionOf(variable: Term): Term | undefined {
    return this.encoder.aliases.get(variable)?.target;
  }

  /** Whether the result of this application is the model's choice. */
  isCall(term: Term): boolean {
    return isDivision(term) ? this.number(term.args[1]) === 0 : term.op === "symbol";
  }

  /** Whether the value of an operator is not the one that those of its arguments give. */
  isWrong(term: Term): boolean {
    const right = compute(
      term,
      term.args.map((arg) => this.value(arg)),
    );
    return right !== undefined && !sameScalar(right, this.value(term));
  }

  /** The variables and the calls as they are here, and all else computed from them. */
  exact(arrayOf: (variable: Term) => Value): Evaluation {
    const leaf = (term: Term): Scalar | undefined => {
      if (!isVariable(term) || this.definitionOf(term)) return undefined;
      return isArray(term) ? toScalar(arrayOf(term)) : this.assigned(term);
    };
    const exact = new Evaluation(leaf, (variable) => this.definitionOf(variable));
    for (const [key, call] of this.evaluation.calls) exact.calls.set(key, call);
    return exact;
  }

  /** Values at which a number may be held: its own but for δ, and the bounds that it has now. */
  boundsOf(term: Term): N.Num[] {
    const sum = this.encoder.sum(term);
    const own = sum.variables.length === 1 ? this.bounds.find(sum.variables[0]) : undefined;
    const limits = [own?.lower, own?.upper].flatMap((bound) =>
      bound ? [N.add(sum.constant, N.multiply(sum.coefficients[0], bound.value))] : [],
    );
    return [...limits, this.sumValue(sum, true)];
  }

  /** The value that the search gave a term. A variable that it did not reach gets any. */
  assigned(term: Term): Scalar | undefined {
    const { state } = this;
    if (term.sort === "Bool") {
      const literal = this.encoder.literals.get(term);
      if (literal === undefined) return isVariable(term) ? false : undefined;
      const variable = literal >> 1;
      const value = state.values[literal];
      if (variable === 0 || (value !== 0 && state.isActive(variable))) return value === 1;
      if (!isVariable(term)) return undefined;
    } else {
      const sum = this.encoder.sums.get(term);
      if (sum?.variables.every(({ stamp }) => stamp >= state.query)) return this.sumValue(sum);
      if (!isVariable(term)) return undefined;
    }
    if (this.encoder.aliases.has(term)) return undefined;
    return toScalar(defaultValue(term.sort));
  }

  /** A read or an equality of arrays that the search did not reach is as free as a variable. */
  private unreached(term: Term): Scalar | undefined {
    if (!this.provisional || !isArrayAtom(term)) return undefined;
    return term.args[0] === term.args[1] || toScalar(defaultValue(term.sort));
  }

  private sumValue({ variables, coefficients, constant }: Sum, standard = false): N.Num {
    let total = constant;
    variables.forEach((quantity, i) => {
      const { value, delta } = this.bounds.find(quantity) ?? { value: 0, delta: 0 };
      if (delta !== 0) this.delta ??= concreteDelta(this.bounds);
      const concrete = N.add(value, standard ? 0 : N.multiply(delta, this.delta ?? 0));
      total = N.add(total, N.multiply(coefficients[i], concrete));
    });
    return total;
  }
}
