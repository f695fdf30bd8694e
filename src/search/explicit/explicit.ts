// The engine `explicit`: a depth-first search that keeps of each state only the registers that
// matter from there on. A state that agrees with a stored one on those is not
// searched again, unless more of them come to matter. The union of the stored cubes is inductive.
import type { Task } from "../../runtime/task.ts";
import { Undecided } from "../../solvers/common/solving.ts";
import type { Scalar } from "../../solvers/smt/model/evaluate.ts";
import { mentioning, subterms, type Term } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { CubeIndex, keyOf, unionOf } from "./cubes.ts";
import { Domains } from "./domains.ts";
import type { Mask } from "./lazy.ts";
import { traceOf } from "./runs.ts";
import { type Move, Steps } from "./steps.ts";

/** The values of all the moves that are kept, and the terms of the invariant. */
const ALONE = { values: 40_000_000, terms: Number.POSITIVE_INFINITY };
/** Beside other engines: those are likely to find a proof that is sooner made than a long list's. */
const BESIDE_OTHERS = { values: 1_000_000, terms: 4000 };
const VALUES_OF_A_MOVE = 40;

interface Edge {
  /** Absent for an initial state. */
  readonly from?: Node;
  readonly move: Move;
}

interface Node {
  /** The one that first led here. Its state is this node's. */
  readonly edge: Edge;
  /** All those whose states it stands for. */
  covered: Edge[];
  matters: Mask;
  readonly registers: number[];
  place: CubeIndex<Node>;
}

function registersIn(mask: Mask): number[] {
  const digits = mask.toString(2);
  const registers: number[] = [];
  for (
    let at = digits.lastIndexOf("1");
    at >= 0;
    at = at > 0 ? digits.lastIndexOf("1", at - 1) : -1
  ) {
    registers.push(digits.length - 1 - at);
  }
  return registers;
}

export class ExplicitSearch {
  readonly nodes: Node[] = [];
  private readonly domains: Domains;
  private readonly steps: Steps;
  private readonly index = new CubeIndex<Node>();
  private readonly pending: Edge[] = [];
  private values = 0;

  constructor(
    private readonly board: Board,
    private readonly limits = ALONE,
  ) {
    this.domains = new Domains(board.system);
    this.steps = new Steps(board.system, this.domains);
  }

  *run(): Task {
    const { board, pending } = this;
    yield* this.gather(undefined, this.steps.starts());
    for (let edge = pending.pop(); edge && board.open().length > 0; edge = pending.pop()) {
      const known = this.index.covering(edge.move.to);
      if (known) {
        known.covered.push(edge);
        this.require(edge.from, readsOf(edge, known.registers));
      } else yield* this.visit(edge);
      yield;
    }
    const open = board.open();
    if (open.length === 0) return;
    const union = this.union();
    if (subterms([union]).length > this.limits.terms) return;
    const goals = open.map((property) => board.system.properties[property].term);
    board.proved({ k: 1, conjuncts: [union, ...goals] }, open);
  }

  private *gather(from: Node | undefined, moves: Iterable<Move | undefined>): Task {
    for (const move of moves) {
      if (move) this.pending.push({ from, move });
      this.values += VALUES_OF_A_MOVE + (move ? move.to.length + move.choices.length : 0);
      if (this.values > this.limits.values) throw new Undecided();
      yield;
    }
  }

  private *visit(edge: Edge): Task {
    const { board, steps, index } = this;
    const node: Node = { edge, covered: [edge], matters: 0n, registers: [], place: index };
    this.nodes.push(node);
    index.items.add(node);
    steps.enter(edge.move.to);
    for (const property of board.open()) {
      const last = yield* steps.breach(board.system.properties[property].term);
      if (!last) continue;
      const moves: Move[] = [];
      for (let at: Node | undefined = node; at; at = at.edge.from) moves.push(at.edge.move);
      const trace = traceOf(board.system, this.domains, moves.reverse(), last);
      board.falsified(property, { trace, shortest: trace.steps === 1 });
    }
    yield* this.gather(node, steps.moves());
    this.require(node, steps.reads);
  }

  /** The registers matter at the node, and so do those that they are computed from before it. */
  private require(start: Node | undefined, registers: Mask): void {
    const needs = new Map(start ? [[start, registers]] : []);
    for (const [node, needed] of needs) {
      needs.delete(node);
      const added = registersIn(needed & ~node.matters);
      if (added.length === 0) continue;
      const state = node.edge.move.to;
      node.matters |= needed;
      for (const register of added) {
        node.registers.push(register);
        node.place = node.place.deepen(node, register, state);
      }
      const agrees = ({ move }: Edge): boolean =>
        added.every((register) => keyOf(move.to[register]) === keyOf(state[register]));
      for (const edge of node.covered) if (!agrees(edge)) this.pending.push(edge);
      node.covered = node.covered.filter(agrees);
      for (const edge of node.covered) {
        const { from } = edge;
        if (from) needs.set(from, (needs.get(from) ?? 0n) | readsOf(edge, added));
      }
    }
  }

  private union(): Term {
    const literals = this.board.system.registers.map(({ variable }) => {
      const known = new Map<unknown, Term>();
      return (value: Scalar): Term => {
        const key = keyOf(value);
        if (!known.has(key)) known.set(key, this.domains.of(variable).literal(value));
        return known.get(key) as Term;
      };
    });
    const cubes = this.nodes.map(({ edge, registers }) =>
      registers.map((i) => [i, literals[i](edge.move.to[i] as Scalar)] as const),
    );
    return unionOf(cubes, (...range) => this.domains.between(...range));
  }
}

function readsOf({ move }: Edge, registers: readonly number[]): Mask {
  return registers.reduce((mask, register) => mask | move.reads[register], 0n);
}

export function* searchExplicitly(board: Board, alone: boolean): Task {
  const { init, inputs } = board.system;
  // The initial states are listed apart from the steps, which an input would tie them to.
  if (mentioning([init], inputs).has(init)) return;
  try {
    yield* new ExplicitSearch(board, alone ? ALONE : BESIDE_OTHERS).run();
  } catch (error) {
    // A term may be too deep for the stack.
    if (!(error instanceof RangeError)) throw error;
  }
}
