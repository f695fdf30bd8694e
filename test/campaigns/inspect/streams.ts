// Random Lustre with two small streams, an assertion and a mode, and the answers of its inspection.
import { type Random, range } from "../campaign.ts";
import { type Answers, distances, valuations } from "./enumeration.ts";
import { type Atom, randomTest, type Values } from "./models.ts";

const STREAMS = ["x", "y"].map((name) => ({ name, high: 2 }));
const EARLIER = STREAMS.map(({ name, high }) => ({ name: `pre ${name}`, high }));
const INPUTS = [{ name: "a" }, { name: "n", high: 2 }];

function inLustre({ smv }: Atom): string {
  const words = { "!=": "<>", "!": "not ", "|": "or", TRUE: "true" };
  return smv.replace(/!=|!|\||TRUE/g, (sign) => words[sign]);
}

export function randomStreams(random: Random): {
  readonly text: string;
  readonly answers: Answers;
} {
  const over = [...EARLIER, ...INPUTS];
  const equations = STREAMS.map(({ name }) => ({
    name,
    first: random.below(3),
    tests: range(0, 1 + random.below(2)).map(() => randomTest(random, over)),
    sources: range(0, 3).map(() => random.pick(["0", "1", "2", "n", "pre x", "pre y"])),
  }));
  const asserted = random.oneIn(2) ? randomTest(random, [...STREAMS, ...INPUTS]) : undefined;
  const [mode, proviso] = [0, 1].map(() => randomTest(random, STREAMS));
  const text = [
    "node main(a : bool; n : subrange [0, 2] of int) returns (x, y : int);",
    `(*@contract mode m (require ${inLustre(mode).replace(/\b[xy]\b/g, "(0 + $&)")};); *)`,
    "let",
    ...equations.map(({ name, first, tests, sources }) => {
      const arms = tests.map((test, i) => `if ${inLustre(test)} then ${sources[i]} else `);
      return `  ${name} = ${first} -> ${arms.join("")}${sources[2]};`;
    }),
    ...(asserted ? [`  assert ${inLustre(asserted)};`] : []),
    `  check true provided ${inLustre(proviso)};`,
    "tel\n",
  ].join("\n");

  const states = valuations([...STREAMS, ...INPUTS]).filter((state) => asserted?.at(state) ?? true);
  const seen = (from: Values, to: Values): Values => ({ ...to, "pre x": from.x, "pre y": from.y });
  const branchOf = (tests: readonly Atom[], values: Values): number =>
    tests.findIndex((test) => test.at(values));
  const next = (from: Values): Values[] =>
    states.filter((to) =>
      equations.every(({ name, tests, sources }) => {
        const source = sources.at(branchOf(tests, seen(from, to))) as string;
        return to[name] === (seen(from, to)[source] ?? Number(source));
      }),
    );
  const initial = states.filter((state) => equations.every((e) => state[e.name] === e.first));
  const reached = [...distances(initial, next).keys()];
  const moves = reached.flatMap((from) => next(from).map((to) => seen(from, to)));
  const answers: Answers = [
    ["transition", reached.some(mode.at)],
    ...equations.flatMap(({ tests }) =>
      [...tests.keys(), -1].map(
        (i) => ["transition", moves.some((move) => branchOf(tests, move) === i)] as const,
      ),
    ),
    ["provided", reached.some(proviso.at)],
    ["deadlock", reached.every((state) => next(state).length > 0)],
    ["livelock", reached.every((from) => initial.some((to) => distances([from], next).has(to)))],
  ];
  return { text, answers };
}
