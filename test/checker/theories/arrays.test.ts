import { describe, expect, test } from "vitest";
import { print, t } from "../kernel/notation.ts";
import { clauseOf, proves } from "./support.ts";

describe("the sorts of arrays", () => {
  test.for([
    ["(select P x)", "Bool"],
    ["(select X x)", "Int"],
    ["(select W x)", "Real"],
    ["(store W x u)", "(Array Int Real)"],
    ["(const p)", "(Array Int Bool)"],
    ["(const 1)", "(Array Int Int)"],
    ["(const 1.0)", "(Array Int Real)"],
  ])("%s is %s", ([term, sort]) => {
    expect(t(term).sort).toBe(sort);
    expect(print(t(term))).toBe(term);
  });

  test.for([
    "(select x x)",
    "(select X u)",
    "(select X)",
    "(select X x x)",
    "(store X x u)",
    "(store X u x)",
    "(store x x x)",
    "(store X x)",
    "(store X x x x)",
    "(const X)",
    "(const a)",
    "(const x x)",
    "(= X W)",
    "(+ X X)",
    "(< X X)",
  ])("%s is refused", (term) => {
    expect(() => t(term)).toThrow("does not apply to");
  });
});

describe("an axiom of arrays", () => {
  test.for([
    ["written (store X x y) z", "(not (= x z)) (= (select (store X x y) z) y)"],
    ["kept (store X x y) z", "(= x z) (= (select (store X x y) z) (select X z))"],
    ["const (const u) z", "(= (select (const u) z) u)"],
    ["ext X X2", "(= X X2) (not (= (select X #3x) (select X2 #3x)))"],
    ["ext (const #2p) P", "(= (const #2p) P) (not (= (select (const #2p) #3x) (select P #3x)))"],
  ])("%s", ([line, clause]) => {
    expect(clauseOf("arrays", line, 3)).toBe(clause);
  });

  test.for([
    ["written (ite p X X2) z", "not a store"],
    ["written (X x x x) z", "not a store"],
    ["kept (X X x y) z", "not a store"],
    ["const (X x) z", "not a constant array"],
    ["written (store X x y) u", "does not apply to"],
    ["ext X W", "does not apply to"],
    ["ext x y", "does not apply to"],
    ["ext (store X #3x 1) X", "the fresh index occurs"],
    ["ext X (store X #3x 1)", "the fresh index occurs"],
    ["swap X X", "no such axiom of arrays"],
  ])("%s is refused", ([line, reason]) => {
    expect(() => clauseOf("arrays", line, 3)).toThrow(reason);
  });
});

test("the index of ext is the next fresh symbol, and no earlier one", () => {
  const hypotheses = "(not (= X X))";
  const proof = (index: number) =>
    `T arrays ext 1 1; t fresh ${index} Int; t select 1 4; T refl 5; R 0 0 1 2`;
  proves(hypotheses, proof(1));
  expect(() => proves(hypotheses, proof(0))).toThrow("no conflict");
});

test("arrays have no order, and are no atoms of arithmetic", () => {
  expect(() => proves("(= X X2)", "T def 3 0")).toThrow("does not apply to");
  expect(() => proves("(= X X2)", "T arith -3 1")).toThrow("does not compare numbers");
});
