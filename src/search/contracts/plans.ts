// Which contracts and lemmas a proof of some goals uses, and which bodies it must put back.
import { during } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import type { SolverFactory } from "../../solvers/common/solver.ts";
import { isRefutable } from "../../solvers/common/solving.ts";
import { abstractionOf } from "../../trusted/contracts.ts";
import { not, subterms, type Term } from "../../trusted/terms.ts";
import { assumed, Frames } from "../common/unrolling.ts";
import type { Call, Node, NodePlan } from "./nodes.ts";

/** Milliseconds for each query about the bodies that a counterexample needs. */
const QUERY_TIME = 150;

/** How much of a node a proof sees. */
export interface View {
  /** The calls whose bodies are back. */
  readonly opened: ReadonlySet<Call>;
  /** Whether it has even the assumptions that read more of the inputs than the goals do. */
  readonly assumesAll: boolean;
}

/** What some formulas can depend on, where the outputs of a closed call depend on its contract alone. */
class Cone {
  /** The topmost calls, and those within each that is opened. */
  private readonly candidates: Call[];
  private readonly cuts: ReadonlySet<Term>;
  private readonly terms = new Set<Term>();
  private readonly used = new Set<Call>();

  constructor(
    private readonly node: Node,
    private readonly view: View,
  ) {
    this.candidates = [...node.calls];
    for (const call of this.candidates) {
      if (view.opened.has(call)) this.candidates.push(...node.within(call));
    }
    const names = this.candidates.flatMap((call) => this.cutsOf(call));
    this.cuts = new Set(names.map((name) => node.termOf(name)));
  }

  get calls(): Call[] {
    return this.candidates.filter((call) => this.used.has(call));
  }

  cutsOf(call: Call): readonly string[] {
    return this.view.opened.has(call) ? [] : call.cuts;
  }

  private beyond(roots: readonly Term[]): Term[] {
    const { terms, cuts, node } = this;
    const needs = (term: Term): readonly Term[] => {
      const next = node.component.registers.get(term)?.next;
      return cuts.has(term) || terms.has(term) ? [] : next ? [next] : term.args;
    };
    return subterms(roots, needs).filter((term) => !terms.has(term));
  }

  add(formulas: readonly Term[]): void {
    const { terms, used, node } = this;
    const isRead = (call: Call): boolean =>
      !used.has(call) && call.outputs.some((name) => terms.has(node.termOf(name)));
    for (let roots = formulas; roots.length > 0; ) {
      for (const term of this.beyond(roots)) terms.add(term);
      const more = this.candidates.filter(isRead);
      for (const call of more) used.add(call);
      roots = more.flatMap(({ link, callee }) =>
        [...link.pending(new Set()), ...callee.guarantees].map(link.atTick),
      );
    }
  }

  /** Whether it brings no input and no product; nor a register, unless it `mayRemember`. */
  isNear(formula: Term, mayRemember: boolean): boolean {
    const { registers } = this.node.component;
    return this.beyond([formula]).every(
      (term) => !this.cuts.has(term) && (registers.has(term) ? mayRemember : isPlain(term)),
    );
  }
}

export function planOf(node: Node, goals: readonly Term[], view: View): NodePlan {
  const { system, known } = node.component;
  const cone = new Cone(node, view);
  const all = system.assumptions.map(({ term }) => term);
  cone.add(goals);
  const assumed = all.filter((assumption) => view.assumesAll || cone.isNear(assumption, true));
  cone.add(assumed);
  const { calls } = cone;
  const premises = calls.flatMap(({ link }) => link.pending(new Set()).map(link.stated));
  const wanted = new Set([...assumed, ...premises]);
  const lemmas = [...known].filter((fact) => wanted.has(fact) || cone.isNear(fact, false));
  const uses = calls.map((call) => ({
    link: call.link,
    guarantees: call.callee.guarantees,
    cuts: cone.cutsOf(call),
  }));
  return { goals, lemmas, uses, calls };
}

/** The goals, by the calls that each depends on. */
export function groupsOf(node: Node, goals: readonly Term[], view: View): Term[][] {
  const groups = new Map<string, Term[]>();
  for (const goal of goals) {
    const cone = new Cone(node, view);
    cone.add([goal]);
    const key = cone.calls.map(({ place }) => place).join();
    groups.set(key, [...(groups.get(key) ?? []), goal]);
  }
  return [...groups.values()];
}

/** Whether it is neither a variable nor a product or quotient of unknowns. */
function isPlain({ op, args }: Term): boolean {
  if (op === "*") return args.some(({ value }) => value);
  return op === "/" || op === "div" || op === "mod" ? args[1].value !== undefined : op !== "symbol";
}

interface Failure {
  readonly node: Node;
  readonly goal: Term;
  readonly view: View;
  /** The length of the abstract counterexample. */
  readonly steps: number;
}

function opening(view: View, calls: readonly Call[]): View {
  return { ...view, opened: new Set([...view.opened, ...calls]) };
}

/** Whether the goal fails at no such step in that view. A slow query counts as no. */
function* rulesOut(
  { node, goal, steps }: Failure,
  view: View,
  newSolver: SolverFactory,
): Task<boolean> {
  const system = abstractionOf(node.component, planOf(node, [goal], view));
  const frames = new Frames(system, true);
  const run = Array.from({ length: steps }, (_, step) => frames.at(step, assumed(system)));
  const broken = not(frames.at(steps - 1, system.properties[0].term));
  const query = isRefutable([...run, broken], newSolver);
  return (yield* during(query, (used) => used < QUERY_TIME)) === true;
}

/**
 * A view with all the assumptions; else one with the bodies of the few calls whose contracts are too
 * weak. With none, the goal is false of the node.
 */
export function* widened(failure: Failure, newSolver: SolverFactory): Task<View | undefined> {
  const { node, goal, view } = failure;
  const { calls, uses, lemmas } = planOf(node, [goal], view);
  const taken = new Set(lemmas);
  const lacksSome = node.component.system.assumptions.some(({ term }) => !taken.has(term));
  const closed = calls.filter((_, i) => uses[i].cuts.length > 0);
  const fuller = { ...view, assumesAll: true };
  if (lacksSome && (yield* rulesOut(failure, fuller, newSolver))) return fuller;
  if (closed.length === 0) return lacksSome ? fuller : undefined;
  const suffice = (some: readonly Call[]): Task<boolean> =>
    rulesOut(failure, opening(view, some), newSolver);

  /** Some of the `suspects`, which together with `kept` are enough. */
  function* narrow(suspects: readonly Call[], kept: readonly Call[]): Task<readonly Call[]> {
    if (suspects.length === 1) return suspects;
    const middle = suspects.length >> 1;
    const halves = [suspects.slice(0, middle), suspects.slice(middle)];
    for (const half of halves) {
      if (yield* suffice([...kept, ...half])) return yield* narrow(half, kept);
    }
    const first = yield* narrow(halves[0], [...kept, ...halves[1]]);
    return [...first, ...(yield* narrow(halves[1], [...kept, ...first]))];
  }

  const canNarrow = closed.length > 1 && (yield* suffice(closed));
  return opening(view, canNarrow ? yield* narrow(closed, []) : closed);
}
