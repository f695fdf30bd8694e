// The run of a walk so far, in which repetitions are folded into loops.
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isComparison } from "../../solvers/smt/circuit/encoder.ts";
import type { Term } from "../../trusted/terms.ts";
import { type Shift, type State, shiftBetween, shifted, timesOf } from "./affine.ts";
import { ALWAYS, type Evaluator, least, type Reach } from "./evaluation.ts";
import { Execution } from "./execution.ts";
import { type Block, isLoop, repeat } from "./plan.ts";

export interface Trail {
  readonly blocks: readonly Block[];
  /** The state before each block, and the one after the last. */
  readonly states: readonly State[];
}

/** A body that has run twice at the end of a trail, and can run more often. */
export interface Cycle {
  /** The trail before its first pass. */
  readonly stem: Trail;
  readonly body: readonly Block[];
  readonly shift: Shift;
  /** How many passes are legal and keep the property. */
  readonly reach: Reach;
  /** By comparison: the first pass, from 0, in which it has another value. */
  readonly events: ReadonlyMap<Term, bigint>;
}

/** A loop of fewer passes would not make a plan smaller. */
const FEWEST_PASSES = 3;

export function endOf({ states }: Trail): State {
  return states[states.length - 1];
}

export function extended({ blocks, states }: Trail, block: Block, state: State): Trail {
  return { blocks: [...blocks, block], states: [...states, state] };
}

/** For at least two passes. */
export function afterPasses(cycle: Cycle, times: bigint): Trail {
  const { stem, shift } = cycle;
  return extended(stem, repeat(cycle, times)[0], shifted(endOf(stem), shift, timesOf(times)));
}

export function isSame(a: Block, b: Block): boolean {
  if (a === b || !isLoop(a) || !isLoop(b)) return a === b;
  const fits = a.times === b.times && a.body.length === b.body.length;
  return fits && a.body.every((block, i) => isSame(block, b.body[i]));
}

/** The shift of each of the last two stretches of `period` blocks, if those are alike. */
function repetition({ blocks, states }: Trail, period: number): Shift | undefined {
  const end = blocks.length;
  for (let i = end - 1; i >= end - period; i--) {
    if (!isSame(blocks[i], blocks[i - period])) return undefined;
  }
  const earlier = shiftBetween(states[end - 2 * period], states[end - period]);
  const later = earlier && shiftBetween(states[end - period], states[end]);
  return later?.every((amount, i) => N.compare(amount, earlier?.[i] ?? 0) === 0)
    ? later
    : undefined;
}

function measure(evaluator: Evaluator, stem: Trail, body: readonly Block[], shift: Shift): Cycle {
  const comparisons = evaluator.terms.filter(isComparison);
  const events = new Map<Term, bigint>();
  let safe: Reach = ALWAYS;
  const execution = new Execution(evaluator, {
    visit({ evaluation }) {
      safe = least(safe, evaluation(evaluator.flow.property).reach);
      for (const atom of comparisons) {
        const { reach } = evaluation(atom);
        if (reach > 1 && reach < (events.get(atom) ?? ALWAYS)) events.set(atom, reach as bigint);
      }
    },
  });
  execution.openLoop(endOf(stem), body, shift);
  return { stem, body, shift, reach: least(execution.reach, safe), events };
}

/** The first step is never part of one, since the initial condition may bear on its inputs. */
export function cycleAtEnd(evaluator: Evaluator, trail: Trail): Cycle | undefined {
  const { blocks, states } = trail;
  for (let period = 1; 2 * period < blocks.length; period++) {
    const shift = repetition(trail, period);
    if (!shift) continue;
    const start = blocks.length - 2 * period;
    const stem = { blocks: blocks.slice(0, start), states: states.slice(0, start + 1) };
    const cycle = measure(evaluator, stem, blocks.slice(-period), shift);
    if (cycle.reach >= FEWEST_PASSES) return cycle;
  }
  return undefined;
}
