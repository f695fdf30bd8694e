// Small product lines as labelled graphs, with the verdict of each product by enumeration.
import { type Random, range } from "../campaign.ts";

type States = readonly number[];

export type Formula = { op: "in"; states: States } | { op: string; args: Formula[] };

interface Edge {
  readonly from: number;
  readonly to: number;
  readonly products: readonly number[];
  /** The value that the input must have, if that matters. */
  readonly input?: boolean;
}

export interface Line {
  readonly size: number;
  /** By product: the states in which it starts. */
  readonly starts: readonly States[];
  readonly edges: readonly Edge[];
  readonly justice: readonly States[];
  readonly formula: Formula;
  readonly bad: States;
  readonly recurring: States;
}

/** Product p has f = p % 2 and g = ⌊p / 2⌋. */
export const PRODUCTS = range(0, 6);

function some(random: Random, items: readonly number[], oneIn = 2): number[] {
  return items.filter(() => random.oneIn(oneIn));
}

function randomFormula(random: Random, size: number, depth: number): Formula {
  if (depth === 0) return { op: "in", states: some(random, range(0, size)) };
  const op = random.pick(["!", "&", "|", "EX", "AX", "EF", "AF", "EG", "AG", "EU", "AU"]);
  const count = ["&", "|", "EU", "AU"].includes(op) ? 2 : 1;
  return { op, args: range(0, count).map(() => randomFormula(random, size, random.below(depth))) };
}

export function randomLine(random: Random): Line {
  const size = 2 + random.below(4);
  const states = range(0, size);
  const edge = (from: number): Edge => ({
    from,
    to: random.below(size),
    products: random.oneIn(2) ? PRODUCTS : some(random, PRODUCTS),
    input: random.pick([undefined, true, false]),
  });
  return {
    size,
    starts: PRODUCTS.map(() => (random.oneIn(5) ? some(random, states, 3) : [0])),
    edges: states.flatMap((from) => range(0, 1 + random.below(3)).map(() => edge(from))),
    justice: range(0, random.below(3)).map(() => some(random, states)),
    formula: randomFormula(random, size, 3),
    bad: some(random, states, 3),
    recurring: some(random, states),
  };
}

const any = (parts: readonly string[]): string => `(${parts.join(" | ") || "FALSE"})`;
const among = (states: States): string => any(states.map((state) => `s = ${state}`));
const isProduct = (p: number): string => `${p % 2 ? "f" : "!f"} & g = ${p >> 1}`;

function printFormula(formula: Formula): string {
  if ("states" in formula) return among(formula.states);
  const { op } = formula;
  const [a, b] = formula.args.map(printFormula);
  if (op === "EU" || op === "AU") return `${op[0]} [${a} U ${b}]`;
  return b ? `(${a} ${op} ${b})` : `(${op} ${a})`;
}

export function printLine({ size, starts, edges, justice, formula, bad, recurring }: Line): string {
  const step = ({ from, to, products, input }: Edge): string =>
    `s = ${from} & next(s) = ${to} & ${any(products.map(isProduct))} & ${input === undefined ? "TRUE" : `i = ${input ? "TRUE" : "FALSE"}`}`;
  return `MODULE main
FROZENVAR f : boolean; g : 0..2;
IVAR i : boolean;
VAR s : 0..${size - 1};
INIT ${any(starts.map((states, p) => `${isProduct(p)} & ${among(states)}`))}
TRANS ${any(edges.map(step))}
${justice.map((states) => `JUSTICE ${among(states)}`).join("\n")}
CTLSPEC NAME branching := ${printFormula(formula)}
INVARSPEC NAME safe := !${among(bad)}
LTLSPEC NAME recurs := G F ${among(recurring)}
`;
}

/** By property: whether it holds of the product, which must have an initial state. */
export function verdictsOf(line: Line, product: number): Record<string, boolean> {
  const all = range(0, line.size);
  const edges = line.edges.filter(({ products }) => products.includes(product));
  const not = (set: States): States => all.filter((state) => !set.includes(state));
  const both = (a: States, b: States): States => a.filter((state) => b.includes(state));
  const before = (set: States): States =>
    all.filter((state) => edges.some(({ from, to }) => from === state && set.includes(to)));
  const fixpoint = (start: States, next: (set: States) => States): States =>
    all.reduce((set) => next(set), next(start));
  const until = (a: States, b: States): States =>
    fixpoint([], (set) => not(both(not(b), not(both(a, before(set))))));
  const always = (a: States): States =>
    fixpoint(a, (set) =>
      [all, ...line.justice].reduce(
        (rest, just) => both(rest, before(until(a, both(set, just)))),
        a,
      ),
    );
  const fair = always(all);
  const eventually = (a: States, b: States): States => until(a, both(b, fair));
  const setOf = (formula: Formula): States => {
    if ("states" in formula) return formula.states;
    const [a, b] = formula.args.map(setOf);
    const meanings: Record<string, () => States> = {
      "!": () => not(a),
      "&": () => both(a, b),
      "|": () => not(both(not(a), not(b))),
      EX: () => before(both(a, fair)),
      AX: () => not(before(both(not(a), fair))),
      EF: () => eventually(all, a),
      AG: () => not(eventually(all, not(a))),
      EG: () => always(a),
      AF: () => not(always(not(a))),
      EU: () => eventually(a, b),
      AU: () => both(not(eventually(not(b), both(not(a), not(b)))), not(always(not(b)))),
    };
    return meanings[formula.op]();
  };
  const avoids = (set: States): boolean => both(line.starts[product], set).length === 0;
  return {
    branching: avoids(both(fair, not(setOf(line.formula)))),
    safe: avoids(until(all, line.bad)),
    recurs: avoids(until(all, always(not(line.recurring)))),
    "no fair path": avoids(fair),
  };
}
