// A search through the concrete states of a program, for failures that need a long and particular order
// of events. It goes deep wherever the variables take values that the program's text compares them with.
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { valueTerm } from "../../system/values.ts";
import {
  and,
  equal,
  FALSE,
  isVariable,
  not,
  rootsOf,
  subterms,
  type Term,
} from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { assumed } from "../common/unrolling.ts";
import type { Edge, Location } from "./graph.ts";
import { liveRegisters } from "./liveness.ts";
import { runAlong, type Way } from "./run.ts";

/** Of one state along one edge. */
const MOST_SUCCESSORS = 12;
const MOST_VALUES = 4_000_000;
/** A solver fills up with the atoms of old queries, and is then replaced. */
const QUERIES_PER_SOLVER = 1000;

interface State {
  readonly location: Location;
  /** A numeral for each register that is live there. */
  readonly values: ReadonlyMap<Term, Term>;
  readonly before?: { readonly state: State; readonly edge: Edge };
}

/** An edge, as it bears on the live registers. */
interface Move {
  readonly edge: Edge;
  readonly to: Location;
  /** By register: its term after the step. */
  readonly updates: readonly (readonly [Term, Term])[];
  /** Those that the solver has to be told. A register that is only copied is not among them. */
  readonly reads: readonly Term[];
  solver?: Solver;
  queries: number;
}

function equations(values: State["values"], registers: Iterable<Term> = values.keys()): Term[] {
  return [...registers].map((register) => equal(register, values.get(register) as Term));
}

class Walk {
  private readonly moves = new Map<Location, Move[]>();
  private readonly errors = new Map<Location, (readonly [property: number, bad: Term])[]>();
  private readonly registers: ReadonlySet<Term>;
  private readonly constants: ReadonlySet<Term>;
  private readonly seen = new Set<string>();
  private readonly kinds = new Set<string>();
  /** States of a new kind, the latest last; and the others, the earliest first. */
  private readonly fresh: State[] = [];
  private readonly stale: State[] = [];
  private stored = 0;

  constructor(
    private readonly board: Board,
    private readonly locations: readonly Location[],
  ) {
    const { system } = board;
    this.registers = new Set(system.registers.map(({ variable }) => variable));
    this.constants = new Set(subterms(rootsOf(system)).filter(({ value }) => value));
    for (const location of locations) {
      const all = board
        .open()
        .map((i) => [i, location.at(not(system.properties[i].term))] as const);
      this.errors.set(
        location,
        all.filter(([, bad]) => bad !== FALSE),
      );
      this.moves.set(location, []);
    }
  }

  dispose(): void {
    for (const moves of this.moves.values()) for (const { solver } of moves) solver?.dispose();
  }

  private conditionsOf(location: Location, bad: Term): Term[] {
    return [location.formula, location.at(assumed(this.board.system)), bad];
  }

  *run(): Task {
    const { board, locations, registers } = this;
    const live = yield* liveRegisters(locations, registers, (location) =>
      (this.errors.get(location) ?? []).flatMap(([, bad]) =>
        this.conditionsOf(location, bad).slice(1),
      ),
    );
    for (const to of locations) {
      const own = [...(live.get(to) as Set<Term>)];
      for (const edge of to.incoming) {
        const updates = own.map((register) => [register, edge.after(register)] as const);
        const computed = updates.map(([, term]) => term).filter((term) => !isVariable(term));
        const reads = subterms([edge.guard, ...computed]).filter((term) => registers.has(term));
        this.moves.get(edge.from)?.push({ edge, to, updates, reads, queries: 0 });
      }
      if (to.distance === 0) yield* this.start(to, own);
      yield;
    }
    for (let oldest = 0; this.stored < MOST_VALUES && board.open().length > 0; ) {
      const state = this.fresh.pop() ?? this.stale[oldest++];
      if (!state) return;
      yield* this.tryToBreak(state);
      for (const move of this.moves.get(state.location) as Move[]) yield* this.take(state, move);
    }
  }

  private start(location: Location, live: readonly Term[]): Task {
    const add = this.add.bind(this);
    return withSolver(this.board.newSolver, function* (solver) {
      if (!(yield* satisfiable(solver, [location.initial]))) return;
      add({ location, values: new Map(live.map((v) => [v, valueTerm(solver.value(v), v.sort)])) });
    });
  }

  private add(state: State): void {
    const values = [...state.values.values()];
    const key = `${state.location.formula.id} ${values.map(({ id }) => id)}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.stored += values.length + 10;
    const kind = `${state.location.formula.id} ${values.map((v) => (this.constants.has(v) ? v.id : 0))}`;
    (this.kinds.has(kind) ? this.stale : this.fresh).push(state);
    this.kinds.add(kind);
  }

  private solverOf(move: Move): Solver {
    if (move.solver && ++move.queries % QUERIES_PER_SOLVER > 0) return move.solver;
    move.solver?.dispose();
    move.solver = this.board.newSolver();
    move.solver.assert(move.edge.guard);
    return move.solver;
  }

  private *take(state: State, move: Move): Task {
    const solver = this.solverOf(move);
    const query = equations(state.values, move.reads);
    for (let found = 0; found < MOST_SUCCESSORS && (yield* satisfiable(solver, query)); found++) {
      const values = new Map<Term, Term>();
      const chosen: Term[] = [];
      for (const [register, term] of move.updates) {
        const known = term.value ? term : state.values.get(term);
        const value = known ?? valueTerm(solver.value(term), term.sort);
        values.set(register, value);
        if (!known && this.constants.has(value)) chosen.push(equal(term, value));
      }
      this.add({ location: move.to, values, before: { state, edge: move.edge } });
      if (chosen.length === 0) return;
      query.push(not(and(chosen)));
    }
  }

  private *tryToBreak(last: State): Task {
    const { board } = this;
    for (const [property, bad] of this.errors.get(last.location) ?? []) {
      const conditions = [...this.conditionsOf(last.location, bad), ...equations(last.values)];
      const breaks = withSolver(board.newSolver, (solver) => satisfiable(solver, conditions));
      if (!board.open().includes(property) || !(yield* breaks)) continue;
      const ways: Way[] = [{ conditions }];
      let first = last;
      for (; first.before; first = first.before.state) {
        const { state, edge } = first.before;
        const arrives = equations(first.values).map(edge.after);
        ways.unshift({ edge, conditions: [state.location.formula, edge.guard, ...arrives] });
      }
      const starts = [first.location.initial, ...equations(first.values), ...ways[0].conditions];
      const steps = ways.with(0, { ...ways[0], conditions: starts }).map((way) => [way]);
      board.falsified(property, { trace: yield* runAlong(board, steps), shortest: false });
    }
  }
}

export function* walk(board: Board, locations: readonly Location[]): Task {
  const search = new Walk(board, locations);
  try {
    yield* search.run();
  } finally {
    search.dispose();
  }
}
