// Proves each node's contract once, callees first. A caller is proved with their contracts in place
// of their bodies, and a body is put back for just those goals for which its contract is too weak.
import { during } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import type { Hierarchy } from "../../system/hierarchy.ts";
import { hasNonlinearTerms } from "../../system/smtlib.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import { Refusal, replay, type System, type Term, type Trace } from "../../trusted/terms.ts";
import type { Board, Counterexample } from "../common/engine.ts";
import type { Share } from "../search.ts";
import { Attempt } from "./attempt.ts";
import { evidenceOf } from "./evidence.ts";
import { type Call, type Node, nodesOf } from "./nodes.ts";
import { groupsOf, type View, widened } from "./plans.ts";

/** Milliseconds that a job has at a time. */
const TURN = 400;
/** The turns that a callee has for a property, before a caller tries it in its own context. */
const CALLEES_FIRST = 3;
const MOST_RETRIES = 4;
/** The turns in vain that a node's jobs have between them, before its callers begin. */
const PATIENCE = 4;
const MOST_GROUPS = 8;
const MOST_GROUPED = 100;

/** Some goals of one node, and how much of it they see. */
interface Job {
  readonly node: Node;
  goals: readonly Term[];
  readonly view: View;
  /** Those in which it proved nothing. */
  turns: number;
  attempt?: Attempt;
  /** How much is proved that the attempt knows of. */
  basis?: number;
}

