// From a relation to a strategy: a function for each bit that is chosen.
import type { Task } from "../../../runtime/task.ts";
import type { Bdd } from "../../../solvers/bdd/core/bdd.ts";
import type { Edge } from "../../../solvers/bdd/core/nodes.ts";

/** A bit is set to a function of the bits that are given, and of those that are set before it. */
export type Choice = readonly [bit: number, value: Edge];

/** Wherever some values of `bits` meet the relation, the chosen ones do. */
export function* choicesOf(bdd: Bdd, relation: Edge, bits: readonly number[]): Task<Choice[]> {
  const mark = bdd.mark();
  const choices: Choice[] = [];
  let rest = relation;
  for (const bit of bits.toSorted((a, b) => bdd.levels[b] - bdd.levels[a])) {
    const cofactor = (value: boolean): Task<Edge> =>
      bdd.run(() => bdd.andExists(rest, bdd.literal(bit, value), bdd.literal(bit)));
    const [high, low] = [yield* cofactor(true), yield* cofactor(false)];
    choices.push([bit, yield* bdd.run(() => bdd.restrict(high, bdd.ite(high, low ^ 1, low)))]);
    rest = yield* bdd.run(() => bdd.or(high, low));
    bdd.release(mark, rest, ...choices.map(([, value]) => value));
  }
  return choices.reverse();
}
