import { describe, expect, test } from "vitest";
import { Sequent } from "../../../checker/src/kernel/sequent.ts";
import { all, given, print, t } from "./notation.ts";

function context(formulas: string): Sequent {
  return new Sequent(all(formulas));
}

/** The kernel shows its context to no caller, so this looks inside. */
function last(sequent: Sequent): string {
  return print(...Reflect.get(sequent, "entries").at(-1));
}

/** The formula that starts each branch, where entries 0 and 1 are ¬r and r. */
function branches(sequent: Sequent): string[] {
  const starts: string[] = [];
  while (!sequent.refuted && starts.length < 9) {
    starts.push(last(sequent));
    sequent.contradiction(0, 1);
  }
  return starts;
}

test("every entry is a closed formula whose fresh symbols are in scope", () => {
  expect(context("p #1p").size).toBe(2);
  expect(() => context("x")).toThrow("a literal is not a formula");
  expect(() => context("(p _0)")).toThrow("a formula is not closed");
  expect(() => context("p #2p")).toThrow("a fresh symbol is out of scope");
  expect(() => context("p").theory(all("p (p _0)"))).toThrow("a formula is not closed");
});

test("A takes a part of a conjunctive formula", () => {
  for (const [formula, ...parts] of [
    ["(and p q r)", "p", "q", "r"],
    ["(= p q)", "(=> p q)", "(=> q p)"],
    ["(not (or p q r))", "(not p)", "(not q)", "(not r)"],
    ["(not (=> p q))", "p", "(not q)"],
    ["(or p q)"],
    ["(or (or p q) r)"],
    ["(=> p q)"],
    ["(= x y)"],
    ["(not (and p q))"],
    ["p"],
  ]) {
    const sequent = context(formula);
    for (const [index, part] of parts.entries()) {
      sequent.conjunct(0, index);
      expect(last(sequent)).toBe(part);
    }
    for (const index of [-1, parts.length]) {
      expect(() => sequent.conjunct(0, index), formula).toThrow("not conjunctive, or has no such");
    }
  }
});

describe("B", () => {
  test("opens a branch for each part, from the left", () => {
    for (const [formula, ...parts] of [
      ["(or p q r)", "p", "q", "r"],
      ["(=> p q)", "(not p)", "q"],
      ["(not (and p q r))", "(not p)", "(not q)", "(not r)"],
      ["(not (= p q))", "(not (=> p q))", "(not (=> q p))"],
    ]) {
      const sequent = context(`(not r) r ${formula}`);
      sequent.disjuncts(2);
      expect(branches(sequent)).toEqual(parts);
    }
  });

  test("needs a disjunctive formula", () => {
    for (const formula of [
      "p",
      "(and (and p q) r)",
      "(= p q)",
      "(not (or p q))",
      "(not (= x y))",
    ]) {
      expect(() => context(formula).disjuncts(0), formula).toThrow("the entry is not disjunctive");
    }
  });
});

describe("C", () => {
  test("instantiates a universal formula", () => {
    const sequent = context("(forall (p _0)) (not (exists (q _0)))");
    sequent.universal(0, t("(f #2)"));
    expect(last(sequent)).toBe("(p (f #2))");
    sequent.universal(1, t("a"));
    expect(last(sequent)).toBe("(not (q a))");
  });

  test("needs one, and a closed individual whose fresh symbols are in scope", () => {
    const others = ["(exists (p _0))", "(not (forall (p _0)))", "(or (exists (p _0)) q)", "p"];
    for (const formula of others) {
      expect(() => context(formula).universal(0, t("a"))).toThrow("has no such quantifier");
    }
    const sequent = context("(forall (exists (p _0 _1)))");
    expect(() => sequent.universal(0, t("#2"))).toThrow("a fresh symbol is out of scope");
    expect(() => sequent.universal(0, t("_0"))).toThrow("the instance is not closed");
    expect(() => sequent.universal(0, t("1"))).toThrow("the bound variable's sort");
  });
});

test("D names a witness that is new each time, of an existential formula only", () => {
  const sequent = context("(exists (p _0)) (not (forall (q _0)))");
  sequent.existential(0);
  expect(last(sequent)).toBe("(p #2)");
  sequent.existential(1);
  expect(last(sequent)).toBe("(not (q #3))");
  for (const formula of ["(forall (p _0))", "(not (exists (p _0)))"]) {
    expect(() => context(formula).existential(0)).toThrow("has no such quantifier");
  }
});

