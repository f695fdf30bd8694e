// Runs a plan's blocks for all passes of their loops at once.
import { combine, variableForm } from "../../solvers/smt/arithmetic/form.ts";
import type { Term } from "../../trusted/terms.ts";
import type { Linear } from "../common/linear.ts";
import {
  type Condition,
  counter,
  isLinear,
  type Shift,
  type State,
  shiftBetween,
  shifted,
  timesOf,
} from "./affine.ts";
import {
  ALWAYS,
  type Evaluation,
  type Evaluator,
  least,
  type Ranges,
  type Reach,
  type Result,
  reachOf,
} from "./evaluation.ts";
import { type Block, inputsOf, isLoop, type Loop, type Step } from "./plan.ts";

/** A step of a plan, with values that are affine in the counters of the loops around it. */
export interface Visit {
  readonly step: Step;
  readonly state: State;
  readonly evaluation: Evaluation;
  /** What makes the step legal, and gives the next state. */
  readonly needed: readonly Result[];
  readonly ranges: Ranges;
}

export interface Observer {
  visit?(visit: Visit): void;
  /** Sees a condition for a loop's body to be a translation. */
  require?(condition: Condition, ranges: Ranges): void;
}

export class Execution {
  /** For how many passes of the open loop all that was run is a run of the flow. 0 if it is not. */
  reach: Reach = ALWAYS;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly observer: Observer = {},
  ) {}

  /** The state after the blocks. It means nothing once `reach` is 0. */
  run(state: State, blocks: readonly Block[], ranges: Ranges = { lasts: new Map() }): State {
    let now = state;
    for (const block of blocks) {
      if (this.reach === 0n) break;
      now = isLoop(block) ? this.loop(now, block, ranges) : this.step(now, block, ranges);
    }
    return now;
  }

  /** Finds how often the body can run from `state`, and move it by `shift` each time. */
  openLoop(state: State, body: readonly Block[], shift: Shift): void {
    const open = counter(0);
    this.pass(state, body, shift, open, { open, lasts: new Map() });
  }

  private loop(state: State, { times, body, shift }: Loop, { open, lasts }: Ranges): State {
    const own = counter(lasts.size + (open ? 1 : 0));
    this.pass(state, body, shift, own, { open, lasts: new Map([...lasts, [own, times - 1n]]) });
    return shifted(state, shift, timesOf(times));
  }

  private pass(from: State, body: readonly Block[], shift: Shift, own: Term, ranges: Ranges): void {
    const start = shifted(from, shift, variableForm(own));
    const end = this.run(start, body, ranges);
    const expected = shifted(start, shift, timesOf(1n));
    if (!shiftBetween(expected, end)) this.reach = 0n;
    for (const [i, value] of expected.entries()) {
      if (!isLinear(value)) continue;
      const condition: Condition = { form: combine(value, -1, end[i] as Linear), relation: "=" };
      this.reach = least(this.reach, reachOf(condition, ranges));
      this.observer.require?.(condition, ranges);
    }
  }

  private step(state: State, step: Step, ranges: Ranges): State {
    const { flow } = this.evaluator;
    const evaluation = this.evaluator.evaluate(state, inputsOf(flow, step, state), ranges);
    const legal = [flow.assumed, flow.trans].map(evaluation);
    const nexts = flow.registers.map(({ next }) => evaluation(next));
    const needed = [...legal, ...nexts];
    if (legal.some(({ value }) => !value)) this.reach = 0n;
    for (const { reach } of needed) this.reach = least(this.reach, reach);
    this.observer.visit?.({ step, state, evaluation, needed, ranges });
    return nexts.map(({ value }) => value);
  }
}

/** The state after the blocks, if they are a run from `state`. */
export function after(
  evaluator: Evaluator,
  state: State,
  blocks: readonly Block[],
  observer?: Observer,
): State | undefined {
  const execution = new Execution(evaluator, observer);
  const end = execution.run(state, blocks);
  return execution.reach > 0 ? end : undefined;
}

/** Whether a run may end with this step, and breaks the property there. */
export function breaks(evaluator: Evaluator, state: State, step: Step): boolean {
  const { flow } = evaluator;
  const evaluation = evaluator.evaluate(state, inputsOf(flow, step, state));
  const [assumed, property] = [flow.assumed, flow.property].map(evaluation);
  return assumed.value === true && !property.value && least(assumed.reach, property.reach) > 0;
}
