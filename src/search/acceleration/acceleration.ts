// Acceleration: finds failures that lie too deep for any trace, by skipping the passes of loops.
import { during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import { defaultValue, isNumeric } from "../../system/values.ts";
import {
  formatValue,
  rootsOf,
  type System,
  substitution,
  subterms,
  type Term,
  type Trace,
} from "../../trusted/terms.ts";
import type { BoundedSearch } from "../bmc/bmc.ts";
import type { Board } from "../common/engine.ts";
import { type State, valueAtOrigin } from "./affine.ts";
import { Evaluator } from "./evaluation.ts";
import { after } from "./execution.ts";
import { findFailure } from "./failure.ts";
import { type Flow, flowOf } from "./flow.ts";
import { type Block, inputsOf, isLoop, type Plan, type Step, stepsOf } from "./plan.ts";
import { scriptOf } from "./script.ts";

/** The kind of claim that takes the evidence. Its data is a `Script`. */
export const DEEP = "deep";

/** A run of at most this many steps is given as a plain trace. */
const LONGEST_TRACE = 1000n;
/** Bounded search gets a moment to find a trace of up to this many steps, before phases are given. */
const SHORT = 20;
/** A number with this many digits suggests a bound that the other engines cannot count to. */
const LARGE = /\d{4}/;
/** Milliseconds by which each property starts before the next. */
const STAGGER = 20;

function* stepsIn(blocks: readonly Block[]): Generator<Step> {
  for (const block of blocks) {
    if (!isLoop(block)) yield block;
    else for (let pass = 0n; pass < block.times; pass++) yield* stepsIn(block.body);
  }
}

/** Gives each successor that trans defines its value, in a trace that has only the flow's choices. */
function withSuccessors(system: System, { definitions }: Flow, partial: Trace): Trace {
  const defined = substitution(new Map(definitions));
  const registers = system.registers.map((each) => ({ ...each, next: defined(each.next) }));
  const streams = [...definitions].map(([{ name }, term]) => ({
    name,
    term,
    role: "local" as const,
  }));
  const rows = streams.map((): string[] => []);
  const trace = completeTrace({ ...system, registers, streams }, partial, (valueAt) => {
    for (const [i, { term }] of streams.entries())
      rows[i].push(formatValue(valueAt(term) ?? defaultValue(term.sort)));
  });
  const inputs = new Map(trace.inputs);
  for (const [i, { name }] of streams.entries()) inputs.set(name, rows[i]);
  return { ...trace, inputs };
}

function* traceOf(system: System, part: Flow, plan: Plan): Task<Trace> {
  const inputs = new Map(part.inputs.map(({ name }): [string, string[]] => [name, []]));
  const evaluator = new Evaluator(part);
  let state: State = plan.first;
  for (const step of stepsIn([...plan.blocks, plan.last])) {
    for (const [i, value] of inputsOf(part, step, state).entries())
      inputs.get(part.inputs[i].name)?.push(formatValue(valueAtOrigin(value)));
    state = after(evaluator, state, [step]) ?? state;
    yield;
  }
  const first = new Map<string, string>();
  for (const [variable, term] of part.firsts) first.set(variable.name, term.name || term.op);
  for (const [i, { variable }] of part.registers.entries())
    first.set(variable.name, formatValue(valueAtOrigin(plan.first[i])));
  const partial = { steps: Number(stepsOf(plan)), first, inputs, functions: new Map() };
  return withSuccessors(system, part, partial);
}

function* accelerateOne(board: Board, bounded: BoundedSearch, property: number): Task<undefined> {
  const { system, newSolver } = board;
  const flow = flowOf(system, system.properties[property].term);
  if (!flow.registers.some(({ variable }) => isNumeric(variable))) return undefined;
  const plan = yield* findFailure(new Evaluator(flow), newSolver);
  if (!plan) return undefined;
  if (stepsOf(plan) <= LONGEST_TRACE) {
    board.falsified(property, { trace: yield* traceOf(system, flow, plan), shortest: false });
    return undefined;
  }
  yield* bounded.rulesOut(property, SHORT);
  board.settled(property, { claim: DEEP, holds: false, terms: [], data: scriptOf(flow, plan) });
  return undefined;
}

/** It has a role for models with a large number, and one with less time for all others. */
export function accelerate(numbers: "large" | "small") {
  const isLarge = ({ value, name }: Term): boolean => value !== undefined && LARGE.test(name);
  return function* (board: Board, bounded: BoundedSearch): Task {
    if (subterms(rootsOf(board.system)).some(isLarge) !== (numbers === "large")) return;
    const contenders = board.open().map((property, i) => {
      const task = accelerateOne(board, bounded, property);
      return { task: during(task, () => board.open().includes(property)), delay: STAGGER * i };
    });
    yield* race(contenders);
  };
}
