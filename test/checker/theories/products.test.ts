import { describe, expect, test } from "vitest";
import { apply } from "../../../checker/src/kernel/term.ts";
import { identity } from "../../../checker/src/theories/products.ts";
import { given, t } from "../kernel/notation.ts";
import { clauseOf, proves } from "./support.ts";

const clause = (line: string) => clauseOf("products", line);

describe("mul", () => {
  test.for([
    ["(< x y) (< 1 z)", "(< 0 (* (- y x) (- z 1)))"],
    ["(<= x y) (< 1 z)", "(<= 0 (* (- y x) (- z 1)))"],
    ["(< x y) (<= 1 z)", "(<= 0 (* (- y x) (- z 1)))"],
    ["(<= u v) (<= w u)", "(<= 0.0 (* (- v u) (- u w)))"],
  ])("%s", ([premises, conclusion]) => {
    const denied = premises.replace(/\(.*?\)/g, "(not $&)");
    expect(clause(`mul ${premises}`)).toBe(`${denied} ${conclusion}`);
  });

  test.for([
    ["(= x y) (< x y)", "not an inequality"],
    ["(< x y) (p x y)", "not an inequality"],
    ["(not (< x y)) (< x y)", "not an inequality"],
    ["(< x y) (< u v)", "does not apply to"],
  ])("%s is refused", ([premises, reason]) => {
    expect(() => clause(`mul ${premises}`)).toThrow(reason);
  });
});

describe("poly", () => {
  test.for([
    "(* x y) (* y x)",
    "(* (* x y) z) (* y (* z x))",
    "(* (+ x y) (- x y)) (- (* x x) (* y y))",
    "(* (- x 2) (- y 3)) (+ (* x y) (* -3 x) (* y -2) 6)",
    "(* (/ u 2.0) (- v)) (* -1/2 (* u v))",
    "(to_real (* x y)) (* (to_real y) (to_real x))",
    "(* (/ u v) (ite p u v)) (* (ite p u v) (/ u v))",
    "(* x (- y y)) 0",
    "2 2",
  ])("%s", (sides) => {
    expect(clause(`poly ${sides}`)).toBe(`(= ${sides})`);
  });

  test.for([
    "(* x x) x",
    "(* x y) (* x x)",
    "(* x y) (+ x y)",
    "(* (* x x) y) (* x (* y y))",
    "(* x y) (+ (* y x) 1)",
    "(* 2 (* x y)) (* y x)",
    "(* v (/ u v)) u",
    "(* 0.0 (/ u 0.0)) (/ u 0.0)",
    "(* 2 (div x 2)) x",
    "(to_int (* u v)) (to_int (* v u))",
    "1 2",
  ])("%s is refused", (sides) => {
    expect(() => clause(`poly ${sides}`)).toThrow("different polynomials");
  });

  test.for(["p p", "X X", "x (to_real x)"])("%s are not two numbers of one sort", (sides) => {
    expect(() => clause(`poly ${sides}`)).toThrow("does not apply to");
  });

  test("leaves the terms that the line lists as they are, but for numerals", () => {
    const sides = "(* (* x y) 2) (+ (* x y) (* x y))";
    expect(clause(`poly ${sides} (* x y) 2`)).toBe(`(= ${sides})`);
    expect(() => clause("poly (* x y) (* y x) (* x y)")).toThrow("different polynomials");
    expect(() => clause("poly (+ x y) (+ y x) (+ x y)")).toThrow("different polynomials");
  });

  const power = (base: string, exponent: number) =>
    Array.from({ length: exponent }, () => t(base)).reduce((a, b) => apply("*", [a, b]));

  test("has a limit on the degree", () => {
    identity(power("x", 1000), power("x", 1000), []);
    expect(() => identity(power("x", 1001), t("x"), [])).toThrow("limit of 1000");
  });

  test("pays for each monomial, by its degree and by the length of its coefficient", () => {
    const costs = (term, left) => () => given(left, () => identity(term, term, []));
    const wide = power("(+ x y z 1)", 8);
    costs(wide, { work: 100_000, memory: 400_000 })();
    expect(costs(wide, { work: 30_000 })).toThrow("more work");
    expect(costs(wide, { memory: 200_000 })).toThrow("more memory");
    expect(costs(power("x", 300), { work: 80_000 })).toThrow("more work");
    expect(costs(power("x", 300), { memory: 600_000 })).toThrow("more memory");
    costs(power("(* 3.0 u)", 8), { memory: 8000 })();
    for (const factor of [`${2n ** 300n}.0`, `1/${2n ** 300n}`])
      expect(costs(power(`(* ${factor} u)`, 8), { memory: 8000 })).toThrow("more memory");
  });
});

describe("div", () => {
  test.for([
    ["(/ u v) 0", "(= v 0.0) (= u (* v (/ u v)))"],
    ["(div x y) 0", "(= y 0) (= x (+ (* y (div x y)) (mod x y)))"],
    ["(mod x y) 0", "(= y 0) (= x (+ (* y (div x y)) (mod x y)))"],
    ["(mod x y) 1", "(= y 0) (<= 0 (mod x y))"],
    ["(div x y) 2", "(<= y 0) (< (mod x y) y)"],
    ["(mod x y) 3", "(<= 0 y) (< (mod x y) (- y))"],
    ["(mod x 0) 1", "(= 0 0) (<= 0 (mod x 0))"],
  ])("%s", ([line, expected]) => {
    expect(clause(`div ${line}`)).toBe(expected);
  });

  test.for([
    ["(* x y) 0", "not a division"],
    ["(x x y) 0", "not a division"],
    ["(/ u v) 1", "no clause of that number"],
    ["(div x y) 4", "no clause of that number"],
    ["(div x y) -1", "no clause of that number"],
  ])("%s is refused", ([line, reason]) => {
    expect(() => clause(`div ${line}`)).toThrow(reason);
  });
});

test("there is no other axiom", () => {
  expect(() => clause("square x")).toThrow("no such axiom of products");
});

test("a product is rounded only if it is an integer", () => {
  const proof = "T arith -5 1 -7 1; R 0 0 1 2";
  proves("(< 0 (* x y)) (< (* x y) 1)", proof);
  expect(() => proves("(< 0.0 (* u v)) (< (* u v) 1.0)", proof)).toThrow("no contradiction");
  const mixed = "(< 0.0 (* (to_real x) v)) (< (* (to_real x) v) 1.0)";
  expect(() => proves(mixed, "T arith -6 1 -8 1; R 0 0 1 2")).toThrow("no contradiction");
});
