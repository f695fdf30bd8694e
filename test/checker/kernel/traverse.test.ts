import { expect, test } from "vitest";
import { symbol } from "../../../checker/src/kernel/term.ts";
import { instantiate, substitution, subterms } from "../../../checker/src/kernel/traverse.ts";
import { all, given, print, t } from "./notation.ts";

test("subterms come once each, left to right, arguments first", () => {
  expect(print(...subterms(all("(f (g b) a b) c (g b)")))).toBe("b (g b) a (f (g b) a b) c");
  expect(subterms([])).toEqual([]);
  expect(print(...subterms(all("(f a b)"), (term) => term.args.slice(1)))).toBe("b (f a b)");
});

test("substitution is simultaneous, and does not look inside what it replaces", () => {
  const [a, b, c, ga] = all("a b c (g a)");
  const swap = substitution(
    new Map([
      [a, b],
      [b, a],
      [ga, c],
    ]),
  );
  expect(print(swap(t("(f a (g b) c (g a))")), swap(a), swap(ga))).toBe("(f b (g a) c c) b c");
});

test("depth costs no recursion", () => {
  const [a, b] = all("a b");
  let deep = a;
  for (let i = 0; i < 15_000; i++) deep = symbol("f", "U", [deep]);
  expect(subterms([substitution(new Map([[a, b]]))(deep)])[0]).toBe(b);
});

test("traversals are paid for", () => {
  const term = t("(f a b c)");
  expect(() => given({ work: 10 }, () => subterms([term]))).toThrow("more work");
  expect(() => given({ memory: 100 }, () => substitution(new Map())(term))).toThrow("more memory");
});

test("an instance replaces the quantifier's own variable, at every depth", () => {
  for (const [formula, expected] of [
    ["(forall (p _0 b))", "(p a b)"],
    ["(exists (p b))", "(p b)"],
    ["(forall (exists (p _0 _1)))", "(exists (p _0 a))"],
    ["(forall (and (p _0) (forall (p _0))))", "(and (p a) (forall (p _0)))"],
    ["(forall (and (p _0) (forall (or (p _0) (p _1)))))", "(and (p a) (forall (or (p _0) (p a))))"],
    ["(forall (forall (exists (p (f _2) _1 _0))))", "(forall (exists (p (f a) _1 _0)))"],
  ]) {
    expect(print(instantiate(t(formula), t("a")))).toBe(expected);
  }
});

test("an instance costs nothing for the parts that do not hold the variable", () => {
  const formula = t(`(forall (p _0 (f ${"a ".repeat(100)})))`);
  expect(() => given({ work: 50 }, () => instantiate(formula, t("b")))).not.toThrow();
});

test("an instance is a closed individual, so nothing is captured", () => {
  const formula = t("(forall (exists (p _0 _1)))");
  expect(() => instantiate(formula, t("(f _0)"))).toThrow("the instance is not closed");
  expect(() => instantiate(formula, t("x"))).toThrow("does not have the bound variable's sort");
});
