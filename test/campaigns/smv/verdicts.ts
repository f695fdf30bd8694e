// The verdicts on a graph, by the definitions: fair components, a tableau for LTL, sets for CTL.
import { range } from "../campaign.ts";
import { type Graph, type Move, ofKind } from "./enumerate.ts";
import type { Formula } from "./formulas.ts";
import type { Placed } from "./models.ts";
import type { Instance } from "./phrases.ts";

interface Edge {
  readonly from: number;
  readonly to: number;
}

/** On a fair path, the second holds infinitely often if the first does. */
type Pair<E> = readonly [(edge: E) => boolean, (edge: E) => boolean];

function grouped<T>(items: readonly T[], keyOf: (item: T) => unknown): Map<unknown, T[]> {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item))?.push(item);
  }
  return groups;
}

/** A function from some nodes to those that the edges lead to from them, or from. */
function closure(edges: readonly Edge[], side: "from" | "to") {
  const leaving = grouped(edges, (edge) => edge[side]);
  return (nodes: Iterable<number>): Set<number> => {
    const reached = new Set(nodes);
    for (const node of reached) {
      for (const edge of leaving.get(node) ?? [])
        reached.add(side === "from" ? edge.to : edge.from);
    }
    return reached;
  };
}

/** The nodes on fair cycles. */
function onFairCycles<E extends Edge>(edges: readonly E[], pairs: readonly Pair<E>[]): number[] {
  const [forward, backward] = [closure(edges, "from"), closure(edges, "to")];
  const component = new Map<number, number>();
  for (const { from } of edges) {
    if (component.has(from)) continue;
    const before = backward([from]);
    for (const node of forward([from])) if (before.has(node)) component.set(node, from);
  }
  const inner = edges.filter(({ from, to }) => component.get(from) === component.get(to));
  return [...grouped(inner, ({ from }) => component.get(from)).values()].flatMap((own) => {
    const broken = pairs.find(([p, q]) => own.some(p) && !own.some(q));
    if (!broken) return own.map(({ from }) => from);
    return onFairCycles(
      own.filter((edge) => !broken[0](edge)),
      pairs,
    );
  });
}

export function fairness(statements: readonly Placed[], ...kinds: string[]): Pair<Move>[] {
  return ofKind(statements, ...kinds).map(({ phrase, other, instance }) => {
    const [p, q] = [phrase, other].map((each) => (move: Move) => each.at(instance, move));
    return other ? [p, q] : [() => true, p];
  });
}

const CONNECTIVES = {
  "!": (a) => !a,
  "&": (a, b) => a && b,
  "|": (a, b) => a || b,
  "->": (a, b) => !a || b,
  "<->": (a, b) => a === b,
  xor: (a, b) => a !== b,
};

export function ctlHolds(
  { states, initial, moves }: Graph,
  pairs: Pair<Move>[],
  root: Formula,
  instance: Instance,
) {
  const setOf = (test: (i: number) => boolean): boolean[] => states.map((_, i) => test(i));
  const [everywhere, not] = [setOf(() => true), (set) => setOf((i) => !set[i])];
  const reaching = (within, goals) => {
    const found = closure(
      moves.filter(({ from }) => within[from]),
      "to",
    )(goals);
    return setOf((i) => found.has(i));
  };
  const eg = (set) =>
    reaching(
      set,
      onFairCycles(
        moves.filter(({ from, to }) => set[from] && set[to]),
        pairs,
      ),
    );
  const fair = eg(everywhere);
  const ex = (set) => setOf((i) => moves.some(({ from, to }) => from === i && set[to] && fair[to]));
  const eu = (a, b) =>
    reaching(
      a,
      [...states.keys()].filter((i) => b[i] && fair[i]),
    );

  function bounded(operator: string, a: boolean[], b: boolean[], [first, last]: readonly number[]) {
    const next = operator[0] === "E" ? ex : (set) => not(ex(not(set)));
    if (last === 0) return b;
    const rest = next(bounded(operator, a, b, [Math.max(first - 1, 0), last - 1]));
    if (operator[1] === "G") return setOf((i) => (first > 0 || b[i]) && rest[i]);
    return setOf((i) => (first === 0 && b[i]) || (a[i] && rest[i]));
  }

  function holding({ operator, args, steps, atom }: Formula): boolean[] {
    if (atom) return setOf((i) => atom.at(instance, { now: states[i] }) as boolean);
    const sets = args.map(holding);
    if (operator in CONNECTIVES)
      return setOf((i) => CONNECTIVES[operator](...sets.map((set) => set[i])));
    const [a, b] = sets.length === 2 ? sets : [everywhere, sets[0]];
    if (steps) return bounded(operator, a, b, steps);
    if (operator[0] === "E") return { X: ex, G: eg }[operator[1]]?.(b) ?? eu(a, b);
    if (operator === "AX") return not(ex(not(b)));
    if (operator === "AG") return not(eu(everywhere, not(b)));
    const [never, stuck] = [
      eg(not(b)),
      eu(
        not(b),
        setOf((i) => !a[i] && !b[i]),
      ),
    ];
    return setOf((i) => !never[i] && !stuck[i]);
  }

  const set = holding(root);
  return initial.every((i) => set[i] || !fair[i]);
}

