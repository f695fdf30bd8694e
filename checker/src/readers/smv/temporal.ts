// Temporal operators. A bounded one is written out in the next-step operators.
import { type Term, TRUE } from "../../formulas.ts";
import { type TemporalOperator, temporal } from "../../temporal.ts";
import { type Result, strict, truthOf, USES } from "./results.ts";
import type { Site } from "./site.ts";
import type { Expression } from "./syntax.ts";
import { and, or } from "./terms.ts";
import { boolean } from "./values.ts";

/** `F` of LTL, or `AF` of CTL. */
function applied(operator: string, args: readonly Term[]): Term {
  const [first, second] = [...operator] as TemporalOperator[];
  return second ? temporal(first, temporal(second, ...args)) : temporal(first, ...args);
}

/** As in NuSMV, `H` steps back by `Y`, so it is false where the past is shorter than its bound. */
function bounded(operator: string, args: readonly Term[], [first, last]: readonly number[]): Term {
  const own = operator.slice(-1);
  const step = "HO".includes(own) ? "Y" : `${operator.slice(0, -1)}X`;
  const [meanwhile, goal] = own === "U" ? args : [TRUE, args[0]];
  const later = (formula: Term): Term => and([meanwhile, applied(step, [formula])]);
  const join = "GH".includes(own) ? and : or;
  let formula = goal;
  for (let i = first; i < last; i++) formula = join([goal, later(formula)]);
  for (let i = 0; i < first; i++) formula = later(formula);
  return formula;
}

export function temporalOf(node: Expression, operands: readonly Result[], site: Site): Result {
  const { operator = node.at.text, steps } = node;
  const args = operands.map((operand) => truthOf(operand, site));
  const formula = steps ? bounded(operator, args, steps) : applied(operator, args);
  const result = strict(boolean(formula), operands);
  return { ...result, uses: result.uses | (operator.length === 2 ? USES.ctl : USES.ltl) };
}
