import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { describeRefusal, Refusal } from "../../checker/src/refusal.ts";
import { readVmt } from "../../checker/src/vmt.ts";
import { corpus, needs } from "../support/outside.ts";
import { read, vmt } from "./certificates.ts";
import { print } from "./kernel/notation.ts";

const inputs = "p q r x:Int y:Int z:Int u:Real";

function refusal(text: string): string {
  try {
    read(text);
  } catch (error) {
    if (error instanceof Refusal) return describeRefusal(error);
    throw error;
  }
  return "read";
}

describe("a term", () => {
  const more = `(define-fun less ((y Int) (x Real)) Bool (< y x)) (declare-fun f (Real) Bool)
    (define-fun above ((z Int)) Bool (< x z)) (define-fun twice ((x Int)) Bool (above x))`;

  test.for([
    ["(xor p q r)", "(= (not (= (not p) q)) r)"],
    ["(=> p q r)", "(=> p (=> q r))"],
    ["(and p)", "(and p p)"],
    ["(= x y z)", "(and (= x y) (= y z))"],
    ["(distinct x y z)", "(and (not (= x y)) (not (= x z)) (not (= y z)))"],
    ["(> x y z)", "(and (< y x) (< z y))"],
    ["(>= (- x y z) (- 1))", "(<= -1 (- (- x y) z))"],
    ["(< (* x y 2) (+ x y z))", "(< (* (* x y) 2) (+ x y z))"],
    ["(<= (div x 2 3) (mod x 2))", "(<= (div (div x 2) 3) (mod x 2))"],
    ["(= (/ x 2) (/ 1 2) 0.5)", "(and (= (/ (to_real x) 2.0) 1/2) (= 1/2 1/2))"],
    ["(= u (ite p 1 u))", "(= u (ite p 1.0 u))"],
    ["(= (abs x) (to_int u))", "(= (ite (< x 0) (- x) x) (to_int u))"],
    ["(= (abs u) (to_real x))", "(= (ite (< u 0.0) (- u) u) (to_real x))"],
    ["(is_int u)", "(= (to_real (to_int u)) u)"],
    ["(let ((p q) (q p)) (=> p q))", "(=> q p)"],
    ["(let ((p q)) (and (let ((p r)) p) p))", "(and r q)"],
    ["(and (let ((p q)) p) |p|)", "(and q p)"],
    ["(let ((__proto__ p)) __proto__)", "p"],
    ["(less x y)", "(< (to_real x) (to_real y))"],
    ["(let ((x y)) (above x))", "(< x y)"],
    ["(twice y)", "(< x y)"],
    ["(f 1)", "(f 1.0)"],
    ["(! p :predicate true)", "p"],
    ["(< x -1)", "(< x -1)"],
    ["(< u -0.01)", "(< u -1/100)"],
    ["(let ((-1 y)) (< x -1))", "(< x y)"],
    ["(< (to_real u) (to_real (/ 1 4)))", "(< u 1/4)"],
    ["((_ divisible 3) x)", "(= (mod x 3) 0)"],
    ["(and (! (not p) :named n) n)", "(and (not p) (not p))"],
  ])("%s is %s", ([text, term]) => {
    expect(print(read(vmt({ inputs, more, properties: [text] })).properties[0].term)).toBe(term);
  });

  test.for([
    ["(not p q)", "the number of arguments is wrong"],
    ["(= p)", "the number of arguments is wrong"],
    ["(f 1 2)", "the number of arguments is wrong"],
    ["(f p)", "Real is expected, and this is Bool"],
    ["(and x)", "does not apply"],
    ["(= (div u 2) 1)", "does not apply"],
    ["(p)", "an operator and arguments are expected"],
    ["(let ((a p) (a q)) a)", "a name is bound twice"],
    ["(let ((f p)) (f 1))", "a bound name is not a function"],
    ["(and (let ((a p)) a) a)", "a is not declared"],
    ["constructor", "constructor is not declared"],
    ["(forall ((a Int)) p)", "forall is not declared, or not supported"],
    ["(= x 1e3)", "is not a number"],
    ["(= x |-1|)", "-1 is not declared"],
    ["(= x -1e3)", "-1e3 is not declared"],
    ["((_ divisible 0) x)", "a numeral above 0"],
    ["((_ divisible y) x)", "a numeral above 0"],
    ["((_ divisible 2) x y)", "the number of arguments is wrong"],
    ["((_ divisible 2) u)", "does not apply"],
    ["((_ extract 2) x)", "only (_ divisible n) is supported"],
    ["(= (to_real p) u)", "does not apply"],
    ['"p"', "a name is expected"],
    ["(! p true)", "a keyword is expected"],
    ["x", ":invar-property needs a formula"],
  ])("%s is refused", ([text, reason]) => {
    expect(refusal(vmt({ inputs, more, properties: [text] }))).toContain(reason);
  });

  test("may be deep and wide", () => {
    const deep = `${"(let ((p (not p))) ".repeat(30_000)}p${")".repeat(30_000)}`;
    const wide = `(or ${"q ".repeat(150_000)})`;
    const { properties } = read(vmt({ inputs, properties: [deep, wide] }));
    expect(properties.map(({ term }) => term.args.length)).toEqual([1, 150_000]);
  });
});

