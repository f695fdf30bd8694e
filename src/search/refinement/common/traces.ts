// From a trace of a derived system back to one of the implementation.
import { completeTrace } from "../../../system/trace/complete.ts";
import { foreseen } from "../../../trusted/refinement.ts";
import type { System, Term, Trace } from "../../../trusted/terms.ts";
import type { Question } from "./question.ts";

/** The values of `inputs`, where the trace has them as registers that are chosen a step earlier. */
export function unlatched(trace: Trace, inputs: readonly Term[]): Trace {
  const all = new Map(trace.inputs);
  for (const input of inputs) {
    const [first, later] = [trace.first.get(input.name), trace.inputs.get(foreseen(input).name)];
    if (first !== undefined) all.set(input.name, [first, ...(later ?? [])].slice(0, trace.steps));
  }
  return { ...trace, inputs: all };
}

export function runOfImplementation({ inclusion, sides }: Question, derived: Trace): Trace {
  const trace = unlatched(derived, sides.impl.inputs);
  const prefix = "impl.";
  const own = <T>(table: ReadonlyMap<string, T>): Map<string, T> =>
    new Map(
      [...table].flatMap(([name, value]) =>
        name.startsWith(prefix) ? [[name.slice(prefix.length), value] as const] : [],
      ),
    );
  const partial = { ...trace, first: own(trace.first), inputs: own(trace.inputs) };
  return completeTrace(inclusion.impl, partial);
}

export function prefixOf(system: System, trace: Trace, steps: number): Trace {
  return completeTrace(system, { ...trace, steps });
}
