// The engines for a system that has a program counter.
import type { Task } from "../../runtime/task.ts";
import type { System } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { ic3On } from "../ic3/ic3.ts";
import { LocatedFrames } from "./frames.ts";
import { type Location, locationsOf, mayHaveLocations } from "./graph.ts";
import { walk } from "./walk.ts";

/** The engines of one thread share a graph. */
const graphs = new WeakMap<
  System,
  { readonly task: Task<Location[] | undefined>; result?: Location[] | null }
>();

function* sharedLocations(system: System): Task<Location[] | undefined> {
  if (!mayHaveLocations(system)) return undefined;
  const graph = graphs.get(system) ?? { task: locationsOf(system) };
  graphs.set(system, graph);
  while (graph.result === undefined) {
    const step = graph.task.next();
    if (step.done) graph.result = step.value ?? null;
    else yield;
  }
  return graph.result ?? undefined;
}

export function* ic3ByLocation(board: Board, overPredicates: boolean): Task {
  const locations = yield* sharedLocations(board.system);
  if (!locations || locations.length < 2) return;
  yield* ic3On(board, new LocatedFrames(board, locations), { overPredicates, shares: false });
}

export function* walkLocations(board: Board): Task {
  const locations = yield* sharedLocations(board.system);
  if (locations && locations.length > 1) yield* walk(board, locations);
}
