// Weakens the candidates of one shape, by counterexamples to their induction, until there are none.

import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../solvers/common/solving.ts";
import type { Num } from "../../solvers/smt/arithmetic/numbers.ts";
import { toScalar } from "../../solvers/smt/model/evaluate.ts";
import { and, equal, not, or, substitution, type Term } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { negation } from "../common/linear.ts";
import { assumed, Unrolling } from "../common/unrolling.ts";
import { firstStepFlag } from "../common/vocabulary.ts";
import { Region, type State } from "./region.ts";
import type { Shape } from "./templates.ts";

const MOST_CELLS = 150;
const QUERIES_PER_SOLVER = 150;

/** The states with one value for each of the shape's splits, or else all the first states. */
interface Cell {
  readonly guard: readonly Term[];
  readonly region: Pick<Region, "version" | "facts" | "absorb">;
  /** The cells that a step from this one can lead to. */
  readonly exits: Set<Cell>;
  /** The version of the region from which every step is known to end within the candidates. */
  closed: number;
}

export class Fixpoint {
  private readonly cells = new Map<string, Cell>();
  /** Cubes that no run leaves, and in which the properties hold: nothing need be known there. */
  private readonly harbours: (readonly Term[])[] = [];
  private readonly lemmas: readonly Term[];
  private readonly next: (term: Term) => Term;
  private solver: Solver | undefined;
  private queries = 0;

  constructor(
    private readonly board: Board,
    private readonly shape: Shape,
  ) {
    this.lemmas = [...board.lemmas()];
    this.next = substitution(
      new Map(board.system.registers.map(({ variable, next }) => [variable, next])),
    );
  }

  /** Conjuncts that are 1-inductive given the board's lemmas; none if there are too many cells. */
  *compute(samples: readonly State[]): Task<Term[]> {
    try {
      if (!this.openWithFlag())
        yield* withSolver(this.board.newSolver, (solver) => this.coverStart(solver));
      for (const state of samples) yield* this.absorb(state);
      for (let stable = false; !stable; ) {
        stable = true;
        for (const cell of this.cells.values()) {
          if (this.cells.size > MOST_CELLS) return [];
          if (cell.closed === cell.region.version) continue;
          stable = false;
          yield* this.stabilize(cell);
        }
      }
      return this.conjuncts();
    } finally {
      this.solver?.dispose();
    }
  }

  private conjuncts(): Term[] {
    const cells = [...this.cells.values()];
    const harboured = (guard: readonly Term[]): boolean =>
      this.harbours.some((cube) => isWithin(guard, cube));
    // A fact of every cell needs no guard.
    const counts = new Map<Term, number>();
    for (const fact of cells.flatMap(({ region }) => [...new Set(region.facts())])) {
      counts.set(fact, (counts.get(fact) ?? 0) + 1);
    }
    const elsewhere = this.harbours.map(and);
    const facts = cells.flatMap(({ guard, region }) =>
      region
        .facts()
        .map((fact) =>
          or([...(counts.get(fact) === cells.length ? elsewhere : guard.map(negation)), fact]),
        ),
    );
    const gaps = uncovered(
      cells.map(({ guard }) => guard),
      [],
    ).filter((cube) => !harboured(cube));
    const covered = gaps.map((cube) => {
      const overlapping = this.harbours.filter(
        (harbour) => !harbour.some((l) => cube.includes(negation(l))),
      );
      return or([...cube.map(negation), ...overlapping.map(and)]);
    });
    return [...new Set([...covered, ...facts])];
  }

  /** Takes the state into its cell, unless it is in a harbour. */
  private *absorb(state: State): Task<Cell | undefined> {
    const guard = this.shape.splits.map((split) => (state.truths.get(split) ? split : not(split)));
    const key = guard.map(({ literal }) => literal).join();
    let cell = this.cells.get(key);
    if (cell) cell.region.absorb(state);
    else if (!(yield* this.isHarboured(guard))) {
      cell = { guard, region: new Region(this.shape, state), exits: new Set(), closed: -1 };
      this.cells.set(key, cell);
    }
    return cell;
  }

