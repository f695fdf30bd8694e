// The searches that a system's kinds of property need. Those for paths are loaded only then.
import { race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import type { Board } from "../../search/common/engine.ts";
import { type Share, search } from "../../search/search.ts";
import type { Property, System } from "../../trusted/terms.ts";

type Search = (board: Board, share: Share) => Task;

const BY_KIND: readonly (readonly [Property["kind"], () => Promise<Search>])[] = [
  ["ltl", async () => (await import("../../search/ltl/ltl.ts")).searchLtl],
];

/** They share a thread's time evenly. */
export async function searchesFor({ properties }: System): Promise<Search> {
  const needed = BY_KIND.filter(([kind]) => properties.some((property) => property.kind === kind));
  if (needed.length === 0) return search;
  const all = [search, ...(await Promise.all(needed.map(([, load]) => load())))];
  return function* (board, share) {
    yield* race(all.map((each) => ({ task: each(board, share) })));
  };
}
