import { describe, expect, test } from "vitest";
import * as axioms from "../../../checker/src/kernel/axioms.ts";
import { all, print, t } from "./notation.ts";

describe("equality", () => {
  test("is reflexive, symmetric and transitive", () => {
    const [a, b, c] = all("a b c");
    expect(print(...axioms.reflexivity(a))).toBe("(= a a)");
    expect(print(...axioms.symmetry(a, b))).toBe("(not (= a b)) (= b a)");
    expect(print(...axioms.transitivity(a, b, c))).toBe("(not (= a b)) (not (= b c)) (= a c)");
    expect(() => axioms.symmetry(a, t("x"))).toThrow("does not apply");
  });

  test("is a congruence, with a premise for each argument that differs", () => {
    expect(print(...axioms.congruence(t("(f a b x)"), all("c b y")))).toBe(
      "(not (= a c)) (not (= x y)) (= (f a b x) (f c b y))",
    );
    expect(print(...axioms.congruence(t("(* x y)"), all("2 3")))).toBe(
      "(not (= x 2)) (not (= y 3)) (= (* x y) 6)",
    );
    expect(() => axioms.congruence(t("(f a b)"), all("a"))).toThrow("do not fit");
  });
});

describe("the defining clauses", () => {
  const division = (n: number) => [
    `(= x (+ (* ${n} (div x ${n})) (mod x ${n})))`,
    `(<= 0 (mod x ${n}))`,
    `(< (mod x ${n}) 3)`,
  ];
  // T stands for the term itself.
  test.for<[string, string[]]>([
    ["true", ["T"]],
    ["false", ["(not T)"]],
    ["(and p q r)", ["(not T) p", "(not T) q", "(not T) r", "T (not p) (not q) (not r)"]],
    ["(or p q r)", ["T (not p)", "T (not q)", "T (not r)", "(not T) p q r"]],
    ["(=> p q)", ["T p", "T (not q)", "(not T) (not p) q"]],
    ["(ite p q r)", ["(not p) (not T) q", "(not p) T (not q)", "p (not T) r", "p T (not r)"]],
    [
      "(= p q)",
      ["(not p) (not T) q", "(not p) T (not q)", "p (not T) (not q)", "p T (not (not q))"],
    ],
    ["(= x y)", ["T (< x y) (< y x)"]],
    ["(= u v)", ["T (< u v) (< v u)"]],
    ["(ite p x y)", ["(not p) (= T x)", "p (= T y)"]],
    ["(to_int u)", ["(<= (to_real T) u)", "(< u (+ (to_real T) 1.0))"]],
    ["(div x 3)", division(3)],
    ["(mod x -3)", division(-3)],
    ["p", []],
    ["(not p)", []],
    ["(< x y)", []],
    ["(forall (p _0))", []],
    ["(+ x 3)", []],
    ["(/ u 3.0)", []],
  ])("of %s are these and no more", ([text, clauses]) => {
    const term = t(text);
    const found = clauses.map((_, index) => print(...axioms.meaning(term, index)));
    expect(found).toEqual(clauses.map((clause) => clause.replaceAll("T", text)));
    for (const index of [-1, clauses.length]) {
      expect(() => axioms.meaning(term, index)).toThrow("no defining clause of that number");
    }
  });

  test("say nothing of a division by zero or by an unknown, and do not order individuals", () => {
    for (const text of ["(div x 0)", "(mod x 0)", "(mod x y)"]) {
      expect(() => axioms.meaning(t(text), 1)).toThrow("not a numeral other than zero");
    }
    expect(() => axioms.meaning(t("(= a b)"), 0)).toThrow("does not apply");
  });
});

describe("a definition in a context of 3 entries", () => {
  test.for([
    "(= #3p (and p #2p))",
    "(= #3x (+ x 1))",
    "(forall (= (#3 _0) (f _0)))",
    "(forall (forall (= (#3p _1 _0) (exists (p _0 _1 _2)))))",
  ])("may be %s", (text) => {
    expect(print(...axioms.definition(t(text), 3))).toBe(text);
  });

  test.for([
    ["(= #3p (not #3p))", "the definition is circular"],
    ["(= #3p #4p)", "the definition is circular"],
    ["(= #2p p)", "does not define the next fresh symbol"],
    ["(= q p)", "does not define the next fresh symbol"],
    ["(= #4p p)", "a fresh symbol is out of scope"],
    ["(forall (= (#3 #4) _0))", "a fresh symbol is out of scope"],
    ["(forall (= #3 _0))", "on its variables"],
    ["(forall (= (#3 (f _0)) _0))", "on its variables"],
    ["(forall (forall (= (#3 _0 _0) _1)))", "on its variables"],
    ["(forall (forall (= (#3 _0 _1) _1)))", "on its variables"],
    ["(forall (= (#3 #2) _0))", "on its variables"],
    ["(forall (forall (= (#3 _1 #3) _0)))", "on its variables"],
    ["(= #3 _0)", "the formula is not closed"],
    ["(and #3p p)", "does not have = under its quantifiers"],
    ["(exists (= (#3 _0) a))", "does not have = under its quantifiers"],
  ])("may not be %s", ([text, reason]) => {
    expect(() => axioms.definition(t(text), 3)).toThrow(reason);
  });
});

describe("a choice in a context of 3 entries", () => {
  test.for([
    "(=> (exists (p _0 #2)) (p #3 #2))",
    "(forall (forall (=> (exists (p _0 _1 _2)) (p (#3 _1 _0) _0 _1))))",
  ])("may be %s", (text) => {
    expect(print(...axioms.choice(t(text), 3))).toBe(text);
  });

  test.for([
    ["(=> (exists (not (= _0 #3))) (not (= #3 #3)))", "the chosen symbol occurs in the premise"],
    ["(=> (exists (p _0)) (p #2))", "not the premise at the next fresh symbol"],
    ["(=> (exists (p _0)) (q #3))", "not the premise at the next fresh symbol"],
    ["(forall (=> (exists (p _0 _1)) (p #3 _0)))", "not the premise at the next fresh symbol"],
    ["(forall (=> (exists (p _0 _1)) (p (#3 #4) _0)))", "a fresh symbol is out of scope"],
    ["(=> (forall (p _0)) (p #3))", "the premise is not existential"],
    ["(and (exists (p _0)) (p #3))", "does not have => under its quantifiers"],
    ["(=> (exists (p _1)) (p _0))", "the formula is not closed"],
  ])("may not be %s", ([text, reason]) => {
    expect(() => axioms.choice(t(text), 3)).toThrow(reason);
  });
});
