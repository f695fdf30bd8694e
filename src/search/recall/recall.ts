// The traces and the lemmas of an earlier run, tried on the model as it is now.
import type { Task } from "../../runtime/task.ts";
import { completeTrace, stepsOf } from "../../system/trace/complete.ts";
import { and, Refusal, replay, type Trace } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { inductiveSubset } from "../common/induction.ts";

/** It may break any property now, and may stop being a run before its end. */
function retrace(board: Board, old: Trace): void {
  const { system } = board;
  const termOf = (property: number) => system.properties[property].term;
  const breaks = new Map<number, number>();
  let whole = old;
  try {
    whole = completeTrace(system, old);
    replay(system, whole, and(board.open().map(termOf)), (step, _terms, valueAt) => {
      for (const property of board.open()) {
        if (!breaks.has(property) && !valueAt(termOf(property))) breaks.set(property, step);
      }
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  for (const [property, last] of breaks) {
    const trace = stepsOf(
      whole,
      Array.from({ length: last + 1 }, (_, step) => step),
    );
    board.falsified(property, { trace, shortest: last === 0 });
  }
}

export function* tryRecalled(board: Board): Task {
  const { system, newSolver, recalled } = board;
  if (!recalled) return;
  for (const trace of recalled.traces) {
    retrace(board, trace);
    yield;
  }
  if (recalled.lemmas.length === 0) return;
  const goals = board.open().map((i) => system.properties[i].term);
  const { k, lemmas } = recalled;
  const conjuncts = yield* inductiveSubset(system, [...lemmas, ...goals], newSolver, [], k);
  const kept = new Set(conjuncts);
  const settled = board.open().filter((i) => kept.has(system.properties[i].term));
  if (conjuncts.length > 0) board.proved({ k, conjuncts }, settled);
}
