import { describe, expect, test } from "vitest";
import { check } from "../../checker/src/check.ts";
import { symbol } from "../../checker/src/formulas.ts";
import { obligations } from "../../checker/src/methods/obligations.ts";
import {
  honest,
  outcome,
  proving,
  read,
  SWAP,
  vmt,
  withClaim,
  withTexts,
  write,
} from "./certificates.ts";
import { print } from "./kernel/notation.ts";

const open = (part: string): string => `${part}.tesc: the proof ends with a branch still open`;

describe("an invariant", () => {
  test("is accepted with the k that it needs, and not with less", async () => {
    expect(await outcome(honest())).toBe("accepted");
    expect(await outcome(proving(SWAP, ["%property0"], 2))).toBe("accepted");
    expect(await outcome(proving(SWAP, ["x"], 1))).toBe(open("step"));
  });

  test("must hold at each of the first k steps", async () => {
    expect(await outcome(proving({ ...SWAP, init: "y" }, ["x"], 2))).toBe(open("base"));
    expect(await outcome(proving({ ...SWAP, init: "x" }, ["x"], 2))).toBe(open("base"));
  });

  test("must hold on runs that are stuck before k steps", async () => {
    const stuck = { state: "x", trans: "false", properties: ["x"] };
    expect(await outcome(proving(stuck, ["x"], 3))).toBe(open("base"));
    expect(await outcome(proving({ ...stuck, init: "x" }, ["x"], 3))).toBe("accepted");
  });

  test("must imply every property that is claimed", async () => {
    expect(await outcome(proving(SWAP, []))).toBe(open("implication"));
    const two = proving({ ...SWAP, properties: ["x", "(not y)"] }, ["x", "y"]);
    expect(await outcome(two)).toBe(open("implication"));
  });

  test("meets a new value of each input at each step", async () => {
    const echo = { state: "x", inputs: "i", init: "(= x i)", trans: "(= x+ i)" };
    const draft = proving({ ...echo, properties: ["(= x i)"] }, ["(= x i)"]);
    expect(await outcome(draft)).toBe(open("step"));
  });

  test("is not helped by names that look like the unrolled ones", async () => {
    const outline = { state: "r1 r0", inputs: "i1@0", init: "r0", trans: "(= r0+ (or r1 i1@0))" };
    expect(await outcome(proving({ ...outline, properties: ["r0"] }, ["r0"]))).toBe(open("step"));
  });

  test("may equate registers, and that equation is proved too", async () => {
    const same = { ...SWAP, init: "(= x y)", properties: ["(= y x)"] };
    expect(await outcome(proving(same, ["(= x y)"]))).toBe("accepted");
    expect(await outcome(proving({ ...same, trans: "x+" }, ["(= x y)"]))).toBe(open("step"));
    expect(await outcome(proving({ ...same, init: "x" }, ["(= x y)"]))).toBe(open("base"));
  });

  test.for([
    ["(assert x+)", "invariant.smt2:1:9: x+ is not declared"],
    ["(assert .x)", ".x is not declared"],
    ["(assert 1)", "a conjunct of φ is not Boolean"],
    ["(declare-fun z () Bool)", "only define-fun and assert are allowed"],
    ["(define-fun x () Bool true)", "x is already declared"],
    ["(assert (! x :init true))", "the annotation :init has no meaning here"],
  ])("cannot be %s", async ([text, reason]) => {
    expect(await outcome(withTexts(honest(), { "invariant.smt2": text }))).toContain(reason);
  });

  test("may be written with definitions", async () => {
    const text = "(define-fun id ((y Bool)) Bool y) (assert (id x)) (assert (let ((x y)) x))";
    expect(await outcome(withTexts(honest(), { "invariant.smt2": text }))).toBe("accepted");
  });

  test("has a k from 1 to the limit", async () => {
    const outcomeAt = (k: number) => outcome(withClaim(honest(), "invariant", { k }));
    for (const k of [0, -1, 1.5]) expect(await outcomeAt(k)).toContain("a positive integer");
    expect(await outcomeAt(10_001)).toContain("k is not from 1 to 10000");
  });
});

describe("the obligations", () => {
  const system = read(vmt({ state: "x", inputs: "i", init: "x", trans: "(= x+ i)" }));
  const x = symbol("x", "Bool");

  test("are exactly those of the specification", () => {
    const { base, step, implication } = obligations(system, { k: 1, conjuncts: [x] }, x);
    expect(print(...base)).toBe("r0 (and true (or (not r0) (and (= i1@0 i0@0) false)))");
    expect(print(...step)).toBe("true r0 (= i1@0 i0@0) true (not i1@0)");
    expect(print(...implication)).toBe("true r0 (not r0)");
  });

  test("refuse a φ over two states", () => {
    const invariant = { k: 1, conjuncts: [symbol("x+", "Bool")] };
    expect(() => obligations(system, invariant, x)).toThrow("φ cannot mention x+");
  });
});

describe("claims", () => {
  test("are on properties of the source, once each", async () => {
    const on = (...properties: string[]) =>
      outcome(withClaim(honest(), "invariant", { properties }));
    expect(await on("7")).toBe("the source has no property 7");
    expect(await on("__proto__")).toBe("the source has no property __proto__");
    expect(await on("0", "0")).toBe("a claim on 0 occurs twice");
    expect(await on()).toBe("the certificate claims nothing");
    const draft = honest();
    const claims = { ...draft.claims, traces: [{ property: "0", file: "trace.json" }] };
    expect(await outcome({ ...draft, claims })).toBe("a claim on 0 occurs twice");
  });

  test("leave the other properties unknown", async () => {
    const draft = withTexts(honest(), { "source/m.vmt": vmt({ ...SWAP, properties: ["x", "y"] }) });
    expect(await check(write(draft))).toMatchObject({
      scope: "source",
      claim: "properties",
      properties: [
        { name: "0", verdict: "valid" },
        { name: "1", verdict: "unknown" },
      ],
    });
  });

  test("do not survive a change of the source", async () => {
    const draft = withTexts(honest(), { "source/m.vmt": vmt({ ...SWAP, init: "(or x y)" }) });
    expect(await outcome(draft)).toMatch(/^base\.tesc:\d+: step \d+, rule /);
  });
});
