// Random graphs with fairness and a formula of LTL, as data and as SMV.
import { type Random, range } from "../campaign.ts";

/** A set of states. */
export type States = readonly number[];

export type Formula =
  | { readonly operator: "in"; readonly states: States }
  | { readonly operator: string; readonly operands: readonly Formula[] };

export interface Graph {
  /** By state. One with none is a dead end. */
  readonly successors: readonly States[];
  readonly initial: States;
  /** The states that INVAR admits. */
  readonly admitted: States;
  readonly justice: readonly States[];
  readonly compassion: readonly (readonly [States, States])[];
  /** Whether a counter grows beside the state, so that there is no lasso. */
  readonly counts: boolean;
  readonly formula: Formula;
}

const UNARY = [..."XFFGGYZOH!"];
const BINARY = [..."UUVST&|", "->", "<->"];

/** It has one state at least. */
function someOf(random: Random, size: number, oneIn = 3): States {
  const sure = random.below(size);
  return range(0, size).filter((state) => state === sure || random.oneIn(oneIn));
}

export function randomFormula(random: Random, size: number, operators: number): Formula {
  if (operators === 0) return { operator: "in", states: someOf(random, size) };
  const first = random.below(operators);
  const shares = random.oneIn(3) ? [first, operators - 1 - first] : [operators - 1];
  return {
    operator: random.pick(shares.length === 1 ? UNARY : BINARY),
    operands: shares.map((share) => randomFormula(random, size, share)),
  };
}

/** Most specifications ask for something to happen, and only those make fairness matter. */
function specification(random: Random, size: number): Formula {
  const formula = randomFormula(random, size, random.below(4));
  const heads = random.pick(["", "G", "F", "GF", "GF", "FG"]);
  return [...heads].reduceRight((inner, operator) => ({ operator, operands: [inner] }), formula);
}

export function randomGraph(random: Random): Graph {
  const size = 2 + random.below(4);
  const some = (oneIn?: number): States => someOf(random, size, oneIn);
  const excluded = random.oneIn(4) ? random.below(size) : -1;
  return {
    successors: range(0, size).map(() => (random.oneIn(12) ? [] : some(4))),
    initial: some(6),
    admitted: range(0, size).filter((state) => state !== excluded),
    justice: range(0, random.below(3)).map(() => some(6)),
    compassion: random.oneIn(4) ? [[some(), some(6)]] : [],
    counts: random.oneIn(5),
    formula: specification(random, size),
  };
}

/** The graph with one thing changed, so that what is true of the one is nearly true of the other. */
export function neighbourOf(random: Random, graph: Graph): Graph {
  const { successors, initial, justice } = graph;
  const size = successors.length;
  const all = range(0, size);
  const [from, to] = [random.below(size), random.below(size)];
  const toggled = (states: States): States =>
    all.filter((state) => states.includes(state) !== (state === to));
  const changes: Partial<Graph>[] = [
    { successors: successors.with(from, toggled(successors[from])) },
    { successors: successors.map((states) => [...new Set([...states, to])]) },
    { initial: toggled(initial) },
    { admitted: all },
    { justice: justice.slice(1) },
    { justice: [...justice, [to]] },
    { compassion: [] },
    { counts: !graph.counts },
    { formula: specification(random, size) },
  ];
  const isChange = (change: Partial<Graph>): boolean =>
    printGraph({ ...graph, ...change }) !== printGraph(graph);
  return { ...graph, ...random.pick(changes.filter(isChange)) };
}

function among(states: States, variable = "s"): string {
  return states.length > 0 ? `${variable} in {${states.join(", ")}}` : "FALSE";
}

/** `printAtom` gives the text for a set of states. */
export function printFormula(formula: Formula, printAtom: (states: States) => string): string {
  if ("states" in formula) return `(${printAtom(formula.states)})`;
  const [a, b] = formula.operands.map((operand) => printFormula(operand, printAtom));
  return b ? `(${a} ${formula.operator} ${b})` : `(${formula.operator} ${a})`;
}

export function printGraph(graph: Graph): string {
  const { successors, initial, admitted, justice, compassion, counts, formula } = graph;
  const moves = successors.map((states, from) => `(s = ${from} & ${among(states, "next(s)")})`);
  const lines = [
    "MODULE main",
    `VAR s : 0..${successors.length - 1};`,
    ...(counts ? ["VAR n : integer;", "ASSIGN init(n) := 0; next(n) := n + 1;"] : []),
    `INIT ${among(initial)}`,
    `INVAR ${among(admitted)}`,
    `TRANS ${moves.join(" | ")}`,
    ...justice.map((states) => `JUSTICE ${among(states)}`),
    ...compassion.map(([p, q]) => `COMPASSION (${among(p)}, ${among(q)})`),
    `LTLSPEC NAME spec := ${printFormula(formula, among)}`,
  ];
  return `${lines.join("\n")}\n`;
}
