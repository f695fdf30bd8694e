import { metered } from "../checking.ts";
import type { TraceTable } from "../results.ts";
import { printTrace } from "../trace/complete.ts";
import { tabulate } from "../trace/table.ts";
import { LIMITS, Refusal, replay, type System, type Trace } from "../trusted.ts";
import type { Setback } from "./attempt.ts";

export interface Replayed {
  readonly table: TraceTable;
  readonly text: string;
  /** Why the checker would not take it. */
  readonly setback?: Setback;
}

/** The checker's refusals that say that a claim is too large, and not that it is false. */
export function setbackOf(refusal: string, what: string): Setback {
  return /\blimit\b/.test(refusal)
    ? { reason: `it is too large for the checker: ${refusal}`, effect: "stands" }
    : { reason: `${what}: ${refusal}`, effect: "fault" };
}

function objectionTo(
  system: System,
  trace: Trace,
  property: number,
  size: number,
): string | undefined {
  try {
    const holds = metered(() => replay(system, trace, system.properties[property].term), size);
    return holds ? "the property holds at its last step" : undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** Carries a trace of the searched system to `system`, and replays it there. */
export function replayOn(system: System, partial: Trace, property: number): Replayed {
  const { trace, table } = tabulate(system, partial, system.properties[property].term);
  const text = printTrace(trace);
  const objection =
    text.length > LIMITS.textBytes
      ? `the trace is over the limit of ${LIMITS.textBytes} bytes`
      : objectionTo(system, trace, property, text.length);
  const what = "the trace that was found does not replay on the source";
  return { table, text, setback: objection === undefined ? undefined : setbackOf(objection, what) };
}
