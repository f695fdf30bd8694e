// One manager works on one property at a time, so a hard one has to stand back for the easy ones.
import { during } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import type { Bdd } from "../../solvers/bdd/core/bdd.ts";

/** Milliseconds for each item in the first pass, and by how much that grows with each further one. */
const FIRST_TURN = 1000;
const GROWTH = 4;

/** Work that outlasts its turn is begun again in the next pass. `forget` follows each turn. */
export function* inTurns<T>(
  bdd: Bdd,
  items: readonly T[],
  work: (item: T) => Task,
  forget: () => void,
): Task {
  function* finished(item: T): Task<true> {
    yield* work(item);
    return true;
  }
  for (let [left, turn] = [items, FIRST_TURN]; left.length > 0; turn *= GROWTH) {
    const later: T[] = [];
    for (const item of left) {
      const isLast = later.length === 0 && item === left.at(-1);
      const task = during(finished(item), (used) => isLast || used < turn);
      if (!(yield* bdd.scoped(task))) later.push(item);
      forget();
    }
    left = later;
  }
}
