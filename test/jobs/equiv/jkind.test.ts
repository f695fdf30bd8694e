import { expect, test } from "vitest";
import { readJkind } from "../../../checker/src/readers/jkind/jkind.ts";
import { Refusal, replay, subterms, TRUE } from "../../../src/trusted/terms.ts";
import { COUNTER_JKIND, jkind, jkindFile, source } from "./models.ts";

function run(system, first, inputs) {
  const steps = (Object.values(inputs)[0] as string[]).length;
  const [firsts, given] = [first, inputs].map((table) => new Map(Object.entries(table)));
  return () => replay(system, { steps, first: firsts, inputs: given, functions: new Map() }, TRUE);
}

test("T holds at every step, the last one too", () => {
  const system = jkind(COUNTER_JKIND);
  const first = { $up$0: "false", $Big$0: "true", $n$0: "77" };
  const inputs = { $up$1: ["true", "true"], $Big$1: ["false", "false"] };
  expect(system.bare).toBe(true);
  expect(run(system, first, { ...inputs, $n$1: ["0", "1"] })()).toBe(true);
  expect(run(system, first, { ...inputs, $n$1: ["0", "2"] })).toThrow(/step 1: the assumption/);
  expect(run(system, first, { ...inputs, $n$1: ["78", "79"] })).toThrow(/step 0: the assumption/);
});

test("a stream with no equation is an input", () => {
  const roles = jkind(COUNTER_JKIND).streams.map(({ name, role }) => `${name} ${role}`);
  expect(roles).toEqual(["$up$1 input", "$Big$1 local", "$n$1 local"]);
});

test("a type bounds every value, the one before the first step too", () => {
  const system = jkind(jkindFile(["x Int"], "true", "(assert (and (<= 0 $x$~1) (<= $x$~1 3)))"));
  expect(run(system, { $x$0: "3" }, { $x$1: ["0", "3"] })()).toBe(true);
  expect(run(system, { $x$0: "4" }, { $x$1: ["0"] })).toThrow(/step 0/);
  expect(run(system, { $x$0: "0" }, { $x$1: ["0", "4"] })).toThrow(/step 1/);
});

test("the queries of a bounded search are no part of the system", () => {
  const queries = `; K = 1
    (declare-fun $x$0 () Int) (assert (T true $x$~1 $x$0)) (declare-fun act1 () Bool)
    (assert (=> act1 false)) (check-sat act1) (echo "@DONE") (get-model) (assert (< $x$~1 0))`;
  const plain = jkind(jkindFile(["x Int"], "(< 0 $x$1)"));
  expect(jkind(jkindFile(["x Int"], "(< 0 $x$1)", queries))).toEqual(plain);
});

test("functions get the names that they have in Lustre", () => {
  const functions = "(declare-fun $$f.y.a (Int) Int) (declare-fun $$c.y () Int)";
  const system = jkind(jkindFile(["x Int"], "(= $x$1 ($$f.y.a $$c.y))", "", functions));
  expect(subterms([system.assumptions[0].term]).map(({ name }) => name)).toContain("f~y.a");
  const { variable, first, next } = system.registers[1];
  expect([variable.name, first, next]).toEqual(["c~y", undefined, variable]);
});

test.each([
  ["", /no transition relation/],
  ["(assert false)", /has no place here/],
  ["(declare-fun x () Int)", /only a function/],
  ["(define-fun U ((%init Bool)) Bool true)", /only the transition relation/],
  ["(define-fun T () Bool true)", /parameters of T/],
  ["(define-fun T ((%init Int)) Bool true)", /parameters of T/],
  ["(define-fun T ((%init Bool) ($x$0 Int)) Bool true)", /parameters of T/],
  ["(define-fun T ((%init Bool) ($x$0 Int) ($y$1 Int)) Bool true)", /parameters of T/],
  ["(define-fun T ((%init Bool) ($x$0 Int) ($x$1 Real)) Bool true)", /parameters of T/],
  ["(define-fun T ((%init Bool) (%init Bool)) Bool true)", /already declared/],
  [jkindFile(["x Int"], "$x$1"), /must be a formula/],
  [jkindFile(["x Int"], "(= $x$1 $y$1)"), /not declared/],
  [jkindFile(["x Int"], "true", "(assert $x$~1)"), /must be a formula/],
  [jkindFile(["x Int"], "true", "(assert %init)"), /not declared/],
  [jkindFile(["x Int"], "true", "(define-fun T ((%init Bool)) Bool true)"), /has no place/],
  [jkindFile(["x Int"], "true", "()"), /has no place/],
])("refuses %j", (text, message) => {
  expect(() => jkind(text)).toThrow(Refusal);
  expect(() => jkind(text)).toThrow(message);
});

test("refuses an added property", () => {
  expect(() => readJkind({ ...source(COUNTER_JKIND), properties: ["true"] })).toThrow(/property/);
});
