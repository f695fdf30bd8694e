// Lemmas by level, and a solver that holds them. Level i holds of every state within i steps of the start.
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { satisfiable } from "../../solvers/common/solving.ts";
import type { Num } from "../../solvers/smt/arithmetic/numbers.ts";
import { toScalar } from "../../solvers/smt/model/evaluate.ts";
import { not, or, symbol, type Term } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { negation } from "../common/linear.ts";
import { type Cube, contains } from "./cubes.ts";
import type { Valuation } from "./implicant.ts";

/** A solver fills up with the atoms of old queries, and is then replaced. */
const QUERIES_PER_SOLVER = 600;

export class Levels {
  /** By level from 1: the cubes that are excluded there and at all the levels before it. */
  readonly blocked: Cube[][] = [[], []];
  /** The model of the last query that had one. */
  readonly model: Valuation = {
    truth: (formula) => this.current.value(formula) as boolean,
    number: (term) => toScalar(this.current.value(term)) as Num,
    value: (term) => this.current.value(term),
  };
  private readonly guards: Term[] = [];
  private solver: Solver | undefined;
  private queries = 0;
  private shared = 0;
  /** The guards up to this level each imply the next, in the solver. */
  private chained = 0;

  /** `given` holds at every level, and `initial` at level 0. */
  constructor(
    private readonly board: Board,
    private readonly given: Term,
    private readonly initial: Term,
  ) {}

  private get current(): Solver {
    this.solver ??= this.load();
    return this.solver;
  }

  dispose(): void {
    this.solver?.dispose();
    this.solver = undefined;
  }

  grow(): void {
    this.blocked.push([]);
  }

  add(cube: Cube, level: number): void {
    const isKept = (old: Cube): boolean => !contains(cube, old);
    for (let i = 1; i <= level; i++) {
      if (!this.blocked[i].every(isKept)) this.blocked[i] = this.blocked[i].filter(isKept);
    }
    this.blocked[level].push(cube);
    if (this.solver) this.exclude(this.solver, cube, level);
  }

  /** The last level at which a lemma plainly excludes the cube, or 0. */
  excludedUpTo(cube: Cube): number {
    const last = this.blocked.findLastIndex((cubes) => cubes.some((old) => contains(old, cube)));
    return Math.max(0, last);
  }

  /** Whether some state of the level satisfies the formulas. */
  meets(level: number, formulas: readonly Term[]): Task<boolean> {
    if (++this.queries > QUERIES_PER_SOLVER) this.dispose();
    const solver = this.current;
    const lemmas = this.board.lemmas();
    while (this.shared < lemmas.length) solver.assert(lemmas[this.shared++]);
    this.chain(solver, level);
    const frame = level === 0 ? [this.guard(0)] : [not(this.guard(level - 1)), this.guard(level)];
    return satisfiable(solver, [...frame, ...formulas]);
  }

  /** After a query with no model: formulas of it that are enough for that. */
  core(): Term[] {
    return this.current.core();
  }

  private guard(level: number): Term {
    this.guards[level] ??= symbol(`frame ${level}`, "Bool");
    return this.guards[level];
  }

  private chain(solver: Solver, level: number): void {
    for (; this.chained < level; this.chained++) {
      solver.assert(or([not(this.guard(this.chained)), this.guard(this.chained + 1)]));
    }
  }

  private exclude(solver: Solver, cube: Cube, level: number): void {
    this.chain(solver, level);
    solver.assert(or([not(this.guard(level)), ...cube.map(negation)]));
  }

  private load(): Solver {
    const solver = this.board.newSolver();
    this.queries = 0;
    this.shared = 0;
    this.chained = 0;
    solver.assert(this.given);
    solver.assert(or([not(this.guard(0)), this.initial]));
    for (const [level, cubes] of this.blocked.entries()) {
      for (const cube of cubes) this.exclude(solver, cube, level);
    }
    return solver;
  }
}
