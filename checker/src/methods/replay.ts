// Replays a run, exactly.
import { count, list, parseJson, record, table, text } from "../certificate/shapes.ts";
import type { Rational } from "../kernel/rational.ts";
import { calculate, less } from "../kernel/rational.ts";
import type { Term } from "../kernel/term.ts";
import { subterms } from "../kernel/traverse.ts";
import { spend } from "../limits.ts";
import { demand, inFile, Refusal } from "../refusal.ts";
import type { System } from "../system.ts";
import { isVariable } from "../well-formed.ts";
import { formatValue, operateOnArray, parseValue, sameValue, type Value } from "./values.ts";

export { formatValue, parseValue, type Value };

/** Every free value of a run. A value is written as by `formatValue`. */
export interface Trace {
  readonly steps: number;
  /** By register, where its first value is free. */
  readonly first: ReadonlyMap<string, string>;
  /** By input and next-state variable: a value for each step. */
  readonly inputs: ReadonlyMap<string, readonly string[]>;
  /** By call, as in `f(1,true)` or `div(7,0)`. */
  readonly functions: ReadonlyMap<string, string>;
}

const traceShape = record({
  steps: count,
  first: table(text),
  inputs: table(list(text)),
  functions: table(text),
});

export function parseTrace(json: string, file: string): Trace {
  return inFile(file, () => traceShape(parseJson(json), "$"));
}

/** The value of a term from those of its arguments. There is none for an uninterpreted result. */
export function operate(term: Term, args: readonly Value[]): Value | undefined {
  const [a, b] = args as Rational[];
  const { op } = term;
  if (op === "numeral") return term.value;
  if (op === "true" || op === "false") return op === "true";
  if (op === "not") return !args[0];
  if (op === "and") return !args.includes(false);
  if (op === "or") return args.includes(true);
  if (op === "=>") return !args[0] || args[1];
  if (op === "ite") return args[0] ? args[1] : args[2];
  if (op === "=") return sameValue(a, b);
  if (op === "<") return less(a, b);
  if (op === "<=") return !less(b, a);
  if (op === "select" || op === "store" || op === "const") return operateOnArray(op, args);
  return calculate(op, args as Rational[]);
}

export function callText(term: Term, args: readonly Value[]): string {
  const text = `${term.name || term.op}(${args.map(formatValue).join(",")})`;
  spend(text.length);
  return text;
}

/** Sees each step once it is computed: its terms, each after its arguments, and their values. */
export type Watcher = (
  step: number,
  terms: readonly Term[],
  valueAt: (term: Term) => Value,
) => void;

/** Returns only if `trace` is a run of `system`; gives the value of `goal` at its last step. */
export function replay(system: System, trace: Trace, goal: Term, watch?: Watcher): Value {
  demand(Number.isInteger(trace.steps) && trace.steps >= 1, "a trace needs at least one step");
  const nexts = system.registers.map(({ next }) => next);
  const assumed = system.assumptions.map(({ term }) => term);
  const all = subterms([system.init, system.trans, ...assumed, ...nexts, goal]);
  const computed = all.filter((term) => !isVariable(term));
  const chosen = [...system.inputs, ...system.successors];
  const values = new Map<Term, Value>();
  const lookup = (term: Term): Value => values.get(term) as Value;
  let state = system.registers.map(({ variable, first }) =>
    first ? (operate(first, []) as Value) : parseValue(trace.first.get(variable.name), variable),
  );
  for (let step = 0; step < trace.steps; step++) {
    spend(10 + 2 * (state.length + chosen.length + assumed.length));
    for (const [i, { variable }] of system.registers.entries()) values.set(variable, state[i]);
    for (const input of chosen) {
      values.set(input, parseValue(trace.inputs.get(input.name)?.[step], input));
    }
    for (const term of computed) {
      spend(1 + term.args.length);
      const args = term.args.map(lookup);
      const value = operate(term, args);
      values.set(term, value ?? parseValue(trace.functions.get(callText(term, args)), term));
    }
    demand(step > 0 || lookup(system.init), "step 0: the initial condition is false");
    const broken = system.assumptions.find(({ term }) => !lookup(term));
    if (broken) throw new Refusal(`step ${step}: the assumption ${broken.name} is false`);
    const moves = step === trace.steps - 1 || lookup(system.trans);
    demand(moves, `step ${step}: the transition relation is false`);
    watch?.(step, computed, lookup);
    state = nexts.map(lookup);
  }
  return lookup(goal);
}

/** Returns the trace in `file` only if it is a run at whose last step `goal` is false. */
export function checkTrace(
  read: (file: string) => string,
  file: string,
  system: System,
  goal: Term,
  watch?: Watcher,
): Trace {
  const run = parseTrace(read(file), file);
  const holds = inFile(file, () => replay(system, run, goal, watch));
  inFile(file, () => demand(holds === false, `step ${run.steps - 1}: the property holds`));
  return run;
}