test("N removes two negations, and not one", () => {
  const sequent = context("(not (not p)) (not (or p q)) (or (not p) q)");
  sequent.doubleNegation(0);
  expect(last(sequent)).toBe("p");
  for (const entry of [1, 2]) {
    expect(() => sequent.doubleNegation(entry)).toThrow("not a double negation");
  }
});

describe("S", () => {
  test("opens ¬φ, then φ, and inner branches come first", () => {
    const sequent = context("(not r) r");
    sequent.cut(t("p"));
    sequent.cut(t("q"));
    expect(branches(sequent)).toEqual(["(not q)", "q", "p"]);
  });

  test("needs a closed formula whose fresh symbols are in scope", () => {
    expect(() => context("p").cut(t("x"))).toThrow("does not apply");
    expect(() => context("p").cut(t("(p _0)"))).toThrow("a formula is not closed");
    expect(() => context("p").cut(t("#2p"))).toThrow("a fresh symbol is out of scope");
  });

  test("keeps nothing of a closed branch", () => {
    const sequent = context("p");
    sequent.cut(t("p"));
    sequent.theory(all("q"));
    sequent.contradiction(1, 0);
    expect([sequent.size, sequent.refuted]).toEqual([2, false]);
    expect(() => sequent.contradiction(1, 0)).toThrow("not ¬φ and φ");
    expect(() => sequent.doubleNegation(2)).toThrow("no such entry in this branch");
  });
});

test("X needs a formula and its negation, each an entry of its own", () => {
  const sequent = context("(not p) p q");
  sequent.theory(all("p q"));
  expect(() => sequent.contradiction(0, 2)).toThrow("not ¬φ and φ");
  expect(() => sequent.contradiction(1, 0)).toThrow("not ¬φ and φ");
  expect(() => sequent.contradiction(0, 3)).toThrow("not a single formula");
  expect(() => sequent.contradiction(-4, 1)).toThrow("no such entry");
  expect(sequent.refuted).toBe(false);
  sequent.contradiction(0, 1);
  expect(sequent.refuted).toBe(true);
});

describe("R", () => {
  function clauses(...texts: string[]): Sequent {
    const sequent = context("");
    for (const text of texts) sequent.theory(all(text));
    return sequent;
  }

  test("adds a clause that follows by unit propagation", () => {
    const sequent = clauses("p q", "(not q) r r", "(not (not (not r))) p");
    sequent.propagate(all("p"), [0, 1, 2]);
    expect([last(sequent), sequent.refuted]).toEqual(["p", false]);
  });

  test("closes the branch with the empty clause", () => {
    const sequent = clauses("p", "(not p)");
    sequent.propagate([], [0, 1]);
    expect(sequent.refuted).toBe(true);
  });

  test("needs each hint to be a unit in its turn, and a conflict", () => {
    const sequent = clauses("p q", "(not q)", "(not p)", "r");
    expect(() => sequent.propagate([], [0, 1, 2])).toThrow("entry 0 is not a unit");
    expect(() => sequent.propagate([], [1, 0])).toThrow("ends with no conflict");
    expect(() => sequent.propagate([], [3, 3])).toThrow("ends with no conflict");
    expect(() => sequent.propagate(all("(not r)"), [3])).toThrow("ends with no conflict");
    expect(() => sequent.propagate(all("r"), [])).toThrow("ends with no conflict");
    expect(() => sequent.propagate([], [4])).toThrow("no such entry");
  });

  test("cannot bring in a fresh symbol that is out of scope", () => {
    expect(() => clauses("p").propagate(all("p #2p"), [0])).toThrow("out of scope");
  });
});

test("entries and branches are paid for", () => {
  const wide = all("p ".repeat(100));
  const sequent = context(`(or ${print(...wide)})`);
  expect(() => given({ memory: 1200 }, () => sequent.theory(wide))).toThrow("more memory");
  expect(() => given({ memory: 6000 }, () => sequent.disjuncts(0))).toThrow("more memory");
  sequent.theory(wide);
  expect(() => given({ work: 50 }, () => sequent.propagate(all("p"), [1]))).toThrow("more work");
});
