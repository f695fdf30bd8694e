import { valuesAlong } from "../../system/trace/complete.ts";
import { valueTerm } from "../../system/values.ts";
import { type Demand, futureOf } from "../../trusted/inspection.ts";
import { Refusal, type System, type Term, type Trace } from "../../trusted/terms.ts";

/** What the check takes as given at the last step of a trace, with the values as terms. */
export function lastStepOf(runs: System, asked: Demand, trace: Trace): Map<Term, Term> {
  const { given } = futureOf(runs, asked, { moves: 0, ranks: [] });
  const values = valuesAlong(runs, trace, given)[trace.steps - 1];
  return new Map(
    given.map((variable, i) => {
      const value = values[i];
      if (value === undefined) throw new Refusal("a number is over the checker's limit");
      return [variable, valueTerm(value, variable.sort)];
    }),
  );
}