describe("a file", () => {
  test("has state variables, inputs, and the conjunctions of its :init and :trans", () => {
    const system = read(`(set-logic QF_LIA) (set-info :source |a ( b|) (set-info :a "b "" )")
      (define-sort Count () Int) (define-sort N () Count) ; a comment )
      (declare-const x N) (declare-const x.next Int) (declare-fun b () Bool) (declare-const |c d| Real)
      (define-fun sx () N (! x :next x.next)) (define-fun sc () Real (! |c d| :next unused))
      (define-fun i () Bool (and (! (= x 1) :init) (! (< x 2) :init true)))
      (define-fun t () Bool (let ((a (= x.next x))) (! (or a b) :trans)))
      (define-fun p () Bool (! (> x 0) :invar-property 3 :invar-property 1))
      (assert true) (check-sat) (exit)`);
    expect(print(...system.inputs)).toBe("b");
    expect(system.registers.map((r) => print(r.variable, r.next))).toEqual([
      "x x.next",
      "c d unused",
    ]);
    expect(print(system.init, system.trans)).toBe("(and (= x 1) (< x 2)) (or (= x.next x) b)");
    expect(system.properties.map(({ name }) => name)).toEqual(["3", "1"]);
  });

  test("may declare the names of a negative number and of a temporal operator", () => {
    const more = "(define-fun -1 () Int 7) (define-fun ltl.G ((a Bool)) Bool (not a))";
    const { properties } = read(vmt({ inputs, more, properties: ["(ltl.G (< x -1))"] }));
    expect(print(properties[0].term)).toBe("(not (< x 7))");
  });

  test("lists its temporal properties in order, and has no stream with a temporal operator", () => {
    const system = read(`(declare-const p Bool) (define-const q Bool (not p))
      (define-fun always () Bool (ltl.G (ltl.U p q)))
      (define-fun a () Bool (! (not always) :ltl-property 2))
      (define-fun .b () Bool (! p :invar-property 0))
      (define-fun .c () Bool (! p :live-property 1))`);
    const kinds = system.properties.map(({ name, kind }) => `${name} ${kind}`);
    expect(kinds).toEqual(["2 ltl", "0 invariant", "1 ltl"]);
    expect(system.streams.map(({ name }) => name)).toEqual(["p", "q"]);
  });

  const annotating = (body: string, sort = "Bool") => `(define-fun d () ${sort} (! ${body}))`;
  test.for([
    [annotating("i :next x+"), "a variable is paired twice"],
    [annotating("x :next i"), "a variable is paired twice"],
    [annotating("i :next x"), "a variable is paired twice"],
    [annotating("x+ :next i"), "a variable is paired twice"],
    [annotating("i :next i"), "a variable is paired twice"],
    [annotating("i :next n"), "variables of one sort"],
    [annotating("(not i) :next j"), "two declared variables"],
    [annotating("i :next .x"), "two declared variables"],
    [annotating("i :next"), "two declared variables"],
    [annotating("x+ :init true"), "cannot mention x+"],
    [annotating("x+ :invar-property 0"), "cannot mention x+"],
    [annotating("x :init false"), ":init takes no value but true"],
    [annotating("x :invar-property"), "needs an index"],
    [annotating("x :invar-property 1.5"), "needs an index"],
    [annotating("x :invar-property 0 :invar-property 0"), "the property 0 occurs twice"],
    [annotating("x :fairness true"), "the annotation :fairness is not supported"],
    [annotating("x :live-property"), ":live-property needs an index"],
    [annotating("n :ltl-property 0", "Int"), ":ltl-property needs a formula"],
    [annotating("x :invar-property 0 :ltl-property 0"), "the property 0 occurs twice"],
    [annotating("(ltl.G x) :invar-property 0"), "cannot have a temporal operator"],
    [annotating("(not (ltl.X x)) :trans true"), "cannot have a temporal operator"],
    [annotating("(ltl.F x) :init true"), "cannot have a temporal operator"],
    [annotating("(ltl.F x) :live-property 0"), "cannot have a temporal operator"],
    [annotating("(ltl.U x) :ltl-property 0"), "the number of arguments is wrong"],
    [annotating("(ltl.G n) :ltl-property 0"), "Bool is expected"],
    [annotating("x :named"), ":named needs a name"],
    [annotating("x :named i"), "i is already declared"],
    ["(define-fun d ((a Bool)) Bool (! a :named b))", "in a definition with parameters"],
    [annotating("n :trans true", "Int"), ":trans needs a formula"],
    ["(define-fun d ((a Bool)) Bool (! a :trans true))", "a transition cannot mention"],
    ["(define-fun d () Bool d)", "d is not declared"],
    ["(define-fun d () Int 1.0)", "Int is expected"],
    ["(assert x)", "no assertion but true"],
    ["(assert false)", "no assertion but true"],
    ["(declare-fun |x| () Int)", "x is already declared"],
    ["(declare-fun and () Bool)", "and is already declared"],
    ["(declare-fun true () Bool)", "true is already declared"],
    ["(declare-fun a ())", "a list of 4 items"],
    ["(define-sort Int () Real)", "the sort Int is already declared"],
    ["(define-sort S (X) Int)", "a sort with parameters"],
    ["(declare-sort S 0) (declare-const s S)", "only the sorts Bool, Int, Real"],
    ["(declare-sort S 0) (define-sort S () Int)", "the sort S is already declared"],
    ["(declare-sort Int 0)", "the sort Int is already declared"],
    ["(declare-sort S x)", "a name and a numeral are expected"],
    ["(push 1)", "the command push is not supported"],
    ["(exit)", "a command follows exit"],
    ["()", "a name is expected"],
    ["x", "a list is expected"],
  ])("cannot hold %s", ([more, reason]) => {
    expect(refusal(vmt({ state: "x", inputs: "i n:Int", more }))).toContain(reason);
  });

  test("is refused at the line and column of its fault", () => {
    expect(refusal("\n (assert (not what))")).toBe("m.vmt:2:15: what is not declared");
    expect(refusal("\n (assert (not")).toBe("m.vmt:2:2: this parenthesis is not closed");
    expect(refusal("())")).toBe("m.vmt:1:3: this parenthesis closes nothing");
    expect(refusal("(|a")).toContain("m.vmt:1:2: this name is not closed");
    expect(refusal('("a')).toBe("m.vmt:1:2: this string is not closed");
  });

  test("takes added properties, which can add nothing else", () => {
    const add = (text: string) =>
      readVmt({ name: "m", text: vmt({ state: "x" }), properties: [text] });
    expect(add(" (not\n x)").properties[0].name).toBe("(not x)");
    expect(() => add("(! false :init true)")).toThrow("cannot have an annotation");
    expect(() => add("(ltl.G x)")).toThrow("cannot have a temporal operator");
    expect(() => add("x x")).toThrow("must be one term");
    expect(() => add("x+")).toThrow("cannot mention x+");
    expect(() => add("1")).toThrow("a condition is not Boolean");
  });
});

test("every VMT file of the corpus over numbers and Booleans is read", (context) => {
  needs(context, "corpus");
  const all = readdirSync(corpus, { recursive: true, encoding: "utf8" });
  const files = all.filter((file) => /^(fmcad08|vmt)\W.*\.vmt$/.test(file));
  expect(files.length).toBeGreaterThan(0);
  for (const file of files) {
    expect(read(readFileSync(join(corpus, file), "utf8")).properties, file).toHaveLength(1);
  }
});
