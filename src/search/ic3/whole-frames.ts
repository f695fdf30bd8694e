// Frames over all the states of a system, whose steps one solver knows.
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { satisfiable, Undecided } from "../../solvers/common/solving.ts";
import { and, equal, not, substitution, type Term, type Trace } from "../../trusted/terms.ts";
import { findRun } from "../bmc/bmc.ts";
import type { Board } from "../common/engine.ts";
import { assumed } from "../common/unrolling.ts";
import { type Cube, clauseOf, tidy } from "./cubes.ts";
import type { Frames } from "./frames.ts";
import type { Valuation } from "./implicant.ts";
import { Levels } from "./levels.ts";
import { project } from "./projection.ts";
import { Ranges } from "./ranges.ts";

export class WholeFrames implements Frames {
  readonly model: Valuation;
  private readonly levels: Levels;
  /** A term over the registers, as it will be after this step. */
  private readonly next: (term: Term) => Term;
  private readonly registers: ReadonlySet<Term>;
  private readonly ranges: Ranges;
  /** Literals that are plainly false of every initial state. */
  private readonly later: ReadonlySet<Term>;
  private readonly start: Solver;

  constructor(private readonly board: Board) {
    const { registers, init } = board.system;
    this.registers = new Set(registers.map(({ variable }) => variable));
    this.next = substitution(new Map(registers.map(({ variable, next }) => [variable, next])));
    const initial = and([
      init,
      ...registers.flatMap(({ variable, first }) => (first ? equal(variable, first) : [])),
    ]);
    const flags = registers.filter(({ first }) => first?.sort === "Bool");
    this.later = new Set(
      flags.map(({ variable, first }) => (first?.op === "true" ? not(variable) : variable)),
    );
    this.start = board.newSolver();
    this.ranges = new Ranges(board.system);
    this.start.assert(and([initial, ...this.ranges.bounds]));
    this.levels = new Levels(board, assumed(board.system), initial);
    this.model = this.levels.model;
  }

  get top(): number {
    return this.levels.blocked.length - 1;
  }

  dispose(): void {
    this.start.dispose();
    this.levels.dispose();
  }

  grow(): void {
    this.levels.grow();
  }

  add(cube: Cube, level: number): void {
    this.levels.add(cube, level);
  }

  excludedUpTo(cube: Cube): number {
    return this.levels.excludedUpTo(cube);
  }

  *isInitial(cube: Cube): Task<boolean> {
    return (
      !cube.some((literal) => this.later.has(literal)) && (yield* satisfiable(this.start, cube))
    );
  }

  *badStates(bad: Term): Task<Cube | undefined> {
    return (yield* this.levels.meets(this.top, [bad])) ? this.statesOf([bad]) : undefined;
  }

  *unreachablePart(cube: Cube, level: number): Task<Cube | undefined> {
    const after = cube.map(this.next);
    const step = [this.board.system.trans, clauseOf(cube), ...after];
    if (yield* this.levels.meets(level - 1, step)) return undefined;
    const core = new Set(this.levels.core());
    const part = cube.filter((_, i) => core.has(after[i]));
    if (part.length === cube.length || !(yield* this.isInitial(part))) return part;
    const flag = cube.find((literal) => this.later.has(literal));
    if (!flag) yield* this.isInitial(cube);
    const needed = new Set([...part, ...(flag ? [flag] : this.start.core())]);
    return cube.filter((literal) => needed.has(literal));
  }

  predecessors(cube: Cube): Cube {
    return this.statesOf([this.board.system.trans, ...cube.map(this.next)]);
  }

  *push(level: number): Task<boolean> {
    const { blocked } = this.levels;
    for (const cube of [...blocked[level]]) {
      if (!blocked[level].includes(cube)) continue;
      const part = yield* this.unreachablePart(cube, level + 1);
      if (part) this.add(part, level + 1);
    }
    return blocked[level].length === 0;
  }

  lemmasAt(level: number): Term[] {
    return this.levels.blocked.slice(level).flat().map(clauseOf);
  }

  *runThrough(cubes: readonly Cube[], bad: Term): Task<Trace> {
    const conditions = cubes.map((cube, i) => and(i < cubes.length - 1 ? cube : [...cube, bad]));
    // The cubes can fail to join up only where they rest on different meanings of a function.
    const trace = yield* findRun(this.board.system, conditions, this.board.newSolver);
    if (typeof trace === "string") throw new Undecided();
    return trace;
  }

  /** A cube around the solver's model, of states in which the formulas can hold. */
  private statesOf(formulas: readonly Term[]): Cube {
    const cube = project([assumed(this.board.system), ...formulas], this.model, this.registers);
    return tidy(cube.filter((literal) => !this.ranges.imply(literal)));
  }
}
