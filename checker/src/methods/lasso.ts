// An infinite run, as a trace whose last step leads back to an earlier one.
import { natural, text } from "../certificate/shapes.ts";
import { and, type Term } from "../formulas.ts";
import { demand } from "../refusal.ts";
import type { System } from "../system.ts";
import { formatValue, replay, type Trace, type Watcher } from "./replay.ts";

/** The fields of a manifest that give one. `loop` is the step to which the last one returns. */
export const LASSO = { file: text, loop: natural };

/**
 * Returns only if the steps from `loop` on can be repeated for ever. Each repetition makes the same
 * calls, so the trace's table of functions serves for all of them. `watch` is also given the values
 * of the `observed` formulas.
 */
export function replayLasso(
  system: System,
  trace: Trace,
  loop: number,
  observed: readonly Term[] = [],
  watch?: Watcher,
): void {
  const { registers, trans } = system;
  const last = trace.steps - 1;
  demand(loop <= last, `there is no step ${loop} to return to`);
  let entry: readonly string[] = [];
  replay(system, trace, and(observed), (step, terms, valueAt) => {
    watch?.(step, terms, valueAt);
    if (step === loop) entry = registers.map(({ variable }) => formatValue(valueAt(variable)));
    if (step < last) return;
    demand(valueAt(trans), `step ${last}: the transition relation is false`);
    for (const [i, { variable, next }] of registers.entries()) {
      const closes = formatValue(valueAt(next)) === entry[i];
      demand(closes, `step ${last}: ${variable.name} does not return to its value of step ${loop}`);
    }
  });
}
