import { expect, test } from "vitest";
import { check } from "../../checker/src/check.ts";
import { replay } from "../../checker/src/methods/replay.ts";
import { DEFINITIONAL, type System } from "../../checker/src/system.ts";
import { wellFormed } from "../../checker/src/well-formed.ts";
import { falsifying, outcome, write } from "./certificates.ts";
import { t } from "./kernel/notation.ts";

const COUNTER = {
  state: "n:Int",
  inputs: "up",
  init: "(= n 0)",
  trans: "(= n+ (ite up (+ n 1) n))",
  properties: ["(< n 2)"],
};
const inputs = { up: ["true", "true", "false"], "n+": ["1", "2", "99"] };
const RUN = { steps: 3, first: { n: "0" }, inputs };

test("a run that breaks the property is accepted, and need not go on", async () => {
  const report = await check(write(falsifying(COUNTER, RUN)));
  expect(report).toMatchObject({ properties: [{ name: "0", verdict: "falsified" }] });
});

test.for<[object, string]>([
  [{ steps: 2 }, "trace.json: step 1: the property holds"],
  [{ steps: 0 }, "$.steps must be a positive integer"],
  [{ steps: 4 }, "step 2: the transition relation is false"],
  [{ steps: 1, first: { n: "5" } }, "step 0: the initial condition is false"],
  [{ inputs: { ...inputs, up: ["false", "true", "true"] } }, "step 0: the transition relation"],
  [{ inputs: { ...inputs, up: ["true", "true"] } }, "a value of up is missing"],
  [{ inputs: { ...inputs, up: ["1"] } }, "1 is not a value of up, which is Bool"],
  [{ first: {} }, "a value of n is missing"],
  [{ first: { n: "1/2" } }, "1/2 is not a value of n, which is Int"],
  [{ first: { n: "true" } }, "true is not a value of n"],
  [{ first: { n: 0 } }, "$.first.n must be a string"],
  [{ verdict: "falsified" }, "$.verdict is unknown"],
])("a trace with %j is rejected", async ([changes, reason]) => {
  expect(await outcome(falsifying(COUNTER, { ...RUN, ...changes }))).toContain(reason);
});

test.for([
  ["(= (+ 0.1 (* u 2)) 0.3)", "1/10", "1/11"],
  ["(< u 9007199254740993)", "9007199254740992", "9007199254740993"],
  ["(<= u 1)", "1", "3/2"],
  ["(= (mod (to_int u) 3) 2)", "-1/2", "1/2"],
  ["(=> (< 0 u) (and (< 1 u) true))", "0", "1"],
  ["(xor (or false (< 0 u)) (< 1 u))", "1", "2"],
])("%s is true at %s and false at %s", async ([property, holds, fails]) => {
  const at = (value: string) =>
    outcome(falsifying({ inputs: "u:Real", properties: [property] }, { inputs: { u: [value] } }));
  expect(await at(holds)).toContain("the property holds");
  expect(await at(fails)).toBe("accepted");
});

test("a function, and a division by zero, have one value at each argument", async () => {
  const run = (property: string, functions: object, y = "2") => {
    const more = "(declare-fun f (Int Bool) Int)";
    const outline = { inputs: "x:Int __proto__:Int", more, properties: [property] };
    return outcome(falsifying(outline, { inputs: { x: ["2"], ["__proto__"]: [y] }, functions }));
  };
  const calls = "(= (f x true) (f __proto__ true))";
  const table = { "f(2,true)": "0", "f(3,true)": "1", "f(4/2,true)": "1" };
  expect(await run(calls, table, "3")).toBe("accepted");
  expect(await run(calls, table, "4/2")).toContain("the property holds");
  expect(await run(calls, {})).toContain("a value of f is missing");
  expect(await run("(= (div x 0) 0)", { "div(2,0)": "7" })).toBe("accepted");
  expect(await run("(= (div x 0) 0)", { "div(2,0)": "1/2" })).toContain("not a value of div");
  expect(await run("(= (div x 1) 2)", { "div(2,1)": "7" })).toContain("the property holds");
});

const SUM: System = {
  ...DEFINITIONAL,
  inputs: [t("x")],
  registers: [{ variable: t("y"), first: t("0"), next: t("(+ x y)") }],
  assumptions: [{ name: "positive", term: t("(< 0 x)") }],
  properties: [],
  streams: [],
};

test("assumptions hold through the last step, and a fixed first value cannot be chosen", () => {
  const run = (...x: string[]) => {
    const [first, inputs] = [new Map([["y", "9"]]), new Map([["x", x]])];
    return replay(SUM, { steps: x.length, first, inputs, functions: new Map() }, t("(= y 3)"));
  };
  expect([run("3", "1"), run("2", "1")]).toEqual([true, false]);
  expect(() => run("0", "1")).toThrow("step 0: the assumption positive is false");
  expect(() => run("1", "0")).toThrow("step 1: the assumption positive is false");
});

const stream = { name: "s", term: t("x"), role: "local" } as const;

test.for<[string, Partial<System>]>([
  ["is not a variable", { inputs: [t("(+ x 1)")] }],
  ["the variable y occurs twice", { inputs: [t("x"), t("y")] }],
  ["the stream s occurs twice", { streams: [stream, stream] }],
  ["is not a constant", { registers: [{ variable: t("y"), first: t("x"), next: t("y") }] }],
  ["differ in sort", { registers: [{ variable: t("y"), first: t("true"), next: t("y") }] }],
  ["differ in sort", { registers: [{ variable: t("y"), next: t("true") }] }],
  ["a transition cannot mention z", { registers: [{ variable: t("y"), next: t("z") }] }],
  ["a condition is not Boolean", { assumptions: [{ name: "a", term: t("x") }] }],
  ["cannot mention 0", { assumptions: [{ name: "a", term: t("#0p") }] }],
  ["cannot mention 0", { assumptions: [{ name: "a", term: t("(forall (p _0))") }] }],
])("no reader can return a system in which: %s", ([reason, changes]) => {
  expect(wellFormed(SUM)).toBe(SUM);
  expect(() => wellFormed({ ...SUM, ...changes })).toThrow(reason);
});
