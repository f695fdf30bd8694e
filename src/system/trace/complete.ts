// A trace of a sliced system says nothing of what was sliced away. Any values will do for that.

import {
  callText,
  formatValue,
  isVariable,
  operate,
  parseValue,
  Refusal,
  rootsOf,
  type System,
  stepVariables,
  subterms,
  type Term,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";
import { idleValues } from "../values.ts";

/** Sees the value of each term at one step. A number beyond the checker's limit has none. */
export type StepObserver = (valueAt: (term: Term) => Value | undefined, step: number) => void;

function attempt(term: Term, args: readonly Value[]): Value | undefined | Refusal {
  try {
    return operate(term, args);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Gives every free value of `system`, as in `partial` where that has one. Nothing is verified. */
export function completeTrace(system: System, partial: Trace, observe?: StepObserver): Trace {
  const { steps } = partial;
  const idle = idleValues(system);
  const anyValue = (term: Term): string => formatValue(idle(term));
  const chosen = [...system.inputs, ...system.successors];
  const inputs = new Map(
    chosen.map((input) => {
      const given = partial.inputs.get(input.name);
      return [input.name, Array.from({ length: steps }, (_, i) => given?.[i] ?? anyValue(input))];
    }),
  );
  const free = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
  const first = new Map(free.map((v) => [v.name, partial.first.get(v.name) ?? anyValue(v)]));
  const functions = new Map<string, string>();

  const computed = subterms([...stepVariables(system), ...rootsOf(system)]).filter(
    (term) => !isVariable(term),
  );
  const values = new Map<Term, Value | undefined>();
  const valueAt = (term: Term): Value | undefined => values.get(term);
  const evaluate = (term: Term): Value | undefined => {
    const args = term.args.map(valueAt) as Value[];
    const value = args.some((arg) => arg === undefined) ? null : attempt(term, args);
    if (value === null || value instanceof Refusal) return undefined;
    if (value !== undefined) return value;
    const call = callText(term, args);
    functions.set(call, functions.get(call) ?? partial.functions.get(call) ?? anyValue(term));
    return parseValue(functions.get(call), term);
  };

  let state = system.registers.map(({ variable, first: constant }): Value | undefined =>
    constant ? operate(constant, []) : parseValue(first.get(variable.name), variable),
  );
  for (let step = 0; step < steps; step++) {
    for (const [i, { variable }] of system.registers.entries()) values.set(variable, state[i]);
    for (const input of chosen)
      values.set(input, parseValue(inputs.get(input.name)?.[step], input));
    for (const term of computed) values.set(term, evaluate(term));
    observe?.(valueAt, step);
    state = system.registers.map(({ next }) => valueAt(next));
  }
  return { steps, first, inputs, functions };
}

/** For each step of a trace, the value of each of `terms`. */
export function valuesAlong(
  system: System,
  trace: Trace,
  terms: readonly Term[],
): (Value | undefined)[][] {
  const streams = terms.map((term) => ({ name: "", term, role: "local" as const }));
  const rows: (Value | undefined)[][] = [];
  completeTrace({ ...system, streams }, trace, (valueAt) => rows.push(terms.map(valueAt)));
  return rows;
}

/** The choices of the steps with these numbers, one after another from the same first state. */
export function stepsOf(trace: Trace, steps: readonly number[]): Trace {
  const inputs = [...trace.inputs].map(([name, all]) => [name, steps.map((i) => all[i])] as const);
  return { ...trace, steps: steps.length, inputs: new Map(inputs) };
}

/** The text of a trace file. */
export function printTrace({ steps, first, inputs, functions }: Trace): string {
  const object = (table: ReadonlyMap<string, unknown>): string => {
    const rows = [...table].map(
      ([key, value]) => `\n    ${JSON.stringify(key)}: ${JSON.stringify(value)}`,
    );
    return rows.length > 0 ? `{${rows.join(",")}\n  }` : "{}";
  };
  const tables = Object.entries({ first, inputs, functions });
  const fields = tables.map(([name, table]) => `  "${name}": ${object(table)}`);
  return `{\n  "steps": ${steps},\n${fields.join(",\n")}\n}\n`;
}