/** In terms of connectives, X, U, Y and S alone. */
function basic(formula: Formula) {
  const node = (operator: string, ...args) => ({ operator, args });
  const not = (a) => node("!", a);
  const { operator, steps } = formula;
  if (formula.atom) return formula;
  const [a, b] = formula.args.map(basic);
  if (steps) {
    const shifted = [a];
    while (shifted.length <= steps[1])
      shifted.push(node("FG".includes(operator) ? "X" : "Y", shifted.at(-1)));
    return shifted
      .slice(steps[0])
      .reduce((x, y) => node("FO".includes(operator) ? "|" : "&", x, y));
  }
  const truth = { operator: "atom", args: [], atom: { at: () => true } };
  const until = "FGV".includes(operator) ? "U" : "S";
  if ("FO".includes(operator)) return node(until, truth, a);
  if ("GH".includes(operator)) return not(node(until, truth, not(a)));
  if ("VT".includes(operator)) return not(node(until, not(a), not(b)));
  return operator === "Z" ? not(node("Y", not(a))) : node(operator, ...(b ? [a, b] : [a]));
}

export function ltlHolds(
  { initial, moves }: Graph,
  pairs: Pair<Move>[],
  formula: Formula,
  instance: Instance,
) {
  const parts = [];
  const visit = (part) => {
    if (parts.includes(part)) return;
    part.args.forEach(visit);
    parts.push(part);
  };
  visit(basic(formula));
  const [future, past] = ["XU", "YS"].map((own) =>
    parts.filter(({ operator }) => own.includes(operator)),
  );
  const atoms = parts.filter(({ atom }) => atom);
  const mark = (move: Move) => [
    move.to,
    atoms.map(({ atom }) => atom.at(instance, move)),
    pairs.flat().map((f) => f(move)),
  ];
  const distinct = [...grouped(moves, (move) => `${move.from} ${mark(move)}`).values()].map(
    ([move]) => move,
  );
  const leaving = grouped(distinct, ({ from }) => from);
  const bitsOf = (list, values) =>
    list.reduce(
      (bits, part, i) =>
        bits | (values.get("XY".includes(part.operator) ? part.args[0] : part) << i),
      0,
    );

  // A node is a state, what was promised of it (or -1 at the start), and what held a step ago.
  const nodes = initial.map((state) => [state, -1, 0]);
  const numbers = new Map<string, number>();
  const edges = [];
  for (const [from, [state, promised, held]] of nodes.entries()) {
    for (const move of leaving.get(state) ?? []) {
      for (const guess of range(0, 2 ** future.length)) {
        const values = new Map();
        for (const part of parts) {
          const [a, b] = part.args.map((arg) => values.get(arg));
          const isFuture = future.includes(part);
          const bit = Boolean(
            ((isFuture ? guess : held) >> (isFuture ? future : past).indexOf(part)) & 1,
          );
          const own = "US".includes(part.operator) ? b || (a && bit) : bit;
          values.set(
            part,
            part.atom?.at(instance, move) ?? CONNECTIVES[part.operator]?.(a, b) ?? own,
          );
        }
        if (promised < 0 ? values.get(parts.at(-1)) : bitsOf(future, values) !== promised) continue;
        const node = [move.to, guess, bitsOf(past, values)];
        if (!numbers.has(`${node}`)) numbers.set(`${node}`, nodes.push(node) - 1);
        edges.push({ from, to: numbers.get(`${node}`), move, values });
      }
    }
  }
  const untils = future.filter(({ operator }) => operator === "U");
  const kept = untils.map((part) => [
    () => true,
    ({ values }) => !values.get(part) || values.get(part.args[1]),
  ]);
  const own = pairs.map((pair) =>
    pair.map(
      (test) =>
        ({ move }) =>
          test(move),
    ),
  );
  return onFairCycles(edges, [...own, ...kept]).length === 0;
}
