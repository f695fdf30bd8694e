// The model of a satisfiable query.
import { isVariable, type Term } from "../../trusted/terms.ts";
import type { Bounds } from "./arithmetic/bounds.ts";
import { concreteDelta } from "./arithmetic/branching.ts";
import * as N from "./arithmetic/numbers.ts";
import type { Quantity, Sum } from "./circuit/circuit.ts";
import type { Encoder } from "./circuit/encoder.ts";
import { Evaluation, type Scalar } from "./evaluate.ts";
import type { Assignment } from "./sat/assignment.ts";

export class Model {
  readonly evaluation = new Evaluation(
    (term) => this.assigned(term),
    (variable) => this.encoder.aliases.get(variable)?.target,
  );
  private delta: N.Num | undefined;

  constructor(
    private readonly state: Assignment,
    private readonly encoder: Encoder,
    private readonly bounds: Bounds<Quantity>,
  ) {}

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
    return term.sort === "Bool" ? false : 0;
  }

  private sumValue({ variables, coefficients, constant }: Sum): N.Num {
    let total = constant;
    variables.forEach((quantity, i) => {
      const { value, delta } = this.bounds.find(quantity) ?? { value: 0, delta: 0 };
      if (delta !== 0) this.delta ??= concreteDelta(this.bounds);
      const concrete = N.add(value, N.multiply(delta, this.delta ?? 0));
      total = N.add(total, N.multiply(coefficients[i], concrete));
    });
    return total;
  }
}
