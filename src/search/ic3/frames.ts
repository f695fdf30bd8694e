// IC3's frames, and the queries on them. Frame i holds of every state within i steps of the start.

import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { satisfiable } from "../../solvers/common/solving.ts";
import type { Num } from "../../solvers/smt/arithmetic/numbers.ts";
import { toScalar } from "../../solvers/smt/model/evaluate.ts";
import { and, equal, not, or, substitution, symbol, type Term } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { negation } from "../common/linear.ts";
import { assumed } from "../common/unrolling.ts";
import { type Cube, clauseOf, contains } from "./cubes.ts";
import type { Valuation } from "./implicant.ts";
import { Ranges } from "./ranges.ts";

/** A solver fills up with the atoms of old queries, and is then replaced. */
const QUERIES_PER_SOLVER = 600;

function guard(level: number): Term {
  return symbol(`frame ${level}`, "Bool");
}

export class Frames {
  /** By level from 1: the cubes that are excluded from that frame and from all before it. */
  readonly blocked: Cube[][] = [[], []];
  /** A term over the registers, as it will be after this step. */
  readonly next: (term: Term) => Term;
  /** The model of the last query that had one. */
  readonly model: Valuation = {
    truth: (formula) => this.solver.value(formula) as boolean,
    number: (term) => toScalar(this.solver.value(term)) as Num,
    value: (term) => this.solver.value(term),
  };
  readonly ranges: Ranges;
  private readonly initial: Term;
  /** Literals that are plainly false of every initial state. */
  private readonly later: ReadonlySet<Term>;
  private readonly start: Solver;
  private solver: Solver;
  private queries = 0;
  private shared = 0;

  constructor(private readonly board: Board) {
    const { registers, init } = board.system;
    this.next = substitution(new Map(registers.map(({ variable, next }) => [variable, next])));
    this.initial = and([
      init,
      ...registers.flatMap(({ variable, first }) => (first ? equal(variable, first) : [])),
    ]);
    const flags = registers.filter(({ first }) => first?.sort === "Bool");
    this.later = new Set(
      flags.map(({ variable, first }) => (first?.op === "true" ? not(variable) : variable)),
    );
    this.start = board.newSolver();
    this.ranges = new Ranges(board.system);
    this.start.assert(and([this.initial, ...this.ranges.bounds]));
    this.solver = this.load();
  }

  get top(): number {
    return this.blocked.length - 1;
  }

  dispose(): void {
    this.start.dispose();
    this.solver.dispose();
  }

  grow(): void {
    this.solver.assert(or([not(guard(this.top)), guard(this.top + 1)]));
    this.blocked.push([]);
  }

  add(cube: Cube, level: number): void {
    for (let i = 1; i <= level; i++)
      this.blocked[i] = this.blocked[i].filter((old) => !contains(cube, old));
    this.blocked[level].push(cube);
    this.solver.assert(or([not(guard(level)), ...cube.map(negation)]));
  }

  /** The last level at which a lemma plainly excludes the cube, or 0. */
  excludedUpTo(cube: Cube): number {
    return Math.max(
      0,
      this.blocked.findLastIndex((cubes) => cubes.some((old) => contains(old, cube))),
    );
  }

  /** Whether some state of the frame satisfies the formulas. */
  meets(level: number, formulas: readonly Term[]): Task<boolean> {
    if (++this.queries > QUERIES_PER_SOLVER) {
      this.solver.dispose();
      this.solver = this.load();
    }
    const lemmas = this.board.lemmas();
    while (this.shared < lemmas.length) this.solver.assert(lemmas[this.shared++]);
    const frame = level === 0 ? [guard(0)] : [not(guard(level - 1)), guard(level)];
    return satisfiable(this.solver, [...frame, ...formulas]);
  }

  /**
   * If no step leads into the cube from the rest of the frame before `level`: a part of the cube of
   * which the same holds, and which has no initial state. The cube itself must have none.
   */
  *unreachablePart(cube: Cube, level: number): Task<Cube | undefined> {
    const after = cube.map(this.next);
    if (yield* this.meets(level - 1, [this.board.system.trans, clauseOf(cube), ...after]))
      return undefined;
    const core = new Set(this.solver.core());
    const part = cube.filter((_, i) => core.has(after[i]));
    if (part.length === cube.length || !(yield* this.isInitial(part))) return part;
    const flag = cube.find((literal) => this.later.has(literal));
    if (!flag) yield* this.isInitial(cube);
    const needed = new Set([...part, ...(flag ? [flag] : this.start.core())]);
    return cube.filter((literal) => needed.has(literal));
  }

  /** Whether the cube has an initial state. */
  *isInitial(cube: Cube): Task<boolean> {
    return (
      !cube.some((literal) => this.later.has(literal)) && (yield* satisfiable(this.start, cube))
    );
  }

  private load(): Solver {
    const solver = this.board.newSolver();
    this.queries = 0;
    this.shared = 0;
    solver.assert(assumed(this.board.system));
    solver.assert(or([not(guard(0)), this.initial]));
    this.blocked.forEach((cubes, level) => {
      if (level > 0) solver.assert(or([not(guard(level - 1)), guard(level)]));
      for (const cube of cubes) solver.assert(or([not(guard(level)), ...cube.map(negation)]));
    });
    return solver;
  }
}
