// A property that reads an array at an input, or at any index that moves, speaks of all elements,
// and its invariant would need a quantifier. A frozen guess at the index does instead.
import { during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { movingIndices } from "../../system/arrays.ts";
import { withGuesses } from "../../trusted/checker.ts";
import { substitution } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import type { Share } from "../search.ts";
import { settle } from "../settle.ts";

/** The kind of claim that takes the evidence. Its terms are the lemmas, and its data is k. */
export const PROPHECY = "prophecy";

/** Milliseconds by which each property starts before the next. */
const STAGGER = 40;

function* searchOne(board: Board, property: number, { engines }: Share): Task<undefined> {
  const asked = board.system.properties[property];
  const indices = movingIndices(board.system, asked.term);
  if (indices.length === 0) return undefined;
  const { system, guesses, goal } = withGuesses(board.system, asked.term, indices);
  const atGuesses = substitution(new Map(indices.map((index, i) => [index, guesses[i]])));
  const term = withGuesses(board.system, atGuesses(asked.term), indices).goal;
  const derived = { ...system, properties: [{ ...asked, term }] };
  const found = yield* settle(derived, board.newSolver, { engines, anyTrace: true });
  // The engines on the system itself find the traces, and shorten them.
  if (!found || "steps" in found) return undefined;
  const terms = found.conjuncts.map((conjunct) => (conjunct === term ? goal : conjunct));
  board.settled(property, { claim: PROPHECY, holds: true, terms, data: found.k });
  return undefined;
}

export function* searchWithGuesses(board: Board, share: Share): Task {
  if (share.thread > 0) return;
  const contenders = board.open().map((property, i) => {
    const task = during(searchOne(board, property, share), () => board.open().includes(property));
    return { task, delay: STAGGER * i };
  });
  yield* race(contenders);
}
