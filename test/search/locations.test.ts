// The engines for systems with a program counter, on random programs that can be enumerated.
import { expect, test } from "vitest";
import { checkProof } from "../../checker/src/proof.ts";
import { ThreadBoard } from "../../src/search/common/thread-board.ts";
import { ic3ByLocation, walkLocations } from "../../src/search/locations/locations.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { refute } from "../../src/solvers/smt/refute.ts";
import { readVmt } from "../../src/trusted/checker.ts";
import { obligations, replay } from "../../src/trusted/terms.ts";
import { Random, range, within } from "../campaigns/campaign.ts";

type State = { pc: number; x: number; y: number };

const at = (pc: number, mark = ""): string =>
  `(and ${pc & 1 ? `a${mark}` : `(not a${mark})`} ${pc & 2 ? `b${mark}` : `(not b${mark})`})`;

/** Each is a relation on x, y and the input i, and the same as a function. Values stay from 0 to 4. */
const COMMANDS: ((n: number) => [string, (s: State) => Partial<State>[]])[] = [
  (n) => [`(and (< x ${n}) (= (- x2 x) 1) (= y2 y))`, ({ x }) => (x < n ? [{ x: x + 1 }] : [])],
  (n) => [`(and (= y ${n}) (= x2 y) (= y2 x))`, ({ x, y }) => (y === n ? [{ x: y, y: x }] : [])],
  (n) => [`(and (= y2 i) (= i x2) (= x2 ${n}))`, () => [{ x: n, y: n }]],
  (n) => [`(and (= x2 x) (or (= y2 ${n}) (= y2 x)))`, ({ x }) => [{ y: n }, { y: x }]],
  (n) => [`(and (<= 0 i ${n}) (= x2 x) (= y2 i))`, () => range(0, n + 1).map((y) => ({ y }))],
];

function randomProgram(random: Random) {
  const edges = range(0, 7).map((i) => {
    const [relation, effect] = random.pick(COMMANDS)(random.below(5));
    return {
      from: i < 4 ? i : random.below(4),
      to: i === 0 ? 1 : random.below(4),
      relation,
      effect,
    };
  });
  const bad = { pc: 1 + random.below(3), x: random.below(5), y: random.below(5) };
  const states = new Map<string, State>([["0,0,0", { pc: 0, x: 0, y: 0 }]]);
  for (const state of states.values()) {
    for (const { to, effect } of edges.filter(({ from }) => from === state.pc)) {
      for (const next of effect(state).map((change) => ({ ...state, ...change, pc: to }))) {
        states.set(`${Object.values(next)}`, next);
      }
    }
  }
  const trans = random.oneIn(2)
    ? `(or ${edges.map((e) => `(and ${at(e.from)} ${at(e.to, "2")} ${e.relation})`).join(" ")})`
    : `(and ${range(0, 4)
        .map(
          (pc) =>
            `(=> ${at(pc)} (or false ${edges
              .filter((e) => e.from === pc)
              .map((e) => `(and ${e.relation} ${at(e.to, "2")})`)
              .join(" ")}))`,
        )
        .join(" ")})`;
  const registers = Object.entries({ a: "Bool", b: "Bool", x: "Int", y: "Int" }).map(
    ([v, sort]) =>
      `(declare-const ${v} ${sort}) (declare-const ${v}2 ${sort}) (define-fun .${v} () ${sort} (! ${v} :next ${v}2))`,
  );
  const text = `(declare-const i Int) ${registers.join("\n")}
    (define-fun .init () Bool (! (and ${at(0)} (= x 0) (= y 0)) :init true))
    (define-fun .trans () Bool (! ${trans} :trans true))
    (define-fun .p () Bool (! (not (and ${at(bad.pc)} (= x ${bad.x}) (= y ${bad.y}))) :invar-property 0))`;
  return {
    system: readVmt({ name: "m.vmt", text, properties: [] }),
    fails: states.has(`${Object.values(bad)}`),
  };
}

const ENGINES = {
  "IC3 by location": (board) => ic3ByLocation(board, false),
  "IC3 by location, over predicates": (board) => ic3ByLocation(board, true),
  "the walk": walkLocations,
};

test.for(Object.entries(ENGINES))("%s agrees with an enumeration", ([name, engine]) => {
  const verdicts = new Set<boolean>();
  for (const seed of range(0, 40)) {
    const { system, fails } = randomProgram(new Random(seed));
    const [{ term }] = system.properties;
    const board = new ThreadBoard(system, [], nativeSolver, () => {});
    within(5, engine(board));
    verdicts.add(fails);
    const found = board.counterexamples.get(0);
    expect(found !== undefined, `seed ${seed}`).toBe(fails);
    if (found) expect(replay(system, found.trace, term)).toBe(false);
    if (found || name === "the walk") continue;
    expect(board.valid()).toEqual([0]);
    for (const hypotheses of Object.values(obligations(system, board.invariantFor([0]), term))) {
      checkProof(hypotheses, within(5, refute(hypotheses)).proof, "proof");
    }
  }
  expect(verdicts.size).toBe(2);
});
