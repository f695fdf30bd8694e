// IC3. With predicates, it first tries to block each bad state's whole abstract cube; where that
// meets a spurious counterexample it blocks the concrete one, whose lemmas become new predicates.

import type { Task } from "../../runtime/task.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { not } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { inductiveSubset } from "../common/induction.ts";
import { constantsOf, sortedSet } from "../common/vocabulary.ts";
import type { Cube } from "./cubes.ts";
import type { Frames } from "./frames.ts";
import { Generalizer } from "./generalization.ts";
import { Predicates } from "./predicates.ts";
import { WholeFrames } from "./whole-frames.ts";

/** States that must be shown unreachable within `level` steps, as they lead to `successor`. */
interface Obligation {
  readonly cube: Cube;
  level: number;
  readonly successor?: Obligation;
}

export interface Manner {
  readonly overPredicates: boolean;
  /** Gives another order of generalization. */
  readonly seed?: number;
  /** False keeps the lemmas from the other engines until the end. */
  readonly shares?: boolean;
}

class Ic3 {
  private readonly generalizer: Generalizer;
  private readonly predicates: Predicates | undefined;

  constructor(
    private readonly board: Board,
    private readonly frames: Frames,
    private readonly manner: Manner,
  ) {
    const { system } = board;
    this.predicates = manner.overPredicates ? new Predicates(system) : undefined;
    const near = [0, ...constantsOf(system)].flatMap((c) => [
      c,
      N.add(c, 1),
      N.negate(c),
      N.subtract(1, c),
    ]);
    this.generalizer = new Generalizer(this.frames, sortedSet(near), manner.seed);
  }

  *run(): Task {
    const { board, frames } = this;
    while (board.open().length > 0) {
      for (const property of [...board.open()]) yield* this.secure(property);
      frames.grow();
      const fixpoint = yield* this.push();
      if (fixpoint !== undefined) {
        const open = [...board.open()];
        const properties = open.map((property) => board.system.properties[property].term);
        board.proved({ k: 1, conjuncts: [...frames.lemmasAt(fixpoint), ...properties] }, open);
      } else if (
        this.manner.shares !== false &&
        frames.top >= 8 &&
        Number.isInteger(Math.log2(frames.top))
      )
        yield* this.share();
    }
  }

  /** Hands the other engines those lemmas that are invariants already. */
  private *share(): Task {
    const { system, newSolver } = this.board;
    const known = [...this.board.lemmas()];
    const candidates = this.frames
      .lemmasAt(this.frames.top)
      .filter((clause) => !known.includes(clause));
    const conjuncts = yield* inductiveSubset(system, candidates, newSolver, known);
    if (conjuncts.length > 0) this.board.proved({ k: 1, conjuncts }, []);
  }

  /** Strengthens the last frame until it implies the property, or falsifies that. */
  private *secure(property: number): Task {
    const { board, frames, predicates } = this;
    const bad = not(board.system.properties[property].term);
    while (board.open().includes(property)) {
      const cube = yield* frames.badStates(bad);
      if (!cube) return;
      if (predicates && !(yield* this.block(predicates.abstract(cube, frames.model), predicates)))
        continue;
      const start = yield* this.block(cube, undefined);
      if (!start) continue;
      const cubes: Cube[] = [];
      for (let at: Obligation | undefined = start; at; at = at.successor) cubes.push(at.cube);
      const trace = yield* frames.runThrough(cubes, bad);
      // The frames before the last are safe; the first query covers runs of both one step and two.
      const safeSteps = frames.top > 1 ? frames.top : 0;
      board.falsified(property, { trace, shortest: trace.steps === safeSteps + 1 });
    }
  }

  /** Excludes the cube from the last frame, or returns the start of a path into it. */
  private *block(bad: Cube, abstraction: Predicates | undefined): Task<Obligation | undefined> {
    const { frames } = this;
    const root: Obligation = { cube: bad, level: frames.top };
    if (yield* frames.isInitial(bad)) return root;
    // By level; within one, the newest first.
    const queues: Obligation[][] = Array.from({ length: frames.top + 1 }, () => []);
    queues[root.level].push(root);
    for (let queue = queues.find(isFilled); queue; queue = queues.find(isFilled)) {
      const obligation = queue[queue.length - 1];
      const { cube, level } = obligation;
      let excluded = frames.excludedUpTo(cube);
      if (excluded < level) {
        const part = yield* frames.unreachablePart(cube, level);
        if (!part) {
          const concrete = frames.predecessors(cube);
          const before = abstraction?.abstract(concrete, frames.model) ?? concrete;
          const predecessor = { cube: before, level: level - 1, successor: obligation };
          if (level === 1 || (yield* frames.isInitial(before))) return predecessor;
          queues[level - 1].push(predecessor);
          continue;
        }
        excluded = yield* this.learn(part, level);
      }
      queue.pop();
      obligation.level = excluded + 1;
      if (obligation.level <= frames.top && !abstraction) queues[obligation.level].push(obligation);
    }
    return undefined;
  }

  /** Makes a lemma of an unreachable cube, and returns the last level at which it holds. */
  private *learn(unreachable: Cube, from: number): Task<number> {
    const { frames } = this;
    let cube = yield* this.generalizer.generalize(unreachable, from);
    let level = from;
    for (; level < frames.top; level++) {
      const part = yield* frames.unreachablePart(cube, level + 1);
      if (!part) break;
      cube = part;
    }
    frames.add(cube, level);
    this.predicates?.learn(cube);
    return level;
  }

  /** Moves lemmas up where they still hold. A level that this empties is an invariant. */
  private *push(): Task<number | undefined> {
    const { frames } = this;
    for (let level = 1; level < frames.top; level++) {
      if (yield* frames.push(level)) return level;
    }
    return undefined;
  }
}

function isFilled(queue: readonly Obligation[]): boolean {
  return queue.length > 0;
}

export function* ic3On(board: Board, frames: Frames, manner: Manner): Task {
  try {
    yield* new Ic3(board, frames, manner).run();
  } finally {
    frames.dispose();
  }
}

export function* ic3(board: Board, overPredicates: boolean, seed?: number): Task {
  yield* ic3On(board, new WholeFrames(board), { overPredicates, seed });
}
