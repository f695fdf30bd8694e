import { describe, expect, test } from "vitest";
import { checkProof } from "../../checker/src/proof.ts";
import { readLustre } from "../../checker/src/readers/lustre/read.ts";
import { inductiveSubset } from "../../src/search/common/induction.ts";
import { ic3 } from "../../src/search/ic3/ic3.ts";
import { search } from "../../src/search/search.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { refute } from "../../src/solvers/smt/refute.ts";
import { and, obligations, replay } from "../../src/trusted/terms.ts";
import { finish } from "../support/tasks.ts";

function model(inputs: string, locals: string, body: string, ...properties: string[]) {
  const text = `node top(${inputs}) returns (); var ${locals}; let ${body} tel`;
  return readLustre({ name: "test.lus", text, properties, include: () => "" });
}

/** Runs an engine, and holds every lemma and trace that it reports to the checker's standard. */
function settle(system, start) {
  const verdicts = system.properties.map(() => undefined);
  const conjuncts = [];
  let k = 1;
  const board = {
    system,
    newSolver: nativeSolver,
    hints: [],
    open: () => verdicts.flatMap((verdict, i) => (verdict ? [] : i)),
    lemmas: () => conjuncts,
    proved(invariant, properties) {
      k = Math.max(k, invariant.k);
      conjuncts.push(...invariant.conjuncts);
      const goal = and(properties.map((i) => system.properties[i].term));
      for (const hypotheses of Object.values(obligations(system, { k, conjuncts }, goal))) {
        checkProof(hypotheses, finish(refute(hypotheses)).proof, "lemmas.tesc");
      }
      for (const i of properties) verdicts[i] = { k };
    },
    falsified(i, { trace, shortest }) {
      expect(replay(system, trace, system.properties[i].term)).toBe(false);
      verdicts[i] = { steps: trace.steps, shortest };
    },
  };
  finish(start(board));
  return verdicts;
}

function using(...engines: string[]) {
  return (board) => search(board, { engines, thread: 0, threads: 1 });
}

const rotation = "a = 1 -> pre b; b = 2 -> pre c; c = 3 -> pre a; t = 0 -> pre t + 1;";

test("BMC finds a shortest trace for each property", () => {
  const system = model("", "a, b, c, t : int", rotation, "t < 7", "a <> 3", "t > 0");
  const steps = [8, 3, 1].map((steps) => ({ steps, shortest: true }));
  expect(settle(system, using("bmc"))).toEqual(steps);
});

test("k-induction finds the least k, and never leans on a property that is false", () => {
  const system = model("", "a, b, c, t : int", rotation, "a <> 0", "t < 20", "t < 21");
  expect(settle(system, using("kind"))).toEqual([
    { k: 3 },
    { steps: 21, shortest: true },
    { steps: 22, shortest: true },
  ]);
});

test("a run that is stuck later still counts", () => {
  const system = model("", "t : int", "t = 0 -> pre t + 1; assert t < 4;", "t < 3", "t < 4");
  for (const engine of ["kind", "ic3"]) {
    expect(settle(system, using(engine))).toMatchObject([{ steps: 4 }, { k: 1 }]);
  }
});

describe.each([
  ["IC3", false],
  ["IC3 over predicates", true],
])("%s", (_, overPredicates) => {
  const engine = (board) => ic3(board, overPredicates);

  test("relates two counters, where cubes of points would diverge", () => {
    const body = `up = 0 -> if go then pre up + 1 else pre up;
      down = 0 -> if go then pre down - 1 else pre down;`;
    const system = model("go : bool", "up, down : int", body, "up = 50 => down <> -49");
    expect(settle(system, engine)).toEqual([{ k: 1 }]);
  });

  test("projects real inputs away", () => {
    const body = `assert 0.0 < d and d < 1.0;
      x = 0.0 -> if pre x + d < 5.0 then pre x + d else 0.0; y = 0.0 -> pre x + d;`;
    const system = model("d : real", "x, y : real", body, "y < 6.0", "y < 5.5");
    expect(settle(system, engine)).toMatchObject([
      { k: 1 },
      { steps: expect.toSatisfy((steps) => steps >= 7) },
    ]);
  });

  test("finds a trace through div and mod of an input", () => {
    const system = model("u : int", "s : int", "s = 0 -> pre s + u mod 3;", "s div 2 < 3");
    expect(settle(system, engine)[0].steps).toBeGreaterThanOrEqual(4);
  });
});

describe("invariant generation gives k-induction", () => {
  const counters = `x = 0 -> if go then pre x + 2 else pre x;
    y = 0 -> if go then pre y + 3 else pre y;`;
  test.each([
    ["a bound", "x, y : int", counters, "x <> -2"],
    ["a linear equality", "x, y : int", counters, "x = 2000 => y = 3000"],
    ["a congruence", "x, y : int", counters, "y <> 1000"],
    [
      "an implication",
      "a, b, c : bool",
      `a = false -> if go then not pre a else pre a;
       b = true -> if go then a or other else pre b;
       c = false -> other and go and pre a and not pre b;`,
      "not c",
    ],
  ])("%s", (_, locals, body, property) => {
    const system = model("go, other : bool", locals, body, property);
    settle(system, (board) =>
      (function* () {
        yield* using("invgen")(board);
        const goal = system.properties[0].term;
        expect(yield* inductiveSubset(system, [goal], nativeSolver)).toEqual([]);
        expect(yield* inductiveSubset(system, [goal], nativeSolver, board.lemmas())).toEqual([
          goal,
        ]);
      })(),
    );
  });
});

test("simulation reaches a failure that is a thousand steps deep, behind a guard", () => {
  const body = `n = 0 -> if up and not down then pre n + 1 else if down then 0 else pre n;
    fair = true -> pre fair and not (cheat and up);`;
  const system = model("up, down, cheat : bool", "n : int; fair : bool", body, "fair => n < 1000");
  expect(settle(system, using("simulate"))[0].steps).toBeGreaterThan(1000);
});

test("simulation reports no trace that only floating point believes in", () => {
  const body = "x = 0.0 -> pre x + 0.1; n = 0 -> pre n + 1;";
  const system = model("", "x : real; n : int", body, "n = 3 => x = 0.3");
  const some = function* (board) {
    const task = using("simulate")(board);
    for (let i = 0; i < 20; i++) yield task.next();
  };
  expect(settle(system, some)).toEqual([undefined]);
});
