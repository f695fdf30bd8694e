// Each side condition of the claim on runs.
import { describe, expect, test } from "vitest";
import { check } from "../../checker/src/check.ts";
import { replayLasso } from "../../checker/src/methods/lasso.ts";
import { parseTrace } from "../../checker/src/methods/replay.ts";
import { drive, readStrategy } from "../../checker/src/methods/strategy.ts";
import { readLustre } from "../../checker/src/readers/lustre/read.ts";
import { boundProof } from "../../src/certify/claims/runs/evidence.ts";
import { withStepCounter } from "../../src/trusted/paths.ts";
import { apply, integer } from "../../src/trusted/terms.ts";
import { finish } from "../support/tasks.ts";
import {
  type Draft,
  induction,
  type Outline,
  outcome,
  proving,
  read,
  traceText,
  vmt,
  write,
} from "./certificates.ts";

/** `x` changes at each step, as long as `go` is true. */
const TOGGLE = { state: "x", inputs: "go", init: "x", trans: "(and go (= x+ (not x)))" };
/** It has runs of one step and of two. */
const ONCE = { state: "x", init: "x", trans: "(and x (not x+))" };

function claiming(outline: Outline, runs: object, texts: Draft["texts"]): Draft {
  const draft = proving({ ...outline, properties: ["true"] }, []);
  return { ...draft, claims: { ...draft.claims, runs }, texts: { ...draft.texts, ...texts } };
}

/** The report's `runs`, or the reason for the rejection. */
async function runsOf(draft: Draft) {
  const report = await check(write(draft, { format: 2 }));
  return report.accepted ? report.runs : report.reason;
}

function trace(first: string, inputs: Record<string, string>): string {
  const rows = Object.entries(inputs).map(([name, bits]) => [
    name,
    [...bits].map((b) => `${b === "1"}`),
  ]);
  return traceText({
    steps: rows[0][1].length,
    first: { x: first },
    inputs: Object.fromEntries(rows),
  });
}

const lasso = (loop: number, text: string) =>
  claiming(TOGGLE, { lasso: { file: "l", loop } }, { l: text });
const honestLasso = () => lasso(0, trace("true", { go: "11", "x+": "01" }));

test("with no claim on runs, those of a bare relation are unknown", async () => {
  expect(await runsOf(proving({ ...TOGGLE, properties: ["true"] }, []))).toBe("unknown");
});

test("format 1 has no claim on runs", async () => {
  expect(await outcome(honestLasso())).toContain("$.claims.runs is unknown in format 1");
});

test.for([{}, { lasso: { file: "l", loop: 0 }, trace: "l" }])("%j is not one way", async (runs) => {
  expect(await runsOf(claiming(TOGGLE, runs, {}))).toContain("has one of");
});

describe("a lasso", () => {
  test("shows that runs go on", async () => {
    expect(await runsOf(honestLasso())).toBe("infinite");
    expect(await runsOf(lasso(1, trace("true", { go: "111", "x+": "010" })))).toBe("infinite");
  });

  test.for<[string, number, string, Record<string, string>]>([
    ["x does not return to its value of step 1", 1, "true", { go: "11", "x+": "01" }],
    ["there is no step 2", 2, "true", { go: "11", "x+": "01" }],
    ["must be a positive integer", -1, "true", { go: "11", "x+": "01" }],
    ["step 1: the transition relation is false", 0, "true", { go: "10", "x+": "01" }],
    ["the initial condition is false", 0, "false", { go: "11", "x+": "10" }],
  ])("is rejected where %s", async ([reason, loop, first, inputs]) => {
    expect(await runsOf(lasso(loop, trace(first, inputs)))).toContain(reason);
  });
});

function lustre(body: string) {
  const text = `node m (x : int) returns (n : int); let ${body} tel`;
  return readLustre({ name: "m.lus", text, include: String, properties: [] });
}

test("a lasso closes on every register, those that no assumption reads too", () => {
  const run = parseTrace(
    traceText({ steps: 2, first: { "n~pre": "0" }, inputs: { x: ["1", "1"] } }),
    "",
  );
  replayLasso(lustre("n = 0 -> pre n; assert x > 0;"), run, 1);
  expect(() => replayLasso(lustre("n = 0 -> pre n + 1; assert x > 0;"), run, 1)).toThrow(
    "n~pre does not return",
  );
});

