// Whether a formula holds of a graph, by enumeration. It shares nothing with the checker: a node is a
// state with the truth of every subformula, and fair cycles are found by pruning.
import { range } from "../campaign.ts";
import type { Formula, Graph } from "./graphs.ts";

/** A subformula's own value and its operands', at one step. */
type Truths = readonly [own: boolean, a: boolean, b: boolean];

type Test = (truths: Truths) => boolean;

interface Meaning {
  /** What it must be, given the truths at the next step. */
  readonly ahead?: (now: Truths, next: Truths) => boolean;
  /** What it must be, given those at the step before, if there is one. */
  readonly behind?: (now: Truths, before?: Truths) => boolean;
  /** This holds infinitely often, or else something is put off for ever. */
  readonly settles?: Test;
}

const CONNECTIVES: Record<string, (a: boolean, b: boolean) => boolean> = {
  "!": (a) => !a,
  "&": (a, b) => a && b,
  "|": (a, b) => a || b,
  "->": (a, b) => !a || b,
  "<->": (a, b) => a === b,
};

const OPERATORS: Record<string, Meaning> = {
  X: { ahead: (_, [, a]) => a },
  F: { ahead: ([, a], [later]) => a || later, settles: ([own, a]) => !own || a },
  G: { ahead: ([, a], [later]) => a && later, settles: ([own, a]) => own || !a },
  U: { ahead: ([, a, b], [later]) => b || (a && later), settles: ([own, , b]) => !own || b },
  V: { ahead: ([, a, b], [later]) => b && (a || later), settles: ([own, , b]) => own || !b },
  Y: { behind: (_, before) => before?.[1] ?? false },
  Z: { behind: (_, before) => before?.[1] ?? true },
  O: { behind: ([, a], before) => a || (before?.[0] ?? false) },
  H: { behind: ([, a], before) => a && (before?.[0] ?? true) },
  S: { behind: ([, a, b], before) => b || (a && (before?.[0] ?? false)) },
  T: { behind: ([, a, b], before) => b && (a || (before?.[0] ?? true)) },
};

interface Node {
  readonly state: number;
  /** Of the whole formula. */
  readonly truth: boolean;
  /** For each temporal subformula. */
  readonly parts: readonly Truths[];
}

/** In the order of `nodeOf`. */
function meaningsIn(formula: Formula): Meaning[] {
  if ("states" in formula) return [];
  return [...formula.operands.flatMap(meaningsIn), OPERATORS[formula.operator] ?? []].flat();
}

/** Bit i of `guess` is the value of the ith temporal subformula. */
function nodeOf(root: Formula, state: number, guess: number): Node {
  const parts: Truths[] = [];
  const truthOf = (formula: Formula): boolean => {
    if ("states" in formula) return formula.states.includes(state);
    const [a, b] = formula.operands.map(truthOf);
    if (formula.operator in CONNECTIVES) return CONNECTIVES[formula.operator](a, b);
    const own = ((guess >> parts.length) & 1) === 1;
    parts.push([own, a, b]);
    return own;
  };
  return { state, truth: truthOf(root), parts };
}

/** Whether some fair path begins with the formula at one of these truths. */
function hasPath(graph: Graph, truths: readonly boolean[]): boolean {
  const meanings = meaningsIn(graph.formula);
  const nodes = graph.admitted.flatMap((state) =>
    range(0, 2 ** meanings.length).map((guess) => nodeOf(graph.formula, state, guess)),
  );
  const fitsPast = ({ parts }: Node, before?: Node): boolean =>
    meanings.every(
      ({ behind }, i) => !behind || behind(parts[i], before?.parts[i]) === parts[i][0],
    );
  const leadsTo = (node: Node, next: Node): boolean =>
    graph.successors[node.state].includes(next.state) &&
    fitsPast(next, node) &&
    meanings.every(
      ({ ahead }, i) => !ahead || ahead(node.parts[i], next.parts[i]) === node.parts[i][0],
    );

  const alive = new Set(
    nodes.filter((n) => graph.initial.includes(n.state) && truths.includes(n.truth) && fitsPast(n)),
  );
  const predecessors = new Map(nodes.map((node): [Node, Node[]] => [node, []]));
  for (const node of alive) {
    for (const next of nodes.filter((each) => leadsTo(node, each))) {
      alive.add(next);
      predecessors.get(next)?.push(node);
    }
  }

  /** Removes each node that `needs` a later one that is a `goal`, and has none. */
  const prune = (needs: (node: Node) => boolean, goal: (node: Node) => boolean): void => {
    const before = (node: Node): Node[] =>
      predecessors.get(node)?.filter((n) => alive.has(n)) ?? [];
    const reaching = new Set([...alive].filter(goal).flatMap(before));
    for (const node of reaching) for (const earlier of before(node)) reaching.add(earlier);
    for (const node of alive) if (needs(node) && !reaching.has(node)) alive.delete(node);
  };
  const every = (): boolean => true;
  const inside = (states: readonly number[]) => (node: Node) => states.includes(node.state);
  for (let size = -1; size !== alive.size; ) {
    size = alive.size;
    prune(every, every);
    for (const states of graph.justice) prune(every, inside(states));
    for (const [p, q] of graph.compassion) prune(inside(p), inside(q));
    for (const [i, { settles }] of meanings.entries()) {
      if (settles) prune(every, ({ parts }) => settles(parts[i]));
    }
  }
  return alive.size > 0;
}

export function holds(graph: Graph): boolean {
  return !hasPath(graph, [false]);
}

export function hasFairPath(graph: Graph): boolean {
  return hasPath(graph, [false, true]);
}
