import { describe, expect, test } from "vitest";
import { chooseOrder } from "../../../src/jobs/equiv/order.ts";
import { parseMap } from "../../../src/jobs/equiv/pairs.ts";
import { planComparison } from "../../../src/jobs/equiv/plan.ts";
import { looseName, plainName } from "../../../src/search/observer/names.ts";
import { COUNTER, COUNTER_JKIND, counterVmt, jkind, lustre, node, vmt, vmtFile } from "./models.ts";

const model = (...parts: Parameters<typeof node>) => lustre(node(...parts));
const plan = (a, b, pairs = []) => planComparison(a, b, pairs);
const leftOut = ({ leftOut }) => leftOut.map(({ side, kind, name }) => `${side} ${kind} ${name}`);

test.each([
  ["$x$1", "x"],
  ["$f~0.x$0", "f~0.x~pre"],
  ["param_x__AT0", "x"],
  ["_OK___AT0", "OK"],
  ["param__B0___AT0", "B0"],
  ["param__AT0", "param"],
  ["call__main_.call_f2.x__AT0", "main.f2.x"],
  ["EXTERNAL_x", "x"],
  ["_x_", "_x_"],
  ["param_x", "param_x"],
])("the plain name of %s is %s", (name, plain) => expect(plainName(name)).toBe(plain));

test("loose names join the calls of two translators", () => {
  expect(looseName("main~0.f~1.x")).toBe(looseName("call__main_.call_f2.x__AT0"));
  expect(looseName("f~0.x")).not.toBe(looseName("f~1.x"));
  expect(looseName("Pos.x[2]")).toBe(looseName("pos_x_2"));
});

describe("matching", () => {
  test("sees through decorations, either way round", () => {
    expect(plan(lustre(COUNTER), vmt(counterVmt())).comparison).toEqual({
      inputs: [["up", "param_up__AT0"]],
      outputs: [["Big", "_Big___AT0"]],
      firstValues: [],
    });
    expect(plan(jkind(COUNTER_JKIND), lustre(COUNTER)).comparison).toEqual({
      inputs: [["$up$1", "up"]],
      outputs: [["$Big$1", "Big"]],
      firstValues: [["$n$0", "n~pre"]],
    });
  });

  test("takes the properties of two relations for their outputs", () => {
    const { inputs, outputs } = plan(vmt(counterVmt()), jkind(COUNTER_JKIND)).comparison;
    expect([inputs, outputs]).toEqual([[["param_up__AT0", "$up$1"]], [["_Big___AT0", "$Big$1"]]]);
  });

  test("sees a relation's definitions, but none that is made up or looks ahead", () => {
    const definitions = `(define-fun y () Int (+ v__AT0 1)) (define-fun .d () Int y)
      (define-fun ahead () Int (+ v__AT1 1)) (define-fun f ((u Int)) Int u)`;
    const { streams } = vmt(vmtFile(["v Int"], "true", "true") + definitions);
    expect(streams.map(({ name }) => name)).toEqual(["v__AT0", "y"]);
  });

  test("prefers an exact name, and leaves an ambiguous one alone", () => {
    const a = model("(x, X, a_b: int) returns (__proto__: int)", "__proto__ = x;");
    const b = model("(X, x, A_b, a_B: int) returns (__proto__: int)", "__proto__ = x;");
    const result = plan(a, b);
    expect(result.comparison.inputs.join(" ")).toBe("x,x X,X");
    expect(leftOut(result)).toEqual(["0 input a_b", "1 input A_b", "1 input a_B"]);
  });

  test("never takes a defined stream for an input", () => {
    const a = model("(x: int) returns (y: int)", "y = x;");
    const b = model("(u: int) returns (y: int)", "x = 1; y = x;", "x: int");
    expect(leftOut(plan(a, b))).toEqual(["0 input x", "1 input u"]);
  });

  test("says why streams of different sorts are left out", () => {
    const a = model("(x: int) returns (y, z: int)", "y = x; z = x;");
    const b = model("(x: int) returns (y: int; z: real)", "y = x; z = real(x);");
    expect(plan(a, b).leftOut[0]).toMatchObject({ name: "z", reason: "it is Int, and z is Real" });
  });

  test("refuses when there is nothing to compare", () => {
    const [a, b] = ["y", "z"].map((name) =>
      model(`(x: int) returns (${name}: int)`, `${name} = x;`),
    );
    expect(() => plan(a, b)).toThrow(/nothing to compare/);
  });
});

