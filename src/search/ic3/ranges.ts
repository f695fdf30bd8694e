// The ranges of the registers that hold words. They hold in every state, so no cube need state them.
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import type { System, Term } from "../../trusted/terms.ts";
import { inequalityOf } from "./cubes.ts";

export class Ranges {
  /** Each is `x <= high` or `low <= x`. */
  readonly bounds: Term[] = [];
  readonly highs = new Map<Term, N.Num>();
  private readonly lows = new Map<Term, N.Num>();

  constructor({ assumptions, registers }: System) {
    const variables = new Set(registers.map(({ variable }) => variable));
    const parts = assumptions.flatMap(({ term, typing }) =>
      typing && term.op === "and" ? term.args : [],
    );
    for (const bound of parts.filter(({ op }) => op === "<=")) {
      const [left, right] = bound.args;
      if (right.value && variables.has(left)) this.highs.set(left, N.fromRational(right.value));
      else if (left.value && variables.has(right)) this.lows.set(right, N.fromRational(left.value));
      else continue;
      this.bounds.push(bound);
    }
  }

  imply(literal: Term): boolean {
    const inequality = this.bounds.length > 0 && inequalityOf(literal);
    if (!inequality || inequality.strict) return false;
    const { variables, coefficients, constant } = inequality.form;
    let greatest = constant;
    for (const [i, variable] of variables.entries()) {
      const end = (N.isPositive(coefficients[i]) ? this.highs : this.lows).get(variable);
      if (end === undefined) return false;
      greatest = N.add(greatest, N.multiply(coefficients[i], end));
    }
    return !N.isPositive(greatest);
  }
}
