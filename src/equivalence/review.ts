// What a verdict about a bare relation leaves unsaid. It runs on a worker, and is not certified.
import { type Comparison, equivalenceObserver } from "../checking.ts";
import type { LoadedModel } from "../models/load.ts";
import { readReference } from "../models/read.ts";
import type { PropertyResult, TraceRow } from "../results.ts";
import { nativeSolver } from "../solver/native.ts";
import {
  equal,
  FALSE,
  numeral,
  parseRational,
  type Stream,
  type System,
  substitution,
  symbol,
  type Term,
  TRUE,
} from "../trusted.ts";
import { isInput } from "./sample.ts";

export interface Review {
  /** The falsified pairs that agree on another run with the same inputs, or that might. */
  readonly arbitrary: ReadonlyMap<string, "certainly" | "perhaps">;
  /** Whether it is known that the two have no common second step. */
  readonly stuck: boolean;
}

/** Milliseconds for each question. */
const PATIENCE = 500;

type Frame = (term: Term) => Term;

/** Whether some run of `steps` steps also meets `conditions`. */
function hasRun(system: System, steps: number, conditions: (frames: Frame[]) => Term[]): string {
  const solver = nativeSolver();
  const frames: Frame[] = [];
  for (let step = 0; step < steps; step++) {
    const before = frames.at(-1);
    const copy = ({ name, sort }: Term): Term => symbol(`${name}@${step}`, sort);
    const image = new Map([...system.inputs, ...system.successors].map((v) => [v, copy(v)]));
    for (const { variable, first, next } of system.registers) {
      image.set(variable, before ? before(next) : (first ?? copy(variable)));
    }
    const at = substitution(image);
    solver.assert(before ? before(system.trans) : at(system.init));
    for (const { term } of system.assumptions) solver.assert(at(term));
    frames.push(at);
  }
  for (const condition of conditions(frames)) solver.assert(condition);
  return solver.check([], performance.now() + PATIENCE);
}

function constant(text: string, { term, labels }: Stream): Term {
  if (term.sort === "Bool") return text === "true" ? TRUE : FALSE;
  const place = labels?.indexOf(text) ?? -1;
  return numeral(parseRational(place < 0 ? text : `${place}`), term.sort);
}

function sameInputs(system: System, rows: readonly TraceRow[], frames: Frame[]): Term[] {
  const values = new Map(rows.map(({ name, values }) => [name, values]));
  return system.streams
    .filter(isInput)
    .flatMap((stream) =>
      (values.get(stream.name) ?? []).map((text, step) =>
        equal(frames[step](stream.term), constant(text, stream)),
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
    const answer = hasRun(system, steps, (frames) => [
      ...sameInputs(system, trace.streams, frames),
      frames[steps - 1](system.properties[i].term),
    ]);
    if (answer !== "unsat") arbitrary.set(name, answer === "sat" ? "certainly" : "perhaps");
  }
  const agreed = results.some(({ verdict }) => verdict === "valid");
  return { arbitrary, stuck: agreed && hasRun(system, 2, () => []) === "unsat" };
}
