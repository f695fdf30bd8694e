// From the moves of the search to a trace. A value that was chosen late, when it was first read,
// is carried back to the step that it came from.
import { type Scalar, toScalar, toValue } from "../../solvers/smt/model/evaluate.ts";
import { defaultValue } from "../../system/values.ts";
import { formatValue, type System, type Term, type Trace } from "../../trusted/terms.ts";
import type { Domains } from "./domains.ts";
import type { Choices, Move } from "./steps.ts";

/** The first of the moves gives an initial state, and `last` are the choices of the last step. */
export function traceOf(
  system: System,
  domains: Domains,
  moves: readonly Move[],
  last: Choices,
): Trace {
  const variables = system.registers.map(({ variable }) => variable);
  const chosen = [...system.inputs, ...system.successors];
  const rows: ((variable: Term) => string)[] = [];
  let later = new Map<Term, Scalar>();
  for (let step = moves.length; step >= 0; step--) {
    const values = later;
    const aliases = new Map<Term, Term>();
    for (const [variable, value, same] of moves[step]?.choices ?? last) {
      if (value !== undefined) values.set(variable, value);
      else aliases.set(variable, same as Term);
    }
    const valueAt = (variable: Term): Scalar => {
      const same = aliases.get(variable);
      if (same) return valueAt(same);
      return (
        values.get(variable) ?? domains.of(variable).least ?? toScalar(defaultValue(variable.sort))
      );
    };
    rows[step] = (variable) => formatValue(toValue(valueAt(variable)));
    later = new Map();
    const before = moves[step - 1];
    for (const [i, variable] of before ? variables.entries() : []) {
      if (before.to[i] === undefined)
        later.set(before.origins.get(i) ?? variable, valueAt(variable));
    }
  }
  const unset = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
  return {
    steps: moves.length,
    first: new Map(unset.map((variable) => [variable.name, rows[0](variable)])),
    inputs: new Map(chosen.map((each) => [each.name, rows.slice(1).map((row) => row(each))])),
    functions: new Map(),
  };
}
