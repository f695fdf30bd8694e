// Invariant generation. Candidates start as all that is true of some simulated states, and each
// counterexample to their induction weakens them, until they are inductive together.
import type { Num } from "../../proof/arithmetic/numbers.ts";
import { toScalar } from "../../proof/evaluate.ts";
import type { Solver } from "../../solver/solver.ts";
import { and, not, or, type System, substitution, type Term } from "../../trusted.ts";
import type { Board, Task } from "../engine.ts";
import { inductiveSubset } from "../induction.ts";
import { negation } from "../linear.ts";
import { canSimulate, Machine } from "../simulation/machine.ts";
import { Walker } from "../simulation/walker.ts";
import { orElse, satisfiable, withSolver } from "../solving.ts";
import { assumed, Unrolling } from "../unrolling.ts";
import { Region, type State } from "./region.ts";
import { type Shape, shapesFor } from "./templates.ts";

const MOST_CELLS = 150;
const QUERIES_PER_SOLVER = 150;
const SIMULATED_WALKS = 6;
const SIMULATED_STEPS = 8;

/** The states with one value for each of the shape's splits. */
interface Cell {
  readonly guard: readonly Term[];
  readonly region: Region;
  /** The cells that a step from this one can lead to. */
  readonly exits: Set<Cell>;
  /** The version of the region from which every step is known to end within the candidates. */
  closed: number;
}

class Fixpoint {
  private readonly cells = new Map<string, Cell>();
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
      yield* this.coverStart();
      for (const state of samples) this.absorb(state);
      for (let stable = false; !stable; ) {
        stable = true;
        for (const cell of this.cells.values()) {
          if (this.cells.size > MOST_CELLS) return [];
          if (!(yield* this.stabilize(cell))) stable = false;
        }
      }
      return this.conjuncts();
    } finally {
      this.solver?.dispose();
    }
  }

  private conjuncts(): Term[] {
    const cells = [...this.cells.values()];
    // A fact of every cell needs no guard.
    const counts = new Map<Term, number>();
    for (const { region } of cells)
      for (const fact of new Set(region.facts())) counts.set(fact, (counts.get(fact) ?? 0) + 1);
    const facts = cells.flatMap(({ guard, region }) =>
      region
        .facts()
        .map((fact) =>
          counts.get(fact) === cells.length ? fact : or([...guard.map(negation), fact]),
        ),
    );
    return [
      ...new Set([
        ...uncovered(
          cells.map(({ guard }) => guard),
          [],
        ),
        ...facts,
      ]),
    ];
  }

  private absorb(state: State): Cell {
    const guard = this.shape.splits.map((split) => (state.truths.get(split) ? split : not(split)));
    const key = guard.map(({ literal }) => literal).join();
    let cell = this.cells.get(key);
    if (cell) cell.region.absorb(state);
    else {
      cell = { guard, region: new Region(this.shape, state), exits: new Set(), closed: -1 };
      this.cells.set(key, cell);
    }
    return cell;
  }

  private read(solver: Solver, at: (term: Term) => Term): State {
    const { splits, booleans, numbers } = this.shape;
    return {
      truths: new Map([...splits, ...booleans].map((b) => [b, solver.value(at(b)) as boolean])),
      point: new Map(numbers.map((n) => [n, toScalar(solver.value(at(n))) as Num])),
    };
  }

  private coverStart(): Task {
    const cover = function* (this: Fixpoint, solver: Solver): Task {
      const run = new Unrolling(this.board.system, solver, true);
      run.extend();
      const at = (term: Term): Term => run.at(0, term);
      const outside = (): Term[] =>
        [...this.cells.values()].map(({ guard, region }) =>
          at(not(and([...guard, ...region.facts()]))),
        );
      while (this.cells.size <= MOST_CELLS && (yield* satisfiable(solver, outside()))) {
        const state = this.read(solver, at);
        for (const variant of [state, ...this.variantsAtStart(state)]) this.absorb(variant);
      }
    };
    return withSolver(this.board.newSolver, cover.bind(this));
  }

  /** Where nothing constrains the free first values, they can be varied with no solver. */
  private variantsAtStart({ truths, point }: State): State[] {
    const { registers, init } = this.board.system;
    if (init.op !== "true") return [];
    const free = registers.filter(({ first }) => !first).map(({ variable }) => variable);
    const far = 2 ** 40;
    return free.flatMap((variable): State[] =>
      variable.sort === "Bool"
        ? [{ point, truths: new Map(truths).set(variable, !truths.get(variable)) }]
        : [far, -far, 1].map((value) => ({ truths, point: new Map(point).set(variable, value) })),
    );
  }

  /** Weakens the cells that a step from this one can reach. Says whether all was as it should be. */
  private *stabilize(cell: Cell): Task<boolean> {
    const { region, exits } = cell;
    const { version } = region;
    if (cell.closed === version) return true;
    const source = (): Term[] => [...cell.guard, ...region.facts()];
    const elsewhere = (): Term[] => [...exits].map(({ guard }) => this.next(not(and(guard))));
    while (this.cells.size <= MOST_CELLS) {
      const state = yield* this.successor([...source(), ...elsewhere()]);
      if (!state) break;
      exits.add(this.absorb(state));
    }
    for (const target of exits) {
      for (;;) {
        const escapes = [...target.guard, not(and([...target.region.facts()]))].map(this.next);
        const state = yield* this.successor([...source(), ...escapes]);
        if (!state) break;
        target.region.absorb(state);
      }
    }
    cell.closed = version;
    return false;
  }

  private *successor(conditions: readonly Term[]): Task<State | undefined> {
    if (!this.solver || ++this.queries % QUERIES_PER_SOLVER === 0) {
      const { system, newSolver } = this.board;
      this.solver?.dispose();
      this.solver = newSolver();
      this.solver.assert(and([assumed(system), system.trans, ...this.lemmas]));
    }
    return (yield* satisfiable(this.solver, conditions))
      ? this.read(this.solver, this.next)
      : undefined;
  }
}

