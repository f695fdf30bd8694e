// The engines on the bits of words.
import type { Task } from "../../runtime/task.ts";
import { BoundedSearch } from "../bmc/bmc.ts";
import type { Board } from "../common/engine.ts";
import { ic3 } from "../ic3/ic3.ts";
import { kInduction } from "../kind/kind.ts";
import { bitBoard } from "./bit-board.ts";

export function* ic3OnBits(board: Board): Task {
  yield* ic3(bitBoard(board), false);
}

export function* bmcOnBits(board: Board): Task {
  yield* new BoundedSearch(bitBoard(board)).task;
}

export function* kInductionOnBits(board: Board): Task {
  const bits = bitBoard(board);
  const base = new BoundedSearch(bits);
  try {
    yield* kInduction(bits, base);
  } finally {
    base.task.return();
  }
}