function breaks(system: System, trace: Trace, goal: Term): boolean {
  try {
    return replay(system, trace, goal) === false;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function invariantsOf({ component }: Node): Term[] {
  return component.system.properties.flatMap(({ kind, term }) =>
    kind === "invariant" ? term : [],
  );
}

/** What a node must show itself: all but the properties that it can take over from its calls. */
function ownGoals(node: Node): Term[] {
  const { known } = node.component;
  const theirs = new Set(
    node.calls.flatMap(({ callee, link }) => invariantsOf(callee).map(link.stated)),
  );
  const premises = node.calls.flatMap(({ link }) => link.pending(known).map(link.stated));
  const promised = node.name === undefined ? [] : node.read.guarantees;
  return [...invariantsOf(node).filter((goal) => !theirs.has(goal)), ...premises, ...promised];
}

/** The calls that a property stands in. */
function callsAround(node: Node, name: string): Call[] {
  const around = (calls: readonly Call[]): Call[] => {
    const call = calls.find(({ site }) => name.startsWith(site.prefix));
    return call ? [call, ...around(node.within(call))] : [];
  };
  return around(node.calls);
}

function basisOf({ component, calls }: Node): number {
  return calls.reduce((sum, { callee }) => sum + callee.guarantees.length, component.known.size);
}

class Composition {
  private jobs: Job[] = [];
  /** By node: each formula that has been a goal. */
  private readonly tried = new Map<Node, Set<Term>>();
  private readonly begun = performance.timeOrigin + performance.now();
  private postings = 0;

  constructor(
    private readonly board: Board,
    private readonly share: Share,
    private readonly nodes: readonly Node[],
  ) {}

  *run(): Task {
    try {
      for (const node of this.nodes) {
        node.inherit();
        this.tried.set(node, new Set());
        this.begin(node, ownGoals(node), []);
        yield* this.firstTurns(node);
        this.beginTheRest(node);
      }
      this.post();
      for (let job = this.next(); job; job = this.next()) yield* this.turn(job);
    } finally {
      for (const { attempt } of this.jobs) attempt?.end();
    }
  }

  /** A caller that starts too soon puts back bodies for want of guarantees that are still to come. */
  private *firstTurns(node: Node): Task {
    for (let inVain = 0; ; ) {
      const job = this.next(this.jobs.filter((each) => each.node === node));
      if (!job || (job.turns > 0 && inVain >= PATIENCE)) return;
      const { turns } = job;
      yield* this.turn(job);
      if (job.attempt) inVain += job.turns - turns;
    }
  }

  /** A few groups of goals are tried apart, and later together, in case they rest on each other. */
  private split(job: Job): boolean {
    const { node, view, goals, turns } = job;
    const groups = goals.length <= MOST_GROUPED ? groupsOf(node, goals, view) : [];
    if (groups.length < 2 || groups.length > MOST_GROUPS) return false;
    job.turns = CALLEES_FIRST;
    for (const group of groups) this.jobs.push({ node, goals: group, view, turns });
    return true;
  }

  /** What a callee cannot show for all its calls may still hold at one, with the body in its place. */
  private beginTheRest(node: Node): void {
    for (const { name, kind, term } of node.component.system.properties) {
      if (kind !== "invariant" || node.knows(term)) continue;
      this.begin(node, [term], callsAround(node, name), CALLEES_FIRST);
    }
  }

  private begin(node: Node, goals: readonly Term[], opened: readonly Call[], turns = 0): void {
    const tried = this.tried.get(node) as Set<Term>;
    const fresh = [...new Set(goals)].filter((goal) => !tried.has(goal) && !node.knows(goal));
    for (const goal of fresh) tried.add(goal);
    if (fresh.length > 0)
      this.enqueue({
        node,
        goals: fresh,
        view: { opened: new Set(opened), assumesAll: false },
        turns,
      });
  }

  /** Goals that wait for the same abstraction go together. */
  private enqueue(job: Job): void {
    const { opened, assumesAll } = job.view;
    const isLike = ({ node, view, attempt, turns }: Job): boolean =>
      node === job.node &&
      !attempt &&
      turns === job.turns &&
      view.assumesAll === assumesAll &&
      view.opened.size === opened.size &&
      [...opened].every((call) => view.opened.has(call));
    const like = this.jobs.find(isLike);
    if (like) like.goals = [...like.goals, ...job.goals];
    else this.jobs.push(job);
  }

  private next(jobs = this.jobs): Job | undefined {
    return jobs.reduce<Job | undefined>((a, b) => (a && a.turns <= b.turns ? a : b), undefined);
  }

  private end(job: Job): void {
    job.attempt?.end();
    this.jobs = this.jobs.filter((other) => other !== job);
  }

  private *turn(job: Job): Task {
    const { node, view, turns } = job;
    job.goals = job.goals.filter((goal) => !node.knows(goal));
    if (job.goals.length === 0) return this.end(job);
    if (turns === 0 && !job.attempt && this.split(job)) return;
    const attempt = this.attemptOf(job);
    // With products, one goal that the solver cannot decide would hold up the others.
    if (job.goals.length > 1 && hasNonlinearTerms(attempt.system)) {
      this.end(job);
      for (const goal of job.goals) this.jobs.push({ node, goals: [goal], view, turns });
      return;
    }
    yield* attempt.work(TURN);
    const before = basisOf(node);
    const failures = attempt.harvest();
    const hasAdvanced = basisOf(node) > before;
    if (hasAdvanced) this.spread(node);
    else job.turns++;
    if (job.basis === before) job.basis = basisOf(node);

    const failed = new Set(failures.map(([goal]) => goal));
    job.goals = job.goals.filter((goal) => !failed.has(goal));
    // Where the engines have given up, more facts may yet come.
    const mayResume = attempt.isSpent && turns < MOST_RETRIES;
    if (attempt.isOver || (attempt.isSpent && !mayResume)) this.end(job);
    for (const [goal, found] of failures) {
      yield* this.refine({ node, goals: [goal], view, turns: Math.min(turns, 1) }, found);
    }
  }

  /** A fresh start with newer facts is ever rarer, so that a long search can still end. */
  private attemptOf(job: Job): Attempt {
    const { node, goals, view, turns, attempt } = job;
    const mayRestart = attempt?.isSpent || (turns & (turns - 1)) === 0;
    if (attempt && !(mayRestart && job.basis !== basisOf(node))) return attempt;
    attempt?.end();
    job.basis = basisOf(node);
    job.attempt = new Attempt(node, goals, view, this.board, this.share);
    return job.attempt;
  }

  /** The goal has failed in the abstraction. Unless it fails in the node too, a body is put back. */
  private *refine(job: Job, { trace, shortest }: Counterexample): Task {
    const {
      node,
      view,
      goals: [goal],
    } = job;
    const { system } = node.component;
    if (breaks(system, completeTrace(system, trace), goal)) {
      if (node.name === undefined) this.refute(goal, trace, shortest);
      return;
    }
    const wider = yield* widened({ node, goal, view, steps: trace.steps }, this.board.newSolver);
    if (wider) this.enqueue({ ...job, view: wider });
  }

  /** The abstraction has every run, so what is shortest there is shortest. */
  private refute(goal: Term, trace: Trace, shortest: boolean): void {
    const { board } = this;
    for (const property of board.open()) {
      if (board.system.properties[property].term !== goal) continue;
      board.falsified(property, { trace: completeTrace(board.system, trace), shortest });
    }
  }

  private spread(from: Node): void {
    for (const node of this.nodes.slice(from.place, this.tried.size)) node.inherit();
    if (this.tried.size === this.nodes.length) this.post();
  }

  private post(): void {
    const { board, nodes } = this;
    const main = nodes[nodes.length - 1];
    const proved = board.open().filter((i) => main.knows(board.system.properties[i].term));
    if (proved.length === 0) return;
    const evidence = evidenceOf(
      this.begun,
      this.postings++,
      nodes.map((node) => node.posted),
    );
    for (const property of proved) board.settled(property, evidence);
  }
}

export function* searchByContracts(board: Board, share: Share, read: () => Hierarchy): Task {
  const nodes = yield* nodesOf(read());
  if (nodes[nodes.length - 1].calls.length === 0) return;
  yield* during(new Composition(board, share, nodes).run(), () => board.open().length > 0);
}
