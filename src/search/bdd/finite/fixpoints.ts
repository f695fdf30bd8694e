// The fixpoints of CTL. What each gives is kept.
import type { Task } from "../../../runtime/task.ts";
import { type Edge, ONE, ZERO } from "../../../solvers/bdd/core/nodes.ts";
import type { FiniteSystem } from "./finite.ts";

/** What is left of a set after one more round, in which the states that go cannot meet `justice`. */
export interface Remainder {
  readonly set: Edge;
  /** From 0. */
  readonly justice: number;
}

export interface Always {
  /** The states with a fair path that never leaves the given set. */
  readonly set: Edge;
  readonly remainders: readonly Remainder[];
}

/** Any set from the newest states up to all so far gives the same new ones. This is a small one. */
function frontierOf({ bdd }: FiniteSystem, newest: Edge, all: Edge): Task<Edge> {
  return bdd.run(() => {
    const between = bdd.simplify(newest, bdd.or(newest, all ^ 1));
    return bdd.size(all) < bdd.size(between) ? all : between;
  });
}

/**
 * The states that `from` reaches by steps that begin in `within`. `visit` is given the new states
 * at each distance, and all so far; the search ends early if it returns true.
 */
export function* reachable(
  finite: FiniteSystem,
  from: Edge,
  within = ONE,
  visit?: (layer: Edge, reached: Edge) => Task<boolean>,
): Task<Edge> {
  const { bdd } = finite;
  const mark = bdd.mark();
  let reached = from;
  for (let layer = from; layer !== ZERO && !(visit && (yield* visit(layer, reached))); ) {
    const frontier = yield* frontierOf(finite, layer, reached);
    const image = yield* finite.image(yield* bdd.run(() => bdd.and(frontier, within)));
    layer = yield* bdd.run(() => bdd.and(image, reached ^ 1));
    reached = yield* bdd.run(() => bdd.or(reached, layer));
    bdd.release(mark, layer, reached);
  }
  bdd.release(mark, reached);
  return reached;
}

/**
 * Ring n has the states that reach `target` in at most n steps, each of which begins in `within`.
 * The last is the fixpoint, or the first that `isEnough`.
 */
export function* ringsTo(
  finite: FiniteSystem,
  within: Edge,
  target: Edge,
  isEnough = (_ring: Edge): boolean => false,
): Task<Edge[]> {
  const { bdd } = finite;
  const rings = [bdd.keep(target)];
  for (let [ring, layer] = [target, target]; layer !== ZERO && !isEnough(ring); ) {
    const mark = bdd.mark();
    const open = yield* bdd.run(() => bdd.and(within, ring ^ 1));
    layer =
      open === ZERO ? ZERO : yield* finite.preimage(open, yield* frontierOf(finite, layer, ring));
    ring = yield* bdd.run(() => bdd.or(ring, layer));
    bdd.release(mark, ring, layer);
    if (layer !== ZERO) rings.push(ring);
  }
  return rings;
}

/** The rings around the states of `set` that have a step back into it which meets `justice`. */
export function* ringsToJustice(finite: FiniteSystem, set: Edge, justice: Edge): Task<Edge[]> {
  const target = yield* finite.preimage(set, set, justice);
  return justice === ONE ? [target] : yield* ringsTo(finite, set, target);
}

/** Emerson and Lei's fixpoint for EG. */
export function* always(finite: FiniteSystem, within: Edge): Task<Always> {
  const { bdd, justice } = finite;
  const remainders: Remainder[] = [];
  let set = within;
  for (
    let i = 0, stable = 0;
    stable < justice.length && set !== ZERO;
    i = (i + 1) % justice.length
  ) {
    const rings = ringsToJustice(finite, set, justice[i]);
    const rest = (yield* bdd.scoped(rings, (all) => all.slice(-1))).at(-1) as Edge;
    stable = rest === set ? stable + 1 : 0;
    if (rest !== set) remainders.push({ set: rest, justice: i });
    set = rest;
  }
  return { set, remainders };
}
