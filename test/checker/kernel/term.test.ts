import { expect, test } from "vitest";
import { rational } from "../../../checker/src/kernel/rational.ts";
import { SIGNATURES } from "../../../checker/src/kernel/sorts.ts";
import * as terms from "../../../checker/src/kernel/term.ts";
import { all, given, print, t } from "./notation.ts";

const { apply, bound, freshSymbol, numeral, rebuild, symbol, withTemporaryTerms } = terms;

test("each operator takes these sorts, of all lists of up to four, and no others", () => {
  const expected = {
    not: "B>B",
    and: "BB>B BBB>B BBBB>B",
    or: "BB>B BBB>B BBBB>B",
    "=>": "BB>B",
    "=": "BB>B II>B RR>B UU>B bb>B ii>B",
    ite: "BBB>B BII>I BRR>R BUU>U Bbb>b Bii>i",
    "<": "II>B RR>B",
    "<=": "II>B RR>B",
    "+": "II>I RR>R III>I RRR>R IIII>I RRRR>R",
    "-": "I>I R>R II>I RR>R",
    "*": "II>I RR>R",
    "/": "RR>R",
    div: "II>I",
    mod: "II>I",
    to_real: "I>R",
    to_int: "R>I",
    select: "bI>B iI>I",
    store: "bIB>b iII>i",
    const: "B>b I>i R>r",
    forall: "B>B",
    exists: "B>B",
  };
  // A small letter is an array of that sort.
  const letter = (sort) => (sort[0] === "(" ? sort[11].toLowerCase() : sort[0]);
  const SORTS = ["Bool", "Int", "Real", "U", "(Array Int Bool)", "(Array Int Int)"];
  const lists = [[]];
  for (const list of lists) {
    if (list.length < 4) lists.push(...SORTS.map((s) => [...list, s]));
  }
  const accepted = Object.entries(SIGNATURES).map(([op, signature]) => {
    const fitting = lists.filter((sorts) => signature(sorts) !== false);
    const write = (sorts) => `${sorts.map(letter).join("")}>${letter(signature(sorts))}`;
    return [op, fitting.map(write).join(" ")];
  });
  expect(Object.fromEntries(accepted)).toEqual(expected);
  for (const [text, sort] of [
    ["(< x y)", "Bool"],
    ["(to_real x)", "Real"],
    ["(to_int u)", "Int"],
  ]) {
    expect(t(text).sort).toBe(sort);
  }
});

test("an ill-sorted term is refused", () => {
  expect(() => t("(+ x u)")).toThrow("+ does not apply to (Int, Real)");
  expect(() => numeral(rational(1n, 2n), "Int")).toThrow("a numeral is not of its sort");
  expect(() => numeral(rational(1n), "Bool")).toThrow("a numeral is not of its sort");
  expect(() => numeral(rational(1n), "U")).toThrow("a numeral is not of its sort");
});

test("equal terms are one object, and no others are", () => {
  expect(t("(and p (< x 1))")).toBe(t("(and p (< x 1))"));
  const different = [
    ...all("(and p q) (and q p) (or p q) 1 1.0 #1 #1p _1 (f a) (g a) (f a a) f true false"),
    symbol("1", "Int"),
    symbol("1", "U"),
    symbol("true", "Bool"),
    symbol("__proto__", "Bool"),
    symbol(`,${t("a").id}:f`, "U"),
  ];
  expect(new Set(different).size).toBe(different.length);
  expect([terms.TRUE, terms.FALSE]).toMatchObject([
    { op: "true", sort: "Bool", args: [], name: "" },
    { op: "false", sort: "Bool", args: [], name: "" },
  ]);
  expect(bound(0)).toMatchObject({ op: "bound", sort: "U", args: [] });
  expect(symbol("s", "U").args).toEqual([]);
  expect(freshSymbol(0, "U").args).toEqual([]);
});

