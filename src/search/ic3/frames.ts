// What IC3 asks of its frames. Frame i holds of every state within i steps of the start.
import type { Task } from "../../runtime/task.ts";
import type { Term, Trace } from "../../trusted/terms.ts";
import type { Cube } from "./cubes.ts";
import type { Valuation } from "./implicant.ts";

export interface Frames {
  readonly top: number;
  /** The model of the last query that had one. */
  readonly model: Valuation;
  dispose(): void;
  grow(): void;
  add(cube: Cube, level: number): void;
  /** The last level at which a lemma plainly excludes the cube, or 0. */
  excludedUpTo(cube: Cube): number;
  /** Whether the cube has an initial state. */
  isInitial(cube: Cube): Task<boolean>;
  /** A cube around some state of the last frame, in which `bad` can hold. */
  badStates(bad: Term): Task<Cube | undefined>;
  /**
   * If no step leads into the cube from the rest of the frame before `level`: a part of the cube of
   * which the same holds, and which has no initial state. The cube itself must have none.
   */
  unreachablePart(cube: Cube, level: number): Task<Cube | undefined>;
  /** After that has found a step: a cube around its start, of states that all have such a step. */
  predecessors(cube: Cube): Cube;
  /** Moves the lemmas of a level up, where they still hold. Returns whether the two frames are now one. */
  push(level: number): Task<boolean>;
  /** Formulas that together are the frame. */
  lemmasAt(level: number): Term[];
  /** A run with a step in each of the cubes, the first of which has an initial state. */
  runThrough(cubes: readonly Cube[], bad: Term): Task<Trace>;
}
