// Long random runs of an observer with a bare relation, which the other simulation cannot run.

import type { Task } from "../../runtime/task.ts";
import { formatValue, type Term, type Trace, type Value } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { Sampler } from "./sampler.ts";

const RUNS = 600;
/** Runs grow from this length, so that a difference that shows early gets a short trace. */
const SHORTEST = 40;
const GROWTH = 2;

export function* walkObserver(board: Board): Task {
  const { system } = board;
  // Only a comparison has hints.
  if (!system.bare || board.hints.length === 0) return;
  const sampler = new Sampler(system);
  const now = (term: Term): Value => sampler.propagation.get(term) as Value;
  const chosen = [...system.inputs, ...system.successors];
  const free = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
  const rows: Value[][] = [];
  let start: Value[] = [];

  const trace = (): Trace => ({
    steps: rows.length,
    first: new Map(free.map(({ name }, i) => [name, formatValue(start[i])])),
    inputs: new Map(chosen.map(({ name }, i) => [name, rows.map((row) => formatValue(row[i]))])),
    functions: new Map([...sampler.results].map(([call, value]) => [call, formatValue(value)])),
  });

  for (let run = 0; run < RUNS; run++) {
    for (const step of sampler.walk(SHORTEST + GROWTH * run)) {
      if (step === 0) start = free.map(now);
      rows.length = step;
      rows.push(chosen.map(now));
      for (const property of board.open()) {
        if (now(system.properties[property].term)) continue;
        board.falsified(property, { trace: trace(), shortest: step === 0 });
      }
      yield;
    }
    yield;
  }
}
