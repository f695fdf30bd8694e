import {
  operate,
  type System,
  subterms,
  type Term,
  type Value,
} from "../../../src/trusted/terms.ts";

/**
 * Runs a system, and gives for each step the value of any term. `free` chooses inputs, free first
 * values and uninterpreted results.
 */
export function run(
  system: System,
  steps: number,
  free: (term: Term, step: number, args: Value[]) => Value,
): ((term: Term) => Value)[] {
  const states: ((term: Term) => Value)[] = [];
  for (let step = 0; step < steps; step++) {
    const values = new Map<Term, Value>();
    const evaluate = (root: Term): Value => {
      for (const term of subterms([root], (one) => (values.has(one) ? [] : one.args))) {
        if (values.has(term)) continue;
        const args = term.args.map((arg) => values.get(arg) as Value);
        values.set(term, operate(term, args) ?? free(term, step, args));
      }
      return values.get(root) as Value;
    };
    for (const { variable, first, next } of system.registers) {
      values.set(variable, step > 0 ? states[step - 1](next) : evaluate(first ?? variable));
    }
    states.push(evaluate);
  }
  return states;
}
