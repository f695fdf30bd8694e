// Directed simulation, for counterexamples too deep to unroll. It keeps the states that were new in
// some way, and walks on mostly from those that came closest to breaking a property.

import type { Task } from "../../runtime/task.ts";
import { Evaluation, toScalar, toValue } from "../../solvers/smt/model/evaluate.ts";
import {
  callText,
  formatValue,
  isVariable,
  parseValue,
  Refusal,
  replay,
  rootsOf,
  type Sort,
  type System,
  subterms,
  type Term,
  type Trace,
} from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { mayBeUninterpreted } from "../common/unrolling.ts";
import { canSimulate, Machine } from "./machine.ts";
import { type Visit, Walker } from "./walker.ts";

const LONGEST_RUN = 5000;
const LARGEST_ARCHIVE = 20_000;
const FAVOURITES = 48;
const WALKS_PER_ARCHIVE = 4000;

interface Entry {
  visit: Visit;
  /** How far the nearest property was from failing. */
  readonly distance: number;
  walks: number;
}

/** A first state, and the inputs of each step. */
interface Run {
  readonly start: Float64Array;
  readonly inputs: readonly Float64Array[];
}

class Archive {
  private readonly cells = new Map<number, Entry>();
  private readonly entries: Entry[] = [];
  private favourites: Entry[] = [];
  private readonly booleans: number[];

  constructor(
    system: System,
    private readonly walker: Walker,
    /** A number that tells states apart too, since the property may not show its progress. */
    private readonly watched: number | undefined,
  ) {
    this.booleans = system.registers.flatMap(({ variable }, i) =>
      variable.sort === "Bool" ? i : [],
    );
  }

  offer(visit: Visit, distance: number): void {
    let key = Math.round(distance * 16) | 0;
    for (const i of this.booleans) key = (Math.imul(key, 31) + (visit.state[i] > 0 ? 1 : 0)) | 0;
    if (this.watched !== undefined) key = (Math.imul(key, 1009) + visit.state[this.watched]) | 0;
    const known = this.cells.get(key);
    if (known) {
      if (visit.depth < known.visit.depth) known.visit = visit;
    } else if (this.entries.length < LARGEST_ARCHIVE || distance < this.favourites[0].distance) {
      const entry = { visit, distance, walks: 0 };
      this.cells.set(key, entry);
      this.entries.push(entry);
      this.favourites.push(entry);
    }
  }

  choose(): Visit {
    const { walker, entries } = this;
    const chance = walker.random();
    if (entries.length === 0 || chance < 0.05) return walker.start();
    const score = ({ distance, walks }: Entry): number => distance * (1 + walks / 100) + walks / 20;
    this.favourites = this.favourites.sort((a, b) => score(a) - score(b)).slice(0, FAVOURITES);
    const rank = Math.floor(walker.random() ** 3 * this.favourites.length);
    const recent = entries.length - 1 - Math.floor(walker.random() ** 2 * entries.length);
    const entry = chance < 0.6 ? this.favourites[rank] : entries[recent];
    entry.walks++;
    return entry.visit;
  }
}

export function* directedSimulation(board: Board): Task {
  const { system } = board;
  if (!canSimulate(system)) return;
  const machine = new Machine(system);
  const walker = new Walker(machine);
  const numbers = system.registers.flatMap(({ variable }, i) =>
    variable.sort === "Bool" ? [] : i,
  );
  for (let round = 0; board.open().length > 0; round++) {
    const target = board.open()[round % board.open().length];
    const archive = new Archive(
      system,
      walker,
      round % 2 === 1 ? walker.among(numbers) : undefined,
    );
    for (
      let walks = 0;
      walks < WALKS_PER_ARCHIVE * (1 + (round >> 2)) && board.open().includes(target);
      walks++
    ) {
      const open = board.open();
      let found: { property: number; run: Run } | undefined;
      walker.walk(archive.choose(), walker.among([2, 5, 12, 30, 80]), (visit, inputs) => {
        const property = open.find((p) => machine.values[machine.properties[p]] < 0);
        if (property !== undefined) found = { property, run: runTo(visit, inputs) };
        else archive.offer(visit, machine.values[machine.properties[target]]);
        return !found && visit.depth < LONGEST_RUN;
      });
      if (found) {
        const trace = exactTrace(
          system,
          yield* shorten(machine, found.run, found.property),
          found.property,
        );
        if (trace) board.falsified(found.property, { trace, shortest: trace.steps === 1 });
      }
      yield;
    }
  }
}

