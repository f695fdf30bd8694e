// The engines.
import type { Task } from "../runtime/task.ts";
import { type WordUse, wordUseOf } from "../system/words.ts";
import { accelerate } from "./acceleration/acceleration.ts";
import type { BoundedSearch } from "./bmc/bmc.ts";
import type { Board } from "./common/engine.ts";
import { searchExplicitly } from "./explicit/explicit.ts";
import { ic3 } from "./ic3/ic3.ts";
import { generateInvariants, proveHints } from "./invgen/invgen.ts";
import { kInduction } from "./kind/kind.ts";
import { ic3ByLocation, walkLocations } from "./locations/locations.ts";
import { walkObserver } from "./observer/walk.ts";
import { tryRecalled } from "./recall/recall.ts";
import { directedSimulation } from "./simulation/directed.ts";
import { bmcOnBits, ic3OnBits, kInductionOnBits } from "./words/engines.ts";
import { generateWithoutWrapping } from "./words/unwrapped.ts";

/** One way to run an engine. */
export interface Role {
  /** Its name for `--engine`. */
  readonly engine: string;
  /** Its share of the time, beside the others of its thread. */
  readonly weight: number;
  /** The head start of the others, in milliseconds over their weights. */
  readonly delay: number;
  /** Its thread, where there are two, three, or four and more. */
  readonly threads: readonly number[];
  readonly start: (board: Board, bounded: BoundedSearch, alone: boolean) => Task;
  /** Whether there is still work for it. The default is that a safety property is open. */
  readonly wanted?: (board: Board) => boolean;
}

/** Work on the bits of words, where the system uses them in that way. */
function onBits(use: WordUse, engine: string, weight: number, start: Role["start"]): Role {
  const wanted = (board: Board): boolean =>
    wordUseOf(board.system) === use && board.open().length > 0;
  return { engine, weight, delay: use === "bits" ? 0 : 100, threads: [1, 1, 3], start, wanted };
}

/** Which lemmas IC3 finds is partly luck, so copies that generalize in other orders end at other times. */
export function shuffledIc3(seed: number): Role {
  const start = (board: Board): Task => ic3(board, seed % 3 === 0, seed);
  return { engine: "ic3", weight: 1, delay: 0, threads: [], start };
}

/** Plain IC3 settles the most, and soonest; BMC and k-induction win where they win at once. */
export const ROLES: readonly Role[] = [
  { engine: "invgen", weight: 100, delay: -1, threads: [0, 0, 0], start: tryRecalled },
  {
    engine: "invgen",
    weight: 8,
    delay: 0,
    threads: [0, 0, 0],
    start: (board) => proveHints(board),
  },
  { engine: "bmc", weight: 1, delay: 0, threads: [0, 0, 0], start: (_, bounded) => bounded.task },
  { engine: "kind", weight: 1, delay: 0, threads: [0, 0, 0], start: kInduction },
  { engine: "ic3", weight: 4, delay: 12, threads: [0, 1, 1], start: (board) => ic3(board, false) },
  { engine: "invgen", weight: 3, delay: 20, threads: [1, 2, 2], start: generateInvariants },
  { engine: "ic3", weight: 2, delay: 40, threads: [1, 2, 3], start: (board) => ic3(board, true) },
  {
    engine: "ic3",
    weight: 8,
    delay: 5,
    threads: [0, 0, 0],
    start: (board) => ic3ByLocation(board, false),
  },
  {
    engine: "ic3",
    weight: 8,
    delay: 10,
    threads: [1, 1, 3],
    start: (board) => ic3ByLocation(board, true),
  },
  { engine: "simulate", weight: 2, delay: 20, threads: [1, 0, 2], start: directedSimulation },
  { engine: "simulate", weight: 2, delay: 20, threads: [1, 0, 2], start: walkObserver },
  { engine: "simulate", weight: 5, delay: 20, threads: [1, 2, 2], start: walkLocations },
  { engine: "accelerate", weight: 2, delay: 20, threads: [0, 0, 0], start: accelerate("large") },
  { engine: "accelerate", weight: 0.5, delay: 300, threads: [1, 0, 2], start: accelerate("small") },
  {
    engine: "explicit",
    weight: 20,
    delay: 20,
    threads: [0, 0, 0],
    start: (board, _, alone) => searchExplicitly(board, alone),
  },
  onBits("bits", "ic3", 10, ic3OnBits),
  onBits("bits", "bmc", 3, bmcOnBits),
  onBits("bits", "kind", 3, kInductionOnBits),
  onBits("counters", "ic3", 1, ic3OnBits),
  {
    engine: "invgen",
    weight: 5,
    delay: 10,
    threads: [0, 2, 2],
    start: generateWithoutWrapping,
    wanted: (board) => wordUseOf(board.system) !== "none" && board.open().length > 0,
  },
];