describe("the user's pairs", () => {
  const a = model("(x, y: int; r: int[2]) returns (s: int)", "s = x - y + r[0] + pre x;");
  const b = model("(x, y: int; q: int[2]) returns (t: int)", "t = y - x + q[0] + pre y;");

  test("come before names, and cover whole arrays and first values", () => {
    const pairs = parseMap("# a = b\nx=y\n\n y   x\nr = q\ns=t\ns=t\npre x = pre y\n", "map");
    const { inputs, outputs, firstValues } = plan(a, b, pairs).comparison;
    expect(inputs.join(" ")).toBe("x,y y,x r[0],q[0] r[1],q[1]");
    expect([outputs, firstValues]).toEqual([[["s", "t"]], [["x~pre", "y~pre"]]]);
  });

  test("need no decoration", () => {
    const { outputs } = plan(lustre(COUNTER), vmt(counterVmt({ count: "m" })), [
      ["n", "m"],
    ]).comparison;
    expect(outputs).toContainEqual(["n", "m__AT0"]);
  });

  test.each([
    ["s=nothing", /no stream or first value nothing/],
    ["x=x\nx=y", /already paired/],
    ["pre x=t", /only one of them is a first value/],
    ["s=t=u", /a pair is expected/],
    ["s", /a pair is expected/],
  ])("%j is refused", (text, message) => {
    expect(() => plan(a, b, parseMap(text, "map"))).toThrow(message);
  });
});

describe("first values", () => {
  const SIGNATURE = "(x, z: int) returns (y: int)";

  test("only unguarded ones are reported", () => {
    const text = "y = pre x + (0 -> pre z);";
    const result = plan(model(SIGNATURE, text), model(SIGNATURE, text));
    expect(result.comparison.firstValues).toHaveLength(2);
    expect(result.unguarded).toEqual([["x~pre", "x~pre"]]);
  });

  test("are paired by structure, where an edit has moved each to the other's place", () => {
    const a = model(SIGNATURE, "y = pre (x + 1)\n  - pre (z + 1);");
    const b = model(SIGNATURE, "y=- pre (z + 1)\n  + pre (x + 1);");
    expect(plan(a, b).unguarded.join(" ")).toBe("%pre~4~5,%pre~5~5 %pre~5~5,%pre~4~5");
  });

  test("are paired by behaviour, also with a relation's open variable", () => {
    const a = model(SIGNATURE, "y = pre w; w = x + x;", "w: int");
    const b = model(SIGNATURE, "y = pre v; v = 2 * x;", "v: int");
    expect(plan(a, b).unguarded).toEqual([["w~pre", "v~pre"]]);
    const relation = vmt(vmtFile(["param_x Int", "y Int"], "true", "(= y' (* 2 param_x))"));
    expect(plan(a, relation).unguarded).toEqual([["w~pre", "y__AT0"]]);
  });

  test("one with no partner is left out", () => {
    const result = plan(model(SIGNATURE, "y = pre x;"), model(SIGNATURE, "y = x;"));
    expect(leftOut(result)).toEqual(["0 first value x~pre"]);
  });
});

describe("order", () => {
  const party = (type, body = "", isHardware = false) => ({
    system: model(`(x: ${type}) returns (y: ${type})`, `y = x; ${body}`),
    isHardware,
  });
  const assuming = party("int", "assert x > 0;");

  test("the only model with assumptions goes first, so that they are proved", () => {
    expect(chooseOrder(party("int"), assuming, [])).toEqual({
      swapped: true,
      needsConverse: false,
    });
    expect(chooseOrder(assuming, party("int"), []).swapped).toBe(false);
    expect(chooseOrder(assuming, assuming, [])).toEqual({ swapped: false, needsConverse: true });
  });

  test("hardware goes first, and so does an integer input beside a Boolean one", () => {
    expect(chooseOrder(assuming, party("int", "", true), []).swapped).toBe(true);
    expect(chooseOrder(party("int", "", true), assuming, []).swapped).toBe(false);
    expect(chooseOrder(party("bool"), party("int"), []).swapped).toBe(true);
    expect(chooseOrder(party("int"), party("bool"), []).swapped).toBe(false);
  });
});
