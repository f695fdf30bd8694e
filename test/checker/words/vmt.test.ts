import { expect, test } from "vitest";
import { readWithWords } from "../../../checker/src/words/vmt.ts";
import { describeRefusal, replay } from "../../../src/trusted/terms.ts";
import { vmt } from "../certificates.ts";

const BYTES = "(define-sort Byte () (_ BitVec 8)) (declare-fun f (Byte) Byte)";

function read(outline) {
  const text = BYTES + vmt({ state: "x:Byte", inputs: "i:Byte n:Int", ...outline });
  return readWithWords({ name: "m.vmt", text, properties: [], include: () => "" });
}

function refusalOf(outline) {
  try {
    return read(outline) && "accepted";
  } catch (error) {
    return describeRefusal(error);
  }
}

function run(system, x, next, functions = {}) {
  const inputs = new Map(Object.entries({ i: ["0", "0"], n: ["0", "0"], "x+": [next, "0"] }));
  const trace = {
    steps: 2,
    first: new Map([["x", x]]),
    inputs,
    functions: new Map(Object.entries(functions)),
  };
  return replay(system, trace, system.properties[0].term);
}

test("a width is signed where most of its comparisons are", () => {
  const typeWith = (...properties) =>
    read({ properties }).streams.find(({ name }) => name === "x").word;
  expect(typeWith("(= x i)")).toEqual({ width: 8, signed: false });
  expect(typeWith("(bvslt x i)")).toEqual({ width: 8, signed: true });
  expect(typeWith("(bvslt x i)", "(bvuge x i)").signed).toBe(false);
  expect(typeWith("(bvslt (concat x i) (concat i x))").signed).toBe(false);
});

test("no run takes a word out of its range, now or at the next step", () => {
  const system = read({ properties: ["(= x #xff)"] });
  expect(run(system, "255", "255")).toBe(true);
  expect(() => run(system, "256", "0")).toThrow("the type of x is false");
  expect(() => run(system, "0", "-1")).toThrow("the transition relation is false");
});

test("the result of a declared function is a word, whatever a trace says", () => {
  const system = read({ properties: ["(bvule (f x) #xff)"] });
  expect(run(system, "1", "1", { "f(1)": "256" })).toBe(true);
});

test("a text may give the theory's names meanings of its own", () => {
  const more = "(define-fun bvadd ((a Int)) Int a) (define-fun concat () Bool true)";
  const text = vmt({ inputs: "n:Int", more, properties: ["(and concat (= (bvadd n) n))"] });
  expect(readWithWords({ name: "m.vmt", text, properties: [] }).layers).toBeUndefined();
});

test.for([
  ["(= x #x001)", "= does not apply to ((_ BitVec 8), (_ BitVec 12))"],
  ["(= x 1)", "= does not apply"],
  ["(< x i)", "< does not apply"],
  ["(= (+ x i) x)", "+ does not apply"],
  ["(= (select x 0) 0)", "select"],
  ["(bvult x #b1)", "words of 8 and of 1 bits"],
  ["(= (bvshl x #b1) x)", "words of 8 and of 1 bits"],
  ["(bvult x n)", "bvult takes bit-vectors, and this is Int"],
  ["(bvult x)", "the number of arguments"],
  ["(= (bvadd x) x)", "the number of arguments"],
  ["(= (extract x) x)", "extract takes 2 indices"],
  ["(= ((_ extract 8 1) x) x)", "no such bits"],
  ["(= ((_ repeat 0) x) x)", "from 1 to 1024"],
  ["(= ((_ zero_extend 99999999999) x) x)", "from 1 to 1024"],
  ["(= ((_ int2bv 8) x) x)", "int2bv width"],
  ["(= (_ bv1 0) x)", "from 1 to 1024"],
  ["(= (_ bv-1 8) x)", "bvVALUE"],
  ["(= |#x01| x)", "is not declared"],
  ["(= (f n) x)", "(_ BitVec 8) is expected"],
])("%s is refused where it stands", ([property, message]) => {
  const refusal = refusalOf({ properties: [property] });
  expect(refusal).toContain(message);
  expect(refusal).toMatch(/^m\.vmt:\d+:\d+: /);
});

test("a variable and its successor have one width, and no array holds words", () => {
  const more =
    "(declare-const y Byte) (declare-const z (_ BitVec 9)) (define-fun .y () Byte (! y :next z))";
  expect(refusalOf({ more })).toContain("of one sort");
  expect(refusalOf({ more: "(declare-const a (Array Int Byte))" })).toContain("only arrays");
});