/** Clauses that exclude every extension of `prefix` that is not one of the guards. */
function uncovered(guards: readonly (readonly Term[])[], prefix: readonly Term[]): Term[] {
  if (guards.length === 0) return [or(prefix.map(negation))];
  const split = guards[0][prefix.length];
  if (!split) return [];
  return [split, negation(split)].flatMap((literal) =>
    uncovered(
      guards.filter((guard) => guard[prefix.length] === literal),
      [...prefix, literal],
    ),
  );
}

function simulatedStates(system: System): State[] {
  if (!canSimulate(system)) return [];
  const walker = new Walker(new Machine(system));
  const states: State[] = [];
  for (let walk = 0; walk < SIMULATED_WALKS; walk++) {
    walker.walk(walker.start(), SIMULATED_STEPS, ({ state, depth }) => {
      if (!state.every(Number.isSafeInteger)) return false;
      const values = system.registers.map(({ variable }, i) => [variable, state[i]] as const);
      const truths = new Map(
        values.flatMap(([v, value]) => (v.sort === "Bool" ? [[v, value > 0]] : [])),
      );
      if (depth > 0)
        states.push({ truths, point: new Map(values.filter(([{ sort }]) => sort !== "Bool")) });
      return true;
    });
  }
  return states;
}

export function* generateInvariants(board: Board): Task {
  const { system, newSolver } = board;
  const report = (found: readonly Term[]): void => {
    const known = new Set(board.lemmas());
    const conjuncts = found.filter((conjunct) => !known.has(conjunct));
    const settled = board
      .open()
      .filter((property) => found.includes(system.properties[property].term));
    if (conjuncts.length > 0 || settled.length > 0) board.proved({ k: 1, conjuncts }, settled);
  };
  if (board.hints.length > 0) {
    const properties = board.open().map((property) => system.properties[property].term);
    report(
      yield* inductiveSubset(system, [...board.hints, ...properties], newSolver, [
        ...board.lemmas(),
      ]),
    );
  }
  const samples = simulatedStates(system);
  for (const shape of shapesFor(system))
    report(yield* orElse(new Fixpoint(board, shape).compute(samples), []));
}
