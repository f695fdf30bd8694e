// A trace for each property that a run breaks.
import type { TraceTable } from "../../../results/report.ts";
import type { Counterexample } from "../../../search/common/engine.ts";
import { printTrace } from "../../../system/trace/complete.ts";
import { tabulate } from "../../../system/trace/table.ts";
import { metered } from "../../../trusted/checker.ts";
import { Refusal, replay, type System, type Term, type Trace } from "../../../trusted/terms.ts";
import { type Setback, setbackOf } from "../../common/attempt.ts";
import type { Claimant, Context, Part } from "../../common/work.ts";

/** A trace of the searched system, carried to the reference system. */
interface Carried {
  readonly table: TraceTable;
  readonly text: string;
  /** Why it is not a counterexample there. */
  setback?: Setback;
}

const NO_RUN = "the trace that was found does not replay on the source";

function objectionTo(system: System, trace: Trace, goal: Term, size: number): Setback | undefined {
  try {
    const holds = metered(() => replay(system, trace, goal), size);
    return holds ? setbackOf("the property holds at its last step", NO_RUN) : undefined;
  } catch (error) {
    if (error instanceof Refusal) return setbackOf(error.message, NO_RUN);
    throw error;
  }
}

function partOf(property: number, carried: Carried): Part {
  const file = `traces/${property + 1}.json`;
  return {
    properties: [property],
    claims: (nameOf) => ({ traces: [{ property: nameOf(property), file }] }),
    files: new Map([[file, carried.text]]),
    rejected(reason) {
      carried.setback = setbackOf(reason, NO_RUN);
      return carried.setback;
    },
  };
}

export function claimTraces({ reference, clock }: Context): Claimant {
  const known = new WeakMap<Counterexample, Carried>();

  /** The checker replays a trace, so that is done here only where no certificate is wanted. */
  function carry(partial: Trace, property: number, certifying: boolean): Carried {
    const goal = reference.properties[property].term;
    const { trace, table } = tabulate(reference, partial, goal);
    const text = printTrace(trace);
    const setback = certifying ? undefined : objectionTo(reference, trace, goal, text.length);
    return { table, text, setback };
  }

  return {
    *prove({ round, refuted, details, setbacks, parts }) {
      for (const [property, found] of refuted) {
        const { trace, shortest } = found;
        const carried =
          known.get(found) ??
          clock.step("proof", () => carry(trace, property, round.target !== undefined));
        known.set(found, carried);
        details.set(property, { steps: trace.steps, shortest, trace: carried.table });
        if (carried.setback) setbacks.set(property, carried.setback);
        else parts.push(partOf(property, carried));
        yield;
      }
    },
  };
}
