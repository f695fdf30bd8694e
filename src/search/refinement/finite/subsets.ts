// A shortest unmatched run, by a breadth-first search that keeps, for what has been observed, all the
// states in which the specification can be. It ends, with a run or with none.
import type { Task } from "../../../runtime/task.ts";
import { GivesWay } from "../../../solvers/bdd/core/bdd.ts";
import { type Edge, ONE, ZERO } from "../../../solvers/bdd/core/nodes.ts";
import type { Point } from "../../bdd/finite/finite.ts";
import type { Arena } from "./arena.ts";

const MOST_NODES = 200_000;

/** After some run the implementation is in each state of `impl`, and `spec` is all that can match it. */
interface Node {
  readonly impl: Edge;
  readonly spec: Edge;
  /** The node before it, and the steps that lead from there to here. */
  readonly from?: { readonly node: Node; readonly steps: Edge };
}

function* pathTo(arena: Arena, end: Node, last: Point): Task<Point[]> {
  const { bdd, impl, priming } = arena;
  const points = [last];
  for (let { from } = end; from; from = from.node.from) {
    const [next] = points;
    const target = yield* bdd.run(() =>
      bdd.rename(
        bdd.cube(impl.current, (bit) => next.has(bit)),
        priming,
      ),
    );
    points.unshift(bdd.pick(yield* arena.exists([], [target, from.steps, ...impl.move])));
  }
  return points;
}

/** One node for each set of states that the specification can be in after a step from `node`. */
function* successorsOf(arena: Arena, node: Node): Task<Node[]> {
  const { bdd, impl, spec, unpriming } = arena;
  const unpaired = (side: typeof impl): number[] =>
    side.successors.filter((bit) => !side.primed.includes(bit));
  const shown = [...impl.current, ...impl.inputs];
  const hidden = [...spec.current, ...spec.inputs, ...unpaired(spec)];
  const moves = yield* arena.exists(hidden, [node.spec, spec.step, ...spec.move]);
  const found: Node[] = [];
  for (let left = yield* bdd.run(() => bdd.and(node.impl, impl.step)); left !== ZERO; ) {
    const point = bdd.pick(left);
    const after = yield* bdd.run(() =>
      bdd.andExists(
        moves,
        bdd.cube(shown, (bit) => point.has(bit)),
        bdd.cube(shown),
      ),
    );
    const others = yield* bdd.run(() =>
      bdd.exists(bdd.ite(moves, after ^ 1, after), bdd.cube(spec.primed)),
    );
    const steps = yield* bdd.run(() => bdd.and(left, others ^ 1));
    const image = yield* arena.exists([...shown, ...unpaired(impl)], [steps, ...impl.move]);
    found.push({
      impl: yield* bdd.run(() => bdd.and(bdd.rename(image, unpriming), arena.alive)),
      spec: yield* bdd.run(() => bdd.rename(after, unpriming)),
      from: { node, steps },
    });
    left = yield* bdd.run(() => bdd.and(left, others));
  }
  return found;
}

/** The steps of the run. From a pair of states in `winning` there is none. */
export function* unmatchedRun(arena: Arena, winning: Edge): Task<Point[] | undefined> {
  const { bdd, impl, spec } = arena;
  const queue: Node[] = [{ impl: impl.firsts, spec: spec.firsts }];
  /** By set of the specification: the states of the implementation that need not be tried with it. */
  const spare = new Map<Edge, Edge>();
  const mark = bdd.mark();
  for (const node of queue) {
    if (queue.length > MOST_NODES)
      throw new GivesWay("the specification has too many sets of states");
    const unmatched = yield* arena.unmatched(node.spec, spec.current);
    const ends = yield* bdd.run(() => bdd.and(node.impl, unmatched));
    if (ends !== ZERO) return yield* pathTo(arena, node, bdd.pick(ends));
    for (const next of yield* successorsOf(arena, node)) {
      const known =
        spare.get(next.spec) ?? (yield* arena.exists(spec.current, [next.spec, winning]));
      const fresh = yield* bdd.run(() => bdd.and(next.impl, known ^ 1));
      spare.set(bdd.pin(next.spec), bdd.pin(yield* bdd.run(() => bdd.or(known, fresh))));
      if (fresh === ZERO) continue;
      bdd.pin(next.from?.steps ?? ONE);
      queue.push({ ...next, impl: bdd.pin(fresh) });
    }
    bdd.release(mark);
  }
  return undefined;
}