test("wide terms that differ in one place are different", () => {
  const [p, q] = all("p q");
  const wide = (op, place: number) =>
    apply(
      op,
      Array.from({ length: 5000 }, (_, i) => (i === place ? q : p)),
    );
  expect(wide("and", 0).id).toBe(wide("and", 0).id);
  const different = [wide("or", 0), ...[0, 1, 2500, 4999].map((place) => wide("and", place))];
  expect(new Set(different).size).toBe(5);
});

test("a term records its literal, its loose variables and its fresh symbols", () => {
  const p = t("(p first)");
  expect(p.id).toBeGreaterThan(p.args[0].id);
  expect(p.args[0].id).toBeGreaterThan(0);
  const literals = all("(p first) (not (p first)) (not (not (p first)))").map((l) => l.literal);
  expect(literals).toEqual([p.id, -p.id, p.id]);
  const open = all("a 3 _2 (f _1 _0) (forall (p _0)) (exists (p _0)) (forall (p _2)) (forall p)");
  expect(open.map(({ loose }) => loose)).toEqual([0, 0, 3, 2, 0, 0, 2, 0]);
  expect(all("a 3 #0 (f #4 #2) (#1 #3)").map(({ fresh }) => fresh)).toEqual([-1, -1, 0, 4, 3]);
});

test("an index is a small natural number", () => {
  expect(bound(2 ** 30 - 1).loose).toBe(2 ** 30);
  for (const index of [-1, 0.5, 2 ** 30, Number.NaN]) {
    expect(() => bound(index)).toThrow("an index is out of range");
    expect(() => freshSymbol(index, "U")).toThrow("an index is out of range");
  }
});

test("arithmetic on numerals is folded, and nothing else is", () => {
  expect(print(...all("(+ 1 2 3) (- 4) (to_real 2) (to_int 5/2) (/ 1.0 3.0)"))).toBe(
    "6 -4 2.0 2 1/3",
  );
  const kept = "(+ 1 x) (* x 0) (< 1 2) (= 1 1) (div 1 0) (/ 1.0 0.0) (ite true 1 2) (not true)";
  expect(print(...all(kept))).toBe(kept);
});

test("rebuilding keeps the head, and the sorts of the arguments", () => {
  expect(print(rebuild(t("(f a b)"), all("a c")))).toBe("(f a c)");
  expect(print(rebuild(t("(#2 a)"), all("b")))).toBe("(#2 b)");
  expect(print(rebuild(t("(+ x 1)"), all("2 1")))).toBe("3");
  for (const args of ["a", "a b c", "a x", "x b"]) {
    expect(() => rebuild(t("(f a b)"), all(args))).toThrow("do not fit the head");
  }
});

test("temporary terms are forgotten, also after a refusal, and earlier ones are not", () => {
  const earlier = t("(f earlier)");
  const ids = withTemporaryTerms(() => {
    expect(t("(f earlier)")).toBe(earlier);
    const inner = withTemporaryTerms(() => t("inner").id);
    expect(t("inner").id).not.toBe(inner);
    return [t("outer").id];
  });
  expect(t("outer").id).not.toBe(ids[0]);
  expect(t("(f earlier)")).toBe(earlier);
  let failed = 0;
  const failing = () => {
    failed = t("failed").id;
    t("(not x)");
  };
  expect(() => withTemporaryTerms(failing)).toThrow("does not apply");
  expect(t("failed").id).not.toBe(failed);
});

test("a term pays for its arguments and its name", () => {
  const args = Array(100).fill(t("a"));
  const name = "n".repeat(1600);
  expect(() => given({ work: 300 }, () => symbol(name, "U", args))).toThrow("more work");
  expect(() => given({ memory: 9900 }, () => symbol(name, "U", args))).toThrow("more memory");
  expect(() => given({ work: 310, memory: 9920 }, () => symbol(name, "U", args))).not.toThrow();
  const wide = symbol("f", "U", args);
  expect(() => given({ work: 99 }, () => rebuild(wide, args))).toThrow("more work");
  expect(() => given({ work: 100 }, () => rebuild(wide, args))).not.toThrow();
});
