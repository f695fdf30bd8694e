// The first steps that a strategy makes.
import { Evaluation, toValue } from "../../solvers/smt/model/evaluate.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import type { Strategy } from "../../trusted/paths.ts";
import { formatValue, type System, type Term, type Trace } from "../../trusted/terms.ts";
import { undriven } from "./synthesis.ts";

/** Those that are shown of a path with no period. */
const SHOWN_STEPS = 12;

/** A run of the driven system. */
export function runOf({ firsts }: Strategy, driven: System, steps: number): Trace {
  const constants = new Evaluation(() => undefined);
  const textOf = (term: Term): string => formatValue(toValue(constants.value(term)));
  const first = new Map([...firsts].map(([{ name }, term]) => [name, textOf(term)]));
  return completeTrace(driven, { steps, first, inputs: new Map(), functions: new Map() });
}

/** The same, as a run of `system`. */
export function sampleOf(
  system: System,
  strategy: Strategy,
  driven: System,
  steps = SHOWN_STEPS,
): Trace {
  return undriven(system, strategy, driven, runOf(strategy, driven, steps))[0];
}
