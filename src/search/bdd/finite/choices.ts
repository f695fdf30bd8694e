// From a relation to a strategy: a function for each bit that is chosen.
import type { Task } from "../../../runtime/task.ts";
import type { Bdd } from "../../../solvers/bdd/core/bdd.ts";
import { type Edge, ONE, ZERO } from "../../../solvers/bdd/core/nodes.ts";

/** A bit is set to a function of the bits that are given. */
export type Choice = readonly [bit: number, value: Edge];

/**
 * Wherever some values of `bits` meet the relation, the chosen ones do. A proof pays for each node of
 * a choice many times over, so first every bit that can be a constant becomes one.
 */
export function* choicesOf(bdd: Bdd, relation: Edge, bits: readonly number[]): Task<Choice[]> {
  const mark = bdd.mark();
  const cube = bdd.keep(bdd.cube(bits));
  const domain = yield* bdd.run(() => bdd.exists(relation, cube));
  const choices = new Map<number, Edge>();
  let rest = relation;
  const allowing = (bit: number, value: boolean): Task<Edge> =>
    bdd.run(() => bdd.andExists(rest, bdd.literal(bit, value), cube));
  function* choose(bit: number, value: Edge): Task {
    choices.set(bit, value);
    rest = yield* bdd.run(() =>
      bdd.andExists(rest, bdd.ite(bdd.literal(bit), value, value ^ 1), bdd.literal(bit)),
    );
    bdd.release(mark, cube, domain, rest, ...choices.values());
  }
  const mentioned = bdd.support(relation);
  for (const bit of bits) {
    if (!mentioned.has(bit)) choices.set(bit, ZERO);
    else if ((yield* allowing(bit, false)) === domain) yield* choose(bit, ZERO);
    else if ((yield* allowing(bit, true)) === domain) yield* choose(bit, ONE);
  }
  for (const bit of bits.filter((each) => !choices.has(each))) {
    const [high, low] = [yield* allowing(bit, true), yield* allowing(bit, false)];
    yield* choose(bit, yield* bdd.run(() => bdd.restrict(high, bdd.ite(high, low ^ 1, low))));
  }
  bdd.release(mark, ...choices.values());
  return [...choices];
}

/** The part of a relation in which each bit is as it is chosen. */
export function madeBy(bdd: Bdd, choices: readonly Choice[], relation: Edge): Edge {
  const made = (rest: Edge, [bit, value]: Choice): Edge =>
    bdd.and(rest, bdd.ite(bdd.literal(bit), value, value ^ 1));
  return choices.reduce(made, relation);
}
