// The engine `explicit`, and the search by independent parts.
import { expect, test } from "vitest";
import { keysModel } from "../../bench/families/keys.ts";
import { oneModel } from "../../src/jobs/prove/subject.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { ThreadBoard } from "../../src/search/common/thread-board.ts";
import { ExplicitSearch } from "../../src/search/explicit/explicit.ts";
import { planParts, searchParts } from "../../src/search/parts/parts.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { replay } from "../../src/trusted/terms.ts";
import { proveHere } from "../support/prove-here.ts";
import { finish } from "../support/tasks.ts";

async function boardOf(text: string): Promise<ThreadBoard> {
  const { system } = await oneModel(modelOfText("m.smv", text));
  return new ThreadBoard(system, [], nativeSolver, () => {});
}

async function statesOf(text: string): Promise<number> {
  const board = await boardOf(text);
  const search = new ExplicitSearch(board);
  finish(search.run());
  expect(board.valid().length).toBe(board.system.properties.length);
  return search.nodes.length;
}

async function explicitly(text: string): Promise<string[]> {
  const results = await proveHere(modelOfText("m.smv", text), { engines: ["explicit"] });
  return results.map(({ verdict, certified }) => `${verdict}${certified ? "" : "?"}`);
}

test("a scan of n keys stores about n states, and n² if each test is a step", async () => {
  expect(await statesOf(keysModel(200))).toBeLessThanOrEqual(2 * 201);
  expect(await statesOf(keysModel(14, true))).toBeLessThanOrEqual(15 * 15);
  expect(await explicitly(keysModel(14, true))).toEqual(["valid"]);
});

test("a key that is chosen when it is first read gets that value at the start of the trace", async () => {
  expect(await explicitly(`${keysModel(30)} INVARSPEC scan < 30`)).toEqual(["valid", "falsified"]);
});

test("a counter that grows without end is not stored, where only a dead branch reads it", async () => {
  const text = `MODULE main VAR c : integer; z : integer;
    ASSIGN init(c) := 1; init(z) := 1; next(z) := z + 1;
      next(c) := case c < 4 : c + 1; c > 4 : c + z; TRUE : c; esac;
    INVARSPEC c <= 4`;
  expect(await statesOf(text)).toBe(4);
  expect(await explicitly(text)).toEqual(["valid"]);
});

test("a number that is only compared is tried once in each interval", async () => {
  const text = `MODULE main IVAR heat : real; FROZENVAR limit : integer; VAR alarm : boolean;
    ASSIGN init(alarm) := FALSE; next(alarm) := heat > 1.5 & heat < 1.75 & limit > 1000000;
    INVARSPEC alarm -> limit > 5 INVARSPEC !alarm`;
  expect(await explicitly(text)).toEqual(["valid", "falsified"]);
});

test("an array is a value like any other", async () => {
  const text = `MODULE main IVAR i : 1..3; VAR a : array integer of boolean;
    ASSIGN init(a) := CONSTARRAY(typeof(a), FALSE); next(a) := WRITE(a, i, TRUE);
    INVARSPEC !READ(a, 0) INVARSPEC !(READ(a, 1) & READ(a, 3))`;
  expect(await explicitly(text)).toEqual(["valid", "falsified"]);
});

test.for([
  [9, true],
  [2, false],
] as const)(
  "a part's trace counts only if the others run that long: up to %i",
  async ([end, fails]) => {
    const board = await boardOf(`MODULE main VAR x : integer; y : integer;
    INIT x = 0 & y = 0 TRANS next(x) = x + 1 TRANS y < ${end} & next(y) = y + 1
    INVARSPEC x >= 0 & y >= 0 INVARSPEC x < 4`);
    const { system } = board;
    const plan = planParts(system);
    expect(plan.parts.length).toBe(2);
    finish(searchParts(board, plan, { thread: 0, threads: 1 }));
    expect([board.valid(), board.counterexamples.has(1)]).toEqual([[0], fails]);
    for (const { trace } of board.counterexamples.values()) {
      expect(replay(system, trace, system.properties[1].term)).toBe(false);
    }
  },
);
