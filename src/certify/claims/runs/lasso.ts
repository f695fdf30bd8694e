// A lasso of the registers that the assumptions read need not close on the others.
import type { Task } from "../../../runtime/task.ts";
import { completeTrace } from "../../../system/trace/complete.ts";
import { replayLasso, type Strategy } from "../../../trusted/checker.ts";
import {
  and,
  equal,
  formatValue,
  type Invariant,
  integer,
  ite,
  or,
  parseValue,
  type System,
  symbol,
  type Term,
  type Trace,
  type Value,
} from "../../../trusted/terms.ts";
import { constantOf } from "./choices.ts";
import { isAccepted, type Lasso, lassoProof, type RunsProof, strategyProof } from "./evidence.ts";

/** Further turns of the loop, in which delays outside it can settle. */
const TURNS = 3;

type State = readonly (Value | undefined)[];

/** The values of the registers at each step. */
export function statesOf(system: System, partial: Trace): State[] {
  const states: State[] = [];
  completeTrace(system, partial, (valueAt) => {
    states.push(system.registers.map(({ variable }) => valueAt(variable)));
  });
  return states;
}

function unwound({ trace, loop }: Lasso, steps: number): Trace {
  const place = (step: number): number =>
    step < loop ? step : loop + ((step - loop) % (trace.steps - loop));
  const inputs = [...trace.inputs].map(
    ([name, values]) => [name, Array.from({ length: steps }, (_, i) => values[place(i)])] as const,
  );
  return { ...trace, steps, inputs: new Map(inputs) };
}

/** The same choices as a lasso of all of `system`, if a few more turns close it. */
function closed(system: System, lasso: Lasso): Lasso | undefined {
  const period = lasso.trace.steps - lasso.loop;
  const states = statesOf(system, unwound(lasso, lasso.trace.steps + TURNS * period + 1));
  const keys = states.map((state) => state.map((v) => v === undefined || formatValue(v)).join());
  for (let steps = lasso.trace.steps; steps < keys.length; steps++) {
    const loop = keys.findIndex(
      (key, i) => i >= lasso.loop && (steps - i) % period === 0 && key === keys[steps],
    );
    if (loop === steps) continue;
    const trace = completeTrace(system, unwound(lasso, steps));
    return isAccepted(() => replayLasso(system, trace, loop)) ? { trace, loop } : undefined;
  }
  return undefined;
}

/** A strategy that remembers its place in the lasso. Its invariant lists the state at each place. */
function following(cone: System, { trace, loop }: Lasso): [Strategy, Invariant] {
  const place = symbol("%place", "Int");
  const isAt = (step: number): Term => equal(place, integer(step));
  const byPlace = (terms: readonly Term[]): Term =>
    terms.reduceRight((later, term, step) =>
      term === later ? term : ite(isAt(step), term, later),
    );
  const constant = (variable: Term, text?: string): Term =>
    constantOf(parseValue(text, variable), variable);
  const choices = [...cone.inputs, ...cone.successors].map((variable) => {
    const values = trace.inputs.get(variable.name) ?? [];
    return [variable, byPlace(values.map((text) => constant(variable, text)))] as const;
  });
  const firsts = cone.registers
    .filter(({ first }) => !first)
    .map(({ variable }) => [variable, constant(variable, trace.first.get(variable.name))] as const);
  const states = statesOf(cone, trace);
  const next = byPlace(states.map((_, step) => integer(step + 1 < trace.steps ? step + 1 : loop)));
  const described = states.map((state, step) => {
    const values = cone.registers.map(({ variable }, i) =>
      equal(variable, constantOf(state[i] as Value, variable)),
    );
    return and([isAt(step), ...values]);
  });
  const strategy = {
    choices: new Map(choices),
    firsts: new Map([...firsts, [place, integer(0)]]),
    memory: new Map([[place, next]]),
  };
  return [strategy, { k: 1, conjuncts: [or(described)] }];
}

/** From a lasso of `cone`, a slice of `system`, to a proof that the runs of `system` go on. */
export function* extendLasso(
  system: System,
  cone: System,
  lasso: Lasso,
): Task<RunsProof | undefined> {
  const whole = closed(system, lasso);
  if (whole) return lassoProof(whole);
  yield;
  if (cone.bare || !isAccepted(() => replayLasso(cone, lasso.trace, lasso.loop))) return undefined;
  return yield* strategyProof(system, ...following(cone, lasso));
}
