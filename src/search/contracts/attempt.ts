// The engines on some goals of one node, under one abstraction.
import type { Task } from "../../runtime/task.ts";
import { orElse, satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { abstractionOf, heldIn } from "../../trusted/contracts.ts";
import { implies, not, type Property, type System, type Term } from "../../trusted/terms.ts";
import type { Board, Counterexample } from "../common/engine.ts";
import { ThreadBoard } from "../common/thread-board.ts";
import { Unrolling } from "../common/unrolling.ts";
import { ENGINE_NAMES } from "../names.ts";
import { type Share, search } from "../search.ts";
import type { Node, NodePlan } from "./nodes.ts";
import { planOf, type View } from "./plans.ts";
import { twinHints } from "./twins.ts";

/** That a call's assumptions have held so far is the lemma that releases its guarantees. */
function helpersOf(node: Node, { calls }: NodePlan, system: System): Property[] {
  const registers = new Set(system.registers.map(({ variable }) => variable));
  return calls.flatMap(({ site }, i) => {
    const given = site.given === undefined ? undefined : node.termOf(site.given);
    if (!registers.has(heldIn(i)) || (given && !registers.has(given))) return [];
    const term = given ? implies(given, heldIn(i)) : heldIn(i);
    return { name: heldIn(i).name, term, kind: "invariant" };
  });
}

/** With no memory, one query settles a goal, and its proof needs no invariant. */
function* decideEach(board: Board): Task {
  for (const property of board.open()) {
    const query = withSolver(board.newSolver, function* (solver) {
      const run = new Unrolling(board.system, solver, true);
      run.extend();
      solver.assert(not(run.at(0, board.system.properties[property].term)));
      if (!(yield* satisfiable(solver, []))) board.proved({ k: 1, conjuncts: [] }, [property]);
      else board.falsified(property, { trace: run.trace(), shortest: true });
    });
    yield* orElse(query, undefined);
  }
}

export class Attempt {
  readonly plan: NodePlan;
  readonly system: System;
  /** Whether the engines can do no more. */
  isSpent = false;
  private readonly task: Task;
  private readonly board: ThreadBoard;
  /** The places of the goals that `harvest` has yet to give. */
  private waiting: number[];

  constructor(
    private readonly node: Node,
    goals: readonly Term[],
    view: View,
    { newSolver }: Board,
    { engines = ENGINE_NAMES }: Share,
  ) {
    this.plan = planOf(node, goals, view);
    const abstract = abstractionOf(node.component, this.plan);
    const properties = [...abstract.properties, ...helpersOf(node, this.plan, abstract)];
    this.system = { ...abstract, properties };
    this.board = new ThreadBoard(this.system, twinHints(abstract), newSolver, () => {});
    this.waiting = [...goals.keys()];
    // Only an invariant or a trace is an answer here.
    const useful = engines.filter((engine) => engine !== "accelerate");
    const anyTrace = node.name !== undefined;
    this.task = abstract.registers.every(({ variable, first, next }) => !first && next === variable)
      ? decideEach(this.board)
      : search(this.board, { engines: useful, anyTrace, thread: 0, threads: 1 });
  }

  *work(milliseconds: number): Task {
    for (let used = 0; used < milliseconds && !this.isSpent && !this.isOver; yield) {
      const start = performance.now();
      this.isSpent = this.task.next().done === true;
      used += performance.now() - start;
    }
  }

  end(): void {
    this.task.return();
  }

  get isOver(): boolean {
    return !this.board.open().some((i) => i < this.plan.goals.length);
  }

  /** Records with the node what is newly proved, and gives the goals that have newly failed. */
  harvest(): [Term, Counterexample][] {
    const { board, plan, waiting } = this;
    const valid = new Set(board.valid());
    const proved = waiting.filter((i) => valid.has(i));
    if (proved.length > 0) {
      this.node.record(
        plan,
        proved.map((i) => plan.goals[i]),
        board.invariantFor(proved),
      );
    }
    const failed = waiting.filter((i) => board.counterexamples.has(i));
    this.waiting = waiting.filter((i) => !valid.has(i) && !board.counterexamples.has(i));
    return failed.map((i) => [plan.goals[i], board.counterexamples.get(i) as Counterexample]);
  }
}
