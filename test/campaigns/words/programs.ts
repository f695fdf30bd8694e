// Random programs over small words, in Lustre and in VMT, with their verdicts by enumeration. Each
// expression is made as two texts and as a function, so the verdicts owe nothing to a reader.
import { type Random, range } from "../campaign.ts";
import type { FiniteProgram } from "../finite.ts";

/** The input i, and the words x and y. */
type Values = Record<string, number>;

interface Expression {
  readonly lustre: string;
  readonly smt: string;
  readonly at: (values: Values) => number;
}

type Operator = readonly [lustre: string, smt: string, (a: number, b: number) => number | boolean];

const STATE = ["x", "y"];

function binary(
  [lustre, smt, operate]: Operator,
  a: Expression,
  b: Expression,
  wrapped = Number,
): Expression {
  return {
    lustre: `(${a.lustre} ${lustre} ${b.lustre})`,
    smt: `(${smt} ${a.smt} ${b.smt})`,
    at: (values) => wrapped(operate(a.at(values), b.at(values))),
  };
}

/** With `linear`, one side of a product or a quotient is a constant, as z3 needs it to be. */
function expressions(random: Random, width: number, signed: boolean, linear: boolean) {
  const wrapped = (n) => Number((signed ? BigInt.asIntN : BigInt.asUintN)(width, BigInt(n)));
  const s = signed ? "s" : "u";
  const plain: Operator[] = [
    ["+", "bvadd", (a, b) => a + b],
    ["+", "bvadd", (a, b) => a + b],
    ["-", "bvsub", (a, b) => a - b],
    ["&&", "bvand", (a, b) => a & b],
    ["||", "bvor", (a, b) => a | b],
  ];
  const scalings: Operator[] = [
    ["*", "bvmul", (a, b) => a * b],
    ["div", `bv${s}div`, (a, b) => (b === 0 ? (a < 0 ? 1 : -1) : Math.trunc(a / b))],
    ["mod", `bv${s}rem`, (a, b) => (b === 0 ? a : a % b)],
  ];
  const shifts: Operator[] = [
    ["lsh", "bvshl", (a, b) => a << b],
    ["rsh", signed ? "bvashr" : "bvlshr", (a, b) => a >> b],
  ];
  const comparisons: Operator[] = [
    ["=", "=", (a, b) => a === b],
    ["<>", "distinct", (a, b) => a !== b],
    ["<", `bv${s}lt`, (a, b) => a < b],
    [">=", `bv${s}ge`, (a, b) => a >= b],
  ];

  function constant(sign = s): Expression {
    const n = random.below(2 ** width);
    const value = sign === s ? wrapped(n) : n;
    return {
      lustre: `(${sign}int@<${width}> ${value})`,
      smt: `(_ bv${n} ${width})`,
      at: () => value,
    };
  }

  function word(names: readonly string[], depth: number): Expression {
    const part = () => word(names, depth - 1);
    const form = random.below(depth > 0 ? 11 : 3);
    if (form === 0) return constant();
    if (form < 4) {
      const name = random.pick(names);
      const lustre = names.includes("i") && name !== "i" ? `(pre ${name})` : name;
      return { lustre, smt: name, at: (values) => values[name] };
    }
    if (form < 7) return binary(random.pick(plain), part(), part(), wrapped);
    if (form < 8)
      return binary(random.pick(scalings), part(), linear ? constant() : part(), wrapped);
    if (form < 9) return binary(random.pick(shifts), part(), constant("u"), wrapped);
    const [a, b] = [part(), part()];
    if (form < 10)
      return { lustre: `(!${a.lustre})`, smt: `(bvnot ${a.smt})`, at: (v) => wrapped(~a.at(v)) };
    const test = comparison(names, 0);
    return {
      lustre: `(if ${test.lustre} then ${a.lustre} else ${b.lustre})`,
      smt: `(ite ${test.smt} ${a.smt} ${b.smt})`,
      at: (values) => (test.at(values) ? a : b).at(values),
    };
  }

  function comparison(names: readonly string[], depth: number): Expression {
    return binary(random.pick(comparisons), word(names, depth), word(names, 0));
  }

  return { constant, word, comparison, all: range(0, 2 ** width).map(wrapped) };
}

export function wordProgram(
  random: Random,
  { linear = false } = {},
): FiniteProgram & { vmt: string } {
  const [width, signed] = [2 + random.below(2), random.oneIn(2)];
  const { constant, word, comparison, all } = expressions(random, width, signed, linear);
  const firsts = STATE.map(() => constant());
  const nexts = STATE.map(() => word([...STATE, ...STATE, "i"], 2));

  const reached: Values[] = [{ x: firsts[0].at({}), y: firsts[1].at({}), steps: 1 }];
  for (const state of reached) {
    for (const i of all) {
      const [x, y] = nexts.map(({ at }) => at({ ...state, i }));
      if (!reached.some((known) => known.x === x && known.y === y))
        reached.push({ x, y, steps: state.steps + 1 });
    }
  }
  // Of several, one that fails late, and one that holds only because of what cannot be reached.
  const everywhere = all.flatMap((x) => all.map((y) => ({ x, y })));
  const properties = [0, 100].map((worthIfValid) =>
    range(0, 12)
      .map(() => comparison(STATE, 1))
      .map((property) => {
        const steps = reached.find((values) => !property.at(values))?.steps;
        return {
          ...property,
          steps,
          worth: steps ?? (everywhere.every(property.at) ? 0 : worthIfValid),
        };
      })
      .reduce((a, b) => (b.worth > a.worth ? b : a)),
  );

  const [type, sort] = [`${signed ? "s" : "u"}int<${width}>`, `(_ BitVec ${width})`];
  const text = [
    `node top (i : ${type}) returns (x, y : ${type});`,
    "let",
    ...STATE.map((name, k) => `  ${name} = ${firsts[k].lustre} -> ${nexts[k].lustre};`),
    ...properties.map(({ lustre }, k) => `  check "p${k}" ${lustre};`),
    "tel\n",
  ];
  const equations = (suffix: string, values: readonly Expression[]): string =>
    `(and ${STATE.map((name, k) => `(= ${name}${suffix} ${values[k].smt})`).join(" ")})`;
  const vmt = [
    ...["i", "x", "y", "x+", "y+"].map((name) => `(declare-fun ${name} () ${sort})`),
    ...STATE.map((name) => `(define-fun .${name} () ${sort} (! ${name} :next ${name}+))`),
    `(define-fun .init () Bool (! ${equations("", firsts)} :init true))`,
    `(define-fun .trans () Bool (! ${equations("+", nexts)} :trans true))`,
    ...properties.map(
      ({ smt }, k) => `(define-fun .p${k} () Bool (! ${smt} :invar-property ${k}))`,
    ),
  ];
  return {
    text: text.join("\n"),
    vmt: vmt.join("\n"),
    shortest: properties.map(({ steps }) => steps),
  };
}
