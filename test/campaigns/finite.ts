// Random Lustre programs with few states, and their verdicts by enumeration. Each expression is
// made as a text and as a function, so the verdicts owe nothing to a front end or a solver.
import { type Random, range } from "./campaign.ts";

/** Every stream at one step, and `pre x` for each. Booleans are 0 and 1. */
type Values = Record<string, number>;

interface Expression {
  readonly text: string;
  readonly at: (values: Values) => number;
}

/** A Boolean has no `size`. An integer is from 0 to `size` - 1. */
interface Stream {
  readonly name: string;
  readonly size?: number;
}

export interface FiniteProgram {
  readonly text: string;
  /** For each property, the steps of its shortest counterexample, or nothing if it is valid. */
  readonly shortest: readonly (number | undefined)[];
}

const modulo = (a: number, b: number): number => ((a % b) + b) % b;

type Operators = readonly (readonly [string, (a: number, b: number) => number | boolean])[];

const CONNECTIVES: Operators = [
  ["and", (a, b) => a && b],
  ["or", (a, b) => a || b],
  ["=>", (a, b) => !a || b],
  ["xor", (a, b) => a !== b],
  ["=", (a, b) => a === b],
];
const COMPARISONS: Operators = [
  ["=", (a, b) => a === b],
  ["<>", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
];
const SUMS: Operators = [
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
];
const SCALINGS: Operators = [
  ["*", (a, b) => a * b],
  ["div", (a, b) => Math.floor(a / b)],
  ["mod", modulo],
];

const literal = (value: number): Expression => ({ text: `${value}`, at: () => value });
const named = (name: string): Expression => ({ text: name, at: (values) => values[name] });

function binary([text, operate]: Operators[number], a: Expression, b: Expression): Expression {
  return { text: `(${a.text} ${text} ${b.text})`, at: (v) => Number(operate(a.at(v), b.at(v))) };
}

function choice(condition: Expression, yes: Expression, no: Expression): Expression {
  const text = `(if ${condition.text} then ${yes.text} else ${no.text})`;
  return { text, at: (v) => (condition.at(v) ? yes : no).at(v) };
}

function arrow(first: Expression, later: Expression): Expression {
  return { text: `(${first.text} -> ${later.text})`, at: (v) => (v.started ? later : first).at(v) };
}

function expressions(random: Random, scope: readonly Stream[]) {
  const flags = scope.filter(({ size }) => !size);
  const numbers = scope.filter(({ size }) => size);

  function integer(depth: number): Expression {
    const part = () => integer(depth - 1);
    const form = random.below(depth > 0 ? 8 : 3);
    if (form === 0 || numbers.length === 0) return literal(random.below(6));
    if (form < 4) return named(random.pick(numbers).name);
    if (form < 6) return binary(random.pick(SUMS), part(), part());
    if (form < 7) return binary(random.pick(SCALINGS), part(), literal(2 + random.below(2)));
    return choice(boolean(depth - 1), part(), part());
  }

  function boolean(depth: number): Expression {
    const part = () => boolean(depth - 1);
    const form = random.below(depth > 0 ? 6 : 2);
    if (form === 0) return named(random.pick(flags).name);
    if (form < 3) return binary(random.pick(COMPARISONS), integer(depth), integer(depth - 1));
    if (form < 5) return binary(random.pick(CONNECTIVES), part(), part());
    const operand = part();
    return { text: `(not ${operand.text})`, at: (v) => 1 - operand.at(v) };
  }

  return { integer, boolean };
}

const WRAP = `node wrap (last : int) returns (n : int);
let
  n = 0 -> if pre n < last then pre n + 1 else 0;
tel;
`;

/** `now` has the inputs and the streams before this one; `before` has `pre` of every stream. */
function definition(
  random: Random,
  { name, size }: Stream,
  now: Stream[],
  before: Stream[],
): Expression {
  const present = expressions(random, now);
  const { integer, boolean } = expressions(random, [...now, ...before]);
  const previous = named(`pre ${name}`);
  if (!size) return arrow(present.boolean(0), boolean(2));
  const next = binary(SUMS[0], previous, literal(1));
  const form = random.below(4);
  if (form === 0) {
    // The counter moves only at a tick of its clock, and `NAME ticked` is whether there was one.
    const clock = present.boolean(1);
    const at = (v: Values): number => {
      const [ticks, ticked] = [clock.at(v), v.started && v[`pre ${name} ticked`]];
      v[`${name} ticked`] = ticks || ticked;
      return !ticked ? 0 : ticks ? next.at(v) % size : previous.at(v);
    };
    return { text: `condact(${clock.text}, wrap(${size - 1}), 0)`, at };
  }
  const start = literal(random.below(size));
  if (form === 1) return arrow(start, binary(SCALINGS[2], integer(2), literal(size)));
  const below = binary(COMPARISONS[2], previous, literal(size - 1));
  const step = choice(below, next, random.pick([literal(0), previous]));
  return arrow(start, choice(boolean(1), step, random.pick([previous, previous, start])));
}

function valuations(streams: readonly Stream[]): Values[] {
  return streams.reduce<Values[]>(
    (rows, { name, size = 2 }) =>
      rows.flatMap((row) => range(0, size).map((i) => ({ ...row, [name]: i }))),
    [{}],
  );
}

/** Every step of every run, breadth first, with `steps` counting the shortest run up to it. */
function enumerate(
  inputs: Stream[],
  equations: Map<string, Expression>,
  assumed?: Expression,
): Values[] {
  const reached: Values[] = [];
  const seen = new Set<string>();
  const queue: Values[] = [{ started: 0, steps: 1 }];
  const choices = valuations(inputs);
  for (const state of queue) {
    for (const chosen of choices) {
      const values = { ...state, ...chosen };
      for (const [name, { at }] of equations) values[name] = at(values);
      if (assumed && !assumed.at(values)) continue;
      reached.push(values);
      const kept = [...equations.keys()].flatMap((name) => [name, `${name} ticked`]);
      const key = kept.map((name) => values[name]).join();
      if (seen.has(key)) continue;
      seen.add(key);
      const memory = Object.fromEntries(kept.map((name) => [`pre ${name}`, values[name]]));
      queue.push({ ...memory, started: 1, steps: state.steps + 1 });
    }
  }
  return reached;
}

export function finiteProgram(random: Random): FiniteProgram {
  const extra = random.pick([[], [{ name: "b" }], [{ name: "c", size: 3 }]]);
  const inputs: Stream[] = [{ name: "a" }, ...extra];
  const locals = range(0, 2 + random.below(2)).map(
    (i): Stream => ({
      name: `x${i}`,
      size: i > 0 && random.oneIn(3) ? undefined : 2 + random.below(5),
    }),
  );
  const before = locals.map(({ name, size }) => ({ name: `pre ${name}`, size }));
  const equations = new Map(
    locals.map((x, i) => [
      x.name,
      definition(random, x, [...inputs, ...locals.slice(0, i)], before),
    ]),
  );
  const { boolean } = expressions(random, [...inputs, ...locals, ...locals]);
  const assumed = random.oneIn(4) ? binary(CONNECTIVES[1], boolean(1), boolean(0)) : undefined;
  const reached = enumerate(inputs, equations, assumed);

  // Most formulas fail at once or say nothing, so each property is the best of several: one that
  // fails late, or one that holds only because of what cannot be reached.
  const everywhere = valuations(locals).map((row) => ({ a: 0, b: 1, c: 2, ...row }));
  const properties = range(0, 1 + random.below(3)).map(() => {
    const worthIfValid = random.pick([0, 100]);
    const candidates = range(0, 12).map(() => {
      const { text, at } = binary(random.pick(CONNECTIVES.slice(1, 3)), boolean(1), boolean(1));
      const steps = reached.find((values) => !at(values))?.steps;
      return { text, steps, worth: steps ?? (everywhere.every(at) ? 0 : worthIfValid) };
    });
    return candidates.reduce((a, b) => (b.worth > a.worth ? b : a));
  });

  const typed = ({ name, size }: Stream): string => `${name} : ${size ? "int" : "bool"}`;
  const signature = inputs.map((x) => typed(x).replace("int", "subrange [0, 2] of int")).join("; ");
  const lines = [
    ...[...equations].map(([name, { text }]) => `${name} = ${text};`),
    ...(assumed ? [`assert ${assumed.text};`] : []),
    ...properties.flatMap(({ text }, i) => [`p${i} = ${text};`, `--%PROPERTY p${i};`]),
  ];
  const text = `${WRAP}
node top (${signature}) returns (${properties.map((_, i) => `p${i}`).join(", ")} : bool);
var ${locals.map(typed).join("; ")};
let
  ${lines.join("\n  ")}
tel;
`;
  return { text, shortest: properties.map(({ steps }) => steps) };
}
