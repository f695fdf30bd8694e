// What a verdict about a bare relation leaves unsaid. It runs on a worker, and is not certified.

import type { LoadedModel } from "../../languages/common/source.ts";
import { readReference } from "../../languages/read.ts";
import type { PropertyResult, TraceRow } from "../../results/report.ts";
import { Unrolling } from "../../search/common/unrolling.ts";
import { isInput } from "../../search/observer/sampler.ts";
import type { Answer } from "../../solvers/common/solver.ts";
import { nativeSolver } from "../../solvers/smt/native.ts";
import { valueTerm } from "../../system/values.ts";
import { type Comparison, equivalenceObserver } from "../../trusted/equivalence.ts";
import { equal, parseValue, type Stream, type System, type Term } from "../../trusted/terms.ts";

export interface Review {
  /** The falsified pairs that agree on another run with the same inputs, or that might. */
  readonly arbitrary: ReadonlyMap<string, "certainly" | "perhaps">;
  /** Whether it is known that the two have no common second step. */
  readonly stuck: boolean;
}

/** Milliseconds for each question. */
const PATIENCE = 500;

/** Whether some run of `steps` steps also meets `conditions`. */
function hasRun(system: System, steps: number, conditions: (run: Unrolling) => Term[]): Answer {
  const solver = nativeSolver();
  const run = new Unrolling(system, solver, true);
  while (run.length < steps) run.extend();
  for (const condition of conditions(run)) solver.assert(condition);
  return solver.check([], performance.now() + PATIENCE);
}

function constant(text: string, { term, labels }: Stream): Term {
  const place = labels?.indexOf(text) ?? -1;
  return valueTerm(parseValue(place < 0 ? text : `${place}`, term), term.sort);
}

function sameInputs(system: System, rows: readonly TraceRow[], run: Unrolling): Term[] {
  const values = new Map(rows.map(({ name, values }) => [name, values]));
  return system.streams
    .filter(isInput)
    .flatMap((stream) =>
      (values.get(stream.name) ?? []).map((text, step) =>
        equal(run.at(step, stream.term), constant(text, stream)),
      ),
    );
}

export async function review(
  models: readonly LoadedModel[],
  comparison: Comparison,
  results: readonly PropertyResult[],
): Promise<Review> {
  const [first, second] = [await readReference(models[0]), await readReference(models[1])];
  const { system } = equivalenceObserver(first, second, comparison);
  const arbitrary = new Map<string, "certainly" | "perhaps">();
  for (const [i, { name, steps, trace }] of results.entries()) {
    if (!trace || !steps) continue;
    const answer = hasRun(system, steps, (run) => [
      ...sameInputs(system, trace.streams, run),
      run.at(steps - 1, system.properties[i].term),
    ]);
    if (answer !== "unsat") arbitrary.set(name, answer === "sat" ? "certainly" : "perhaps");
  }
  const agreed = results.some(({ verdict }) => verdict === "valid");
  return { arbitrary, stuck: agreed && hasRun(system, 2, () => []) === "unsat" };
}