function runTo(visit: Visit, last: Float64Array): Run {
  const inputs = [last];
  let at = visit;
  for (; at.previous; at = at.previous) inputs.push(at.inputs as Float64Array);
  return { start: at.state, inputs: inputs.reverse() };
}

/** The run up to the step where it first breaks the property, if it does. */
function failingPrefix(
  machine: Machine,
  { start, inputs }: Run,
  property: number,
): Run | undefined {
  let state = start;
  for (const [step, chosen] of inputs.entries()) {
    machine.step(state, chosen);
    if (
      !(machine.values[machine.assumption] > 0) ||
      (step === 0 && !(machine.values[machine.init] > 0))
    )
      break;
    if (machine.values[machine.properties[property]] < 0)
      return { start, inputs: inputs.slice(0, step + 1) };
    state = machine.nextState();
  }
  return undefined;
}

/** Cuts out stretches of the run, long ones first, for as long as that is quick. */
function* shorten(machine: Machine, given: Run, property: number): Task<Run> {
  let run = given;
  let budget = 2e7 / machine.values.length;
  for (let length = run.inputs.length >> 1; length > 0; length >>= 1) {
    for (
      let from = 0;
      from + length < run.inputs.length && budget > 0;
      budget -= run.inputs.length
    ) {
      const shorter = failingPrefix(
        machine,
        { ...run, inputs: run.inputs.toSpliced(from, length) },
        property,
      );
      if (shorter) run = shorter;
      else from += length;
      yield;
    }
  }
  return run;
}

function exactText(value: number, sort: Sort): string {
  if (sort === "Bool") return `${value > 0}`;
  return Number.isInteger(value) ? `${BigInt(value)}` : `${BigInt(2 * value)}/2`;
}

/** Its uninterpreted calls are left out. */
export function traceOf(system: System, { start, inputs }: Run): Trace {
  const first = new Map<string, string>();
  system.registers.forEach(({ variable, first: fixed }, i) => {
    if (!fixed) first.set(variable.name, exactText(start[i], variable.sort));
  });
  const columns = system.inputs.map(
    ({ name, sort }, i) => [name, inputs.map((v) => exactText(v[i], sort))] as const,
  );
  return { steps: inputs.length, first, inputs: new Map(columns), functions: new Map() };
}

/** The run as a trace, if it breaks the property in exact arithmetic too. */
function exactTrace(system: System, run: Run, property: number): Trace | undefined {
  const trace = { ...traceOf(system, run), functions: new Map<string, string>() };
  try {
    addCalls(system, trace, trace.functions);
    return replay(system, trace, system.properties[property].term) ? undefined : trace;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Enters the result, zero or false, of each uninterpreted call that the trace makes. */
function addCalls(system: System, trace: Trace, functions: Map<string, string>): void {
  const calls = subterms(rootsOf(system)).filter(mayBeUninterpreted);
  if (calls.length === 0) return;
  let state = new Map(
    system.registers.map(({ variable, first }) => [
      variable,
      first ? first.name || first.op : trace.first.get(variable.name),
    ]),
  );
  for (let step = 0; step < trace.steps; step++) {
    const given = (term: Term): string | undefined =>
      state.get(term) ?? trace.inputs.get(term.name)?.[step];
    const evaluation = new Evaluation((term) =>
      isVariable(term) ? toScalar(parseValue(given(term), term)) : undefined,
    );
    const text = (term: Term): string => formatValue(toValue(evaluation.value(term)));
    for (const call of calls) {
      const args = call.args.map((arg) => toValue(evaluation.value(arg)));
      if (call.op === "symbol" || text(call.args[1]) === "0")
        functions.set(callText(call, args), text(call));
    }
    state = new Map(system.registers.map(({ variable, next }) => [variable, text(next)]));
  }
}
