import { describe, expect, test } from "vitest";
import { arithmetic, denial } from "../../../checker/src/kernel/linear.ts";
import { formatRational } from "../../../checker/src/kernel/rational.ts";
import { all, given, print, t } from "./notation.ts";

function written(literal: string): string {
  const { coefficients, constant, relation } = denial(t(literal));
  const parts = coefficients.map(([atom, factor]) => `${factor}·${print(atom)}`).sort();
  return `${[...parts, formatRational(constant)].join(" ")} ${relation} 0`;
}

describe("the denial of a literal", () => {
  test("is a linear form with coprime coefficients", () => {
    for (const [literal, expected] of [
      ["(not (< u v))", "-1·v 1·u 0 < 0"],
      ["(not (<= u 1.0))", "1·u -1 <= 0"],
      ["(not (= u 1/2))", "1·u -1/2 = 0"],
      ["(< u 1.0)", "-1·u 1 <= 0"],
      ["(<= u 1.0)", "-1·u 1 < 0"],
      ["(not (<= (- (* 4.0 u) (* v 6.0)) 1.0))", "-3·v 2·u -1/2 <= 0"],
      ["(not (<= (+ (/ u 6.0) (* 3/4 v) (- w)) 1.0))", "-12·w 2·u 9·v -12 <= 0"],
      ["(not (<= (+ u (* 2.0 (+ u v))) v))", "1·v 3·u 0 <= 0"],
      ["(not (<= u u))", "0 <= 0"],
      ["(not (<= (+ u 5.0) (+ u 2.0)))", "3 <= 0"],
      ["(not (<= (* u v) (/ u v)))", "-1·(/ u v) 1·(* u v) 0 <= 0"],
      ["(not (<= (/ u 0.0) 0.0))", "1·(/ u 0.0) 0 <= 0"],
      ["(not (<= (div x 2) (y 2 3)))", "-1·(y 2 3) 1·(div x 2) 0 <= 0"],
    ]) {
      expect(written(literal), literal).toBe(expected);
    }
  });

  test("is rounded where every atom is an integer, after scaling", () => {
    for (const [literal, expected] of [
      ["(not (< x 3))", "1·x -2 <= 0"],
      ["(not (<= x 3))", "1·x -3 <= 0"],
      ["(not (= x 3))", "1·x -3 = 0"],
      ["(not (<= (* 2 x) 3))", "1·x -1 <= 0"],
      ["(not (<= (* 2 x) -3))", "1·x 2 <= 0"],
      ["(not (< (* -2 x) 3))", "-1·x -1 <= 0"],
      ["(not (= (+ (* 2 x) (* 4 y)) 3))", "1 = 0"],
      ["(not (< (to_real x) 1/2))", "1·x 0 <= 0"],
      ["(not (< (/ (to_real x) 2.0) 1.0))", "1·x -1 <= 0"],
      ["(not (< (+ (to_real x) u) u))", "1·x 1 <= 0"],
    ]) {
      expect(written(literal), literal).toBe(expected);
    }
  });

  test("is not rounded where one atom is real", () => {
    expect(written("(not (< (+ (to_real x) u) 1/2))")).toBe("1·u 1·x -1/2 < 0");
  });

  test("exists only for a comparison of numbers that is not a disequality", () => {
    expect(() => denial(t("(= x y)"))).toThrow("a disequality takes no multiplier");
    expect(() => denial(t("(not (= p q))"))).toThrow("does not compare numbers");
    expect(() => denial(t("(not (= a b))"))).toThrow("does not compare numbers");
    for (const literal of ["(p x y)", "(not (p x y))", "(not (not (< x y)))"]) {
      expect(() => denial(t(literal))).toThrow("a literal is not a comparison");
    }
  });
});

describe("the arithmetic rule", () => {
  const rule = (clause: string, multipliers: number[]) =>
    print(...arithmetic(all(clause), multipliers.map(BigInt)));

  test.for<[string, number[]]>([
    ["(< u v) (<= v u)", [1, 1]],
    ["(<= x 0) (<= 1 x)", [1, 1]],
    ["(not (<= (+ (* 2.0 u) v) 0.0)) (< u 1.0) (< v -1.0)", [1, 2, 1]],
    ["(not (= u 1.0)) (< 0.0 u)", [-1, 1]],
    ["(not (= (* 2 x) 1))", [1]],
    ["(< 1 2)", [3]],
  ])("admits %s", ([clause, multipliers]) => {
    expect(rule(clause, multipliers)).toBe(clause);
  });

  test.for<[string, number[], string]>([
    ["(<= u 0.0) (<= 1.0 u)", [1, 1], "the sum is no contradiction"],
    ["(< u v) (< v u)", [1, 1], "the sum is no contradiction"],
    ["(not (= x x))", [1], "the sum is no contradiction"],
    ["", [], "the sum is no contradiction"],
    ["(< 2 1)", [-1], "an inequality needs a positive multiplier"],
    ["(<= u 0.0)", [0], "an inequality needs a positive multiplier"],
    ["(< u 1.0) (< 0.0 v)", [1, 1], "an atom does not cancel"],
    ["(< u 1.0) (< 0.0 u)", [2, 1], "an atom does not cancel"],
    ["(<= (* x y) (* y x))", [1], "an atom does not cancel"],
  ])("refuses %s times %s", ([clause, multipliers, reason]) => {
    expect(() => rule(clause, multipliers)).toThrow(reason);
  });

  test("linearizes a literal once, and pays for long coefficients each time", () => {
    const long = (1n << 300n) + 1n;
    const literal = t(`(not (<= (+ (* ${long} x) y) 0))`);
    expect(() => given({ memory: 1000 }, () => denial(literal))).toThrow("more memory");
    expect(denial(literal)).toBe(denial(literal));
    const use = () => arithmetic([literal], [long]);
    expect(() => given({ work: 300 }, use)).toThrow("more work");
    expect(() => given({ work: 400 }, use)).toThrow("an atom does not cancel");
  });
});