  private *isHarboured(guard: readonly Term[]): Task<boolean> {
    if (this.harbours.some((cube) => isWithin(guard, cube))) return true;
    const { system } = this.board;
    const bad = not(and(this.board.open().map((property) => system.properties[property].term)));
    if (system.bare || (yield* this.isPossible([bad, ...guard]))) return false;
    const core = this.solver?.core() ?? [];
    const cube = guard.filter((literal) => core.includes(literal));
    const overlaps = [...this.cells.values()].some(
      (cell) => !cube.some((l) => cell.guard.includes(negation(l))),
    );
    if (overlaps || (yield* this.isPossible([...cube, this.next(not(and(cube)))]))) return false;
    this.harbours.push(cube);
    return true;
  }

  private read(solver: Solver, at: (term: Term) => Term): State {
    const { splits, booleans, numbers } = this.shape;
    return {
      truths: new Map([...splits, ...booleans].map((b) => [b, solver.value(at(b)) as boolean])),
      point: new Map(numbers.map((n) => [n, toScalar(solver.value(at(n))) as Num])),
    };
  }

  /** Where a flag marks the first states, they are one cell that no step leads back to. */
  private openWithFlag(): boolean {
    const { system } = this.board;
    const flag = firstStepFlag(system);
    if (!flag || system.init.op !== "true") return false;
    const facts = system.registers.flatMap(({ variable, first }) =>
      first && variable !== flag ? equal(variable, first) : [],
    );
    const region = { version: 0, facts: () => facts, absorb: () => {} };
    this.cells.set("first", { guard: [flag], region, exits: new Set(), closed: -1 });
    return true;
  }

  private *coverStart(solver: Solver): Task {
    const run = new Unrolling(this.board.system, solver, true);
    run.extend();
    const at = (term: Term): Term => run.at(0, term);
    const outside = (): Term[] => {
      const cubes = [...this.cells.values()].map(({ guard, region }) => [
        ...guard,
        ...region.facts(),
      ]);
      return [...cubes, ...this.harbours].map((cube) => at(not(and(cube))));
    };
    while (this.cells.size <= MOST_CELLS && (yield* satisfiable(solver, outside()))) {
      yield* this.absorb(this.read(solver, at));
    }
  }

  /** Weakens the cells that a step from this one can reach. */
  private *stabilize(cell: Cell): Task {
    const { region, exits } = cell;
    const { version } = region;
    const source = (): Term[] => [...cell.guard, ...region.facts()];
    const elsewhere = (): Term[] =>
      [...[...exits].map(({ guard }) => guard), ...this.harbours].map((cube) =>
        this.next(not(and(cube))),
      );
    while (
      this.cells.size <= MOST_CELLS &&
      (yield* this.isPossible([...source(), ...elsewhere()]))
    ) {
      const target = yield* this.absorb(this.successor());
      if (target) exits.add(target);
    }
    for (const target of exits) {
      const escapes = (): Term[] =>
        [...target.guard, not(and(target.region.facts()))].map(this.next);
      while (yield* this.isPossible([...source(), ...escapes()]))
        target.region.absorb(this.successor());
    }
    cell.closed = version;
  }

  private successor(): State {
    return this.read(this.solver as Solver, this.next);
  }

  private isPossible(conditions: readonly Term[]): Task<boolean> {
    if (!this.solver || ++this.queries % QUERIES_PER_SOLVER === 0) {
      const { system, newSolver } = this.board;
      this.solver?.dispose();
      this.solver = newSolver();
      this.solver.assert(and([assumed(system), system.trans, ...this.lemmas]));
    }
    return satisfiable(this.solver, conditions);
  }
}

function isWithin(inner: readonly Term[], outer: readonly Term[]): boolean {
  return outer.every((literal) => inner.includes(literal));
}

/** Cubes that extend `prefix`, and together hold all its states that none of the guards does. */
function uncovered(
  guards: readonly (readonly Term[])[],
  prefix: readonly Term[],
): (readonly Term[])[] {
  if (guards.length === 0) return [prefix];
  const split = guards[0][prefix.length];
  if (!split) return [];
  return [split, negation(split)].flatMap((literal) =>
    uncovered(
      guards.filter((guard) => guard[prefix.length] === literal),
      [...prefix, literal],
    ),
  );
}
