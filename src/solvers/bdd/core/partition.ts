// A conjunction that is kept in parts, so that each variable is quantified as early as it can be.
import type { Task } from "../../../runtime/task.ts";
import type { Bdd } from "./bdd.ts";
import { type Edge, ONE } from "./nodes.ts";

export interface Cluster {
  /** The places of its parts, in the order in which they were joined. */
  readonly members: readonly number[];
  readonly edge: Edge;
}

/** A cluster takes parts while it has no more nodes than this. */
const CLUSTER_NODES = 1500;

/** Next is always the part that frees the most variables of `state`, less those that it brings in. */
function* inOrder(
  bdd: Bdd,
  parts: readonly Edge[],
  state: ReadonlySet<number>,
  kept: ReadonlySet<number>,
): Task<number[]> {
  const supports = parts.map((part) => [...bdd.support(part)]);
  const uses = new Int32Array(bdd.variables);
  for (const support of supports) for (const variable of support) uses[variable]++;
  const present = new Uint8Array(bdd.variables);
  for (const variable of state) present[variable] = 1;
  const gainOf = (part: number): number => {
    let gain = 0;
    for (const variable of supports[part]) {
      if (uses[variable] === 1 && !kept.has(variable)) gain++;
      if (!present[variable]) gain--;
    }
    // Among equals, the one nearest the bottom: so neighbours in the order share a cluster.
    return (
      gain / Math.max(1, supports[part].length) +
      bdd.levelOf(parts[part]) / (1000 * (bdd.variables + 1))
    );
  };
  const left = new Set(parts.keys());
  const order: number[] = [];
  while (left.size > 0) {
    let [best, most] = [0, Number.NEGATIVE_INFINITY];
    for (const part of left) {
      const gain = gainOf(part);
      if (gain > most) [best, most] = [part, gain];
    }
    left.delete(best);
    order.push(best);
    for (const variable of supports[best]) {
      uses[variable]--;
      present[variable] = 1;
    }
    if (order.length % 64 === 0) yield;
  }
  return order;
}

/** In a good order for a product with a set over `state`, from which `kept` are not quantified. */
export function* clustersOf(
  bdd: Bdd,
  parts: readonly Edge[],
  state: ReadonlySet<number>,
  kept: ReadonlySet<number>,
): Task<Cluster[]> {
  const clusters: { members: number[]; edge: Edge }[] = [];
  const mark = bdd.mark();
  for (const place of yield* inOrder(bdd, parts, state, kept)) {
    const last = clusters.at(-1);
    const mayFit =
      last && bdd.size(last.edge) < CLUSTER_NODES && bdd.size(parts[place]) < CLUSTER_NODES;
    const joined = mayFit ? yield* bdd.run(() => bdd.and(last.edge, parts[place])) : ONE;
    if (mayFit && bdd.size(joined) <= CLUSTER_NODES) {
      last.members.push(place);
      last.edge = joined;
    } else clusters.push({ members: [place], edge: parts[place] });
    bdd.release(mark, ...clusters.map(({ edge }) => edge));
  }
  return clusters;
}

/** For each factor, the cube of those of `variables` that no later factor mentions, first there. */
export function scheduleOf(
  bdd: Bdd,
  supports: readonly Iterable<number>[],
  variables: Iterable<number>,
): Edge[] {
  const last = new Int32Array(bdd.variables);
  for (const [i, support] of supports.entries()) for (const variable of support) last[variable] = i;
  const ending = supports.map((): number[] => []);
  for (const variable of variables) ending[last[variable]].push(variable);
  return ending.map((each) => bdd.keep(bdd.cube(each)));
}