describe("a strategy", () => {
  const FIRST = "(first x true)";
  const MOVES = "(choose go true) (choose x+ (not x))";

  function driving(outline: Outline, text: string, lemmas = ["(=> %strategy.start x)"]): Draft {
    const subject = read(vmt(outline));
    const { system, legal } = drive(subject, readStrategy(subject, text, "s"));
    const { claim, texts } = induction(system, legal, lemmas, 1, "runs/");
    return claiming(outline, { strategy: { file: "s", ...claim } }, { s: text, ...texts });
  }

  test("shows that runs go on, with memory too", async () => {
    expect(await runsOf(driving(TOGGLE, FIRST + MOVES))).toBe("infinite");
    const memory =
      "(declare-const m Bool) (first m false) (next m (not m)) (choose go true) (choose x+ m)";
    const lemmas = ["(=> %strategy.start x)", "(= m (not x))"];
    expect(await runsOf(driving(TOGGLE, FIRST + memory, lemmas))).toBe("infinite");
  });

  test.for([
    ["init", "(first x false)(choose go true) (choose x+ (not x))", []],
    ["init, with a first value left free", MOVES, undefined],
    ["trans", `${FIRST} (choose go true) (choose x+ x)`, undefined],
    ["trans, with an input left free", `${FIRST} (choose x+ (not x))`, undefined],
  ] as [string, string, string[] | undefined][])(
    "must be proved to meet %s",
    async ([, text, lemmas]) => {
      expect(await runsOf(driving(TOGGLE, text, lemmas))).toMatch(/^runs\/\w+\.tesc/);
    },
  );

  test("must be proved to meet the assumptions, which are not assumed", () => {
    const model = lustre("n = x; assert x > 0;");
    const { system, legal } = drive(model, readStrategy(model, "", "s"));
    expect(system.assumptions).toEqual([]);
    expect(legal.args).toContain(model.assumptions[0].term);
  });

  test.for([
    ["(choose go (not go))", "a choice cannot mention go"],
    ["(choose go true) (choose x+ go)", "a choice cannot mention go"],
    ["(first x (not x))", "a first value cannot mention x"],
    ["(choose x true)", "x is not an input or a successor"],
    ["(first go true)", "go is not a register with a free first value"],
    ["(choose go 1)", "go is given a term of another sort"],
    ["(first x true) (first x false)", "first x occurs twice"],
    ["(choose y true)", "y is not a variable"],
    ["(next x true)", "next must be given for the declared registers"],
    ["(declare-const m Bool)", "next must be given for the declared registers"],
    ["(declare-const m Bool) (next m 1)", "differ in sort"],
    ["(declare-const x+ Bool)", "x+ is already declared"],
    ["(declare-const %strategy.start Bool) (next %strategy.start true)", "occurs twice"],
    ["(assume x false)", "are allowed"],
  ])("cannot be %s", async ([text, reason]) => {
    const draft = driving(TOGGLE, FIRST + MOVES);
    expect(await runsOf({ ...draft, texts: { ...draft.texts, s: text } })).toContain(reason);
  });

  test("cannot set a first value that the model fixes", () => {
    const model = lustre("n = 0 -> 1;");
    expect(() => drive(model, readStrategy(model, "(first %init false)", "s"))).toThrow(
      "free first value",
    );
  });
});

describe("a bound", () => {
  const TWO = trace("true", { "x+": "00" });

  function bounded(change: (claim) => object, text = TWO): Draft {
    const system = read(vmt(ONCE));
    const { steps } = withStepCounter(system);
    const conjuncts = [apply("<=", [integer(0), steps]), apply("<", [steps, integer(2)])];
    const proof = finish(boundProof(system, parseTrace(TWO, ""), { k: 3, conjuncts }));
    const texts = { ...Object.fromEntries(proof?.files ?? []), "runs/trace.json": text };
    return claiming(ONCE, change(proof?.claim), texts);
  }
  const lowered = (claim) => ({ ...claim, atMost: { ...claim.atMost, steps: 1 } });

  test("is the length of the longest run; a trace alone gives the least", async () => {
    expect(await runsOf(bounded((claim) => claim))).toEqual({ atMost: 2 });
    expect(await runsOf(bounded(({ trace }) => ({ trace })))).toEqual({ atLeast: 2 });
  });

  test("needs a run of that length, and a proof that none is longer", async () => {
    const one = trace("true", { "x+": "0" });
    expect(await runsOf(bounded(({ atMost }) => ({ atMost })))).toContain("no trace of 2 steps");
    expect(await runsOf(bounded((claim) => claim, one))).toContain("no trace of 2 steps");
    expect(await runsOf(bounded((claim) => claim, trace("true", { "x+": "11" })))).toContain(
      "relation is false",
    );
    expect(await runsOf(bounded(lowered, one))).toMatch(/^runs\/implication\.tesc/);
  });
});
