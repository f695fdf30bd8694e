// The searches that a system's kinds of property need. Those for paths are loaded only then.
import { race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import type { Board } from "../../search/common/engine.ts";
import { type Share, search } from "../../search/search.ts";
import { readsAtMovingIndex } from "../../system/arrays.ts";
import type { Property, System } from "../../trusted/terms.ts";

type Search = (board: Board, share: Share) => Task;

type Need = (system: System) => boolean;

function has(wanted: Property["kind"]): Need {
  return ({ properties }) => properties.some(({ kind }) => kind === wanted);
}

const SEARCHES: readonly (readonly [Need, () => Promise<Search>])[] = [
  [
    readsAtMovingIndex,
    async () => (await import("../../search/prophecy/prophecy.ts")).searchWithGuesses,
  ],
  [has("ltl"), async () => (await import("../../search/ltl/ltl.ts")).searchLtl],
];

/** They share a thread's time evenly. */
export async function searchesFor(system: System): Promise<Search> {
  const needed = SEARCHES.filter(([isNeeded]) => isNeeded(system));
  if (needed.length === 0) return search;
  const all = [search, ...(await Promise.all(needed.map(([, load]) => load())))];
  return function* (board, share) {
    yield* race(all.map((each) => ({ task: each(board, share) })));
  };
}
