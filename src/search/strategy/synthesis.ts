// Finds a strategy from its counterexamples. It is a list of cases, of which the first legal one
// is taken; each state in which none is legal gives one more.
import type { Task } from "../../runtime/task.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import { drive, type Strategy } from "../../trusted/paths.ts";
import {
  and,
  equal,
  formatValue,
  type Invariant,
  ite,
  type System,
  substitution,
  type Term,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";
import { assumed, Unrolling } from "../common/unrolling.ts";
import { settle } from "../settle.ts";
import { constantOf, definedBy, generalize } from "./choices.ts";

const MOST_CASES = 64;
/** Steps that a choice must leave possible, since the first legal one may lead nowhere. */
const LOOKAHEAD = 3;

type Choices = ReadonlyMap<Term, Term>;

/** One that is legal for ever; or a run that it makes, and that no choice continues. */
export type Synthesis =
  { readonly strategy: Strategy; readonly invariant: Invariant } | { readonly deadEnd: Trace };

/** Calls `use` with the values at the first step of a run from `state`, or from a first state. */
function fromState<T>(
  system: System,
  newSolver: SolverFactory,
  state: Choices | undefined,
  use: (valueAt: (term: Term) => Value) => T,
): Task<T | undefined> {
  return withSolver(newSolver, function* (solver) {
    const run = new Unrolling(system, solver, state === undefined);
    for (const [variable, value] of state ?? []) solver.assert(equal(run.at(0, variable), value));
    while (run.length < LOOKAHEAD) run.extend();
    if (!(yield* satisfiable(solver, []))) return undefined;
    return use((term) => solver.value(run.at(0, term)));
  });
}

function merged(cases: readonly Choices[], legal: Term): Choices {
  return cases.reduceRight((later, choices) => {
    const guard = substitution(new Map(choices))(legal);
    const pick = (term: Term, other: Term): Term =>
      term === other ? term : ite(guard, term, other);
    return new Map([...choices].map(([v, term]) => [v, pick(term, later.get(v) as Term)]));
  });
}

/** A trace of the driven system, as one of `system`; and its last state. */
export function undriven(
  system: System,
  { choices }: Strategy,
  driven: System,
  trace: Trace,
): [Trace, Choices] {
  const inputs = new Map([...choices.keys()].map(({ name }): [string, string[]] => [name, []]));
  const state = new Map<Term, Term>();
  const streams = [...choices].map(([{ name }, term]) => ({ name, term, role: "local" as const }));
  const whole = completeTrace({ ...driven, streams }, trace, (valueAt) => {
    for (const [{ name }, term] of choices)
      inputs.get(name)?.push(formatValue(valueAt(term) ?? false));
    for (const { variable } of system.registers) {
      const value = valueAt(variable);
      if (value !== undefined) state.set(variable, constantOf(value, variable));
    }
  });
  return [{ ...whole, inputs }, state];
}

export function* synthesize(system: System, newSolver: SolverFactory): Task<Synthesis | undefined> {
  const chosen = [...system.successors, ...system.inputs];
  const registers = new Set(system.registers.map(({ variable }) => variable));
  const unset = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
  const step = and([assumed(system), system.trans]);
  const defined = yield* definedBy(step, new Set(chosen));
  const open = chosen.filter((variable) => !defined.has(variable));
  const legal = substitution(new Map(defined))(step);
  const beginning = yield* fromState(system, newSolver, undefined, (valueAt) => ({
    firsts: new Map(unset.map((variable) => [variable, constantOf(valueAt(variable), variable)])),
    first: generalize(legal, open, registers, valueAt),
  }));
  if (!beginning) return undefined;

  const cases: Choices[] = [beginning.first];
  for (let previous = ""; cases.length <= MOST_CASES; ) {
    const made = merged(cases, legal);
    const fill = substitution(new Map(made));
    const choices = new Map([
      ...made,
      ...[...defined].map(([v, term]) => [v, fill(term)] as const),
    ]);
    const strategy = { choices, firsts: beginning.firsts, memory: new Map() };
    const driven = drive(system, strategy);
    const property = { name: "legal", term: driven.legal, kind: "invariant" as const };
    const outcome = yield* settle({ ...driven.system, properties: [property] }, newSolver);
    if (!outcome) return undefined;
    if ("conjuncts" in outcome) return { strategy, invariant: outcome };
    const [trace, state] = undriven(system, strategy, driven.system, outcome);
    // The same state again is one where the solver's choice rests on the meaning of a function.
    const key = [...state.values()].map(({ id }) => id).join();
    if (cases.length > 1 && key === previous) return undefined;
    previous = key;
    const found = yield* fromState(system, newSolver, state, (valueAt) =>
      generalize(legal, open, registers, valueAt),
    );
    if (!found) return { deadEnd: trace };
    cases.push(found);
  }
  return undefined;
}
