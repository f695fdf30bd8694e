// Temporal operators by their names. A bounded one is written out in the next-step operators.
import { and, or, type Term } from "../../formulas.ts";
import { type TemporalOperator, temporal } from "../../temporal.ts";

/** `F` of LTL, or `AF` of CTL. */
export function applied(operator: string, args: readonly Term[]): Term {
  const [first, second] = [...operator] as TemporalOperator[];
  return second ? temporal(first, temporal(second, ...args)) : temporal(first, ...args);
}

/** As in SMV, `H` steps back by `Y`, so it is false where the past is shorter than its bound. */
export function bounded(
  operator: string,
  args: readonly Term[],
  [first, last]: readonly number[],
): Term {
  const own = operator.slice(-1);
  const quantifier = operator.length > 1 ? operator[0] : "";
  const step = "HO".includes(own) ? "Y" : `${quantifier}X`;
  const goal = args[args.length - 1];
  const later = (formula: Term): Term => and([...args.slice(0, -1), applied(step, [formula])]);
  const join = "GH".includes(own) ? and : or;
  let formula = goal;
  for (let i = first; i < last; i++) formula = join([goal, later(formula)]);
  for (let i = 0; i < first; i++) formula = later(formula);
  return formula;
}
