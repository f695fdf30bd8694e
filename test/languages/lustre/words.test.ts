import { expect, test } from "vitest";
import { completeTrace } from "../../../src/system/trace/complete.ts";
import { replay } from "../../../src/trusted/terms.ts";
import { bothOutlines, readReference, refusalOf, sourceOf, translate } from "./support.ts";

const SIGNATURE = "a, b : uint8; s : sint<8>; n : int; p : bool";
const checking = (formula) => `node top(${SIGNATURE}) returns (); let check ${formula}; tel`;
const INPUTS = { a: "200", b: "100", s: "-7", n: "-300", p: "true" };

function expectAgreement(text, options?) {
  const [main, reference] = bothOutlines(sourceOf(text, options));
  expect(main).toEqual(reference);
}

test.for([
  ["a + b", 44],
  ["b - a", 156],
  ["a * b", 32],
  ["-a", 56],
  ["a + b - a + (uint8 1)", 101],
  ["uint@<8> 256", 0],
  ["sint@<16> 32768", -32768],
  ["sint@<17> -5012", -5012],
  ["int8 n", -44],
  ["uint8 n", 212],
  ["uint8 n + 1", 213],
  ["uint16(a) ", 200],
  ["uint16 a + b", 44],
  ["(uint16 a) + (uint16 b)", 300],
  ["uint@<4> a", 8],
  ["int64 s", -7],
  ["s div (int8 2)", -3],
  ["s mod (int8 2)", -1],
  ["s div (int8 0)", 1],
  ["a div (uint8 0)", 255],
  ["a mod (uint8 0)", 200],
  ["a && b", 64],
  ["a || b", 236],
  ["!a", 55],
  ["!(a) && b", 36],
  ["a + b && (uint8 15)", 204],
  ["a || b && (uint8 15)", 204],
  ["-a && b", 192],
  ["a lsh (uint8 1)", 144],
  ["a rsh (uint8 12)", 0],
  ["s rsh (uint8 1)", -4],
  ["s rsh b", -1],
  ["a ++ b", 51300],
  ["a[7:4] ++ b[2:2]", 25],
  ["if s < (int8 0) and a > b then a else b", 200],
])("int (%s) is %i", ([expression, value]) => {
  const text = checking(`int (${expression}) = ${value}`);
  expectAgreement(text);
  const { model } = translate(text);
  const inputs = new Map(Object.entries(INPUTS).map(([name, given]) => [name, [given]]));
  const run = completeTrace(model, { steps: 1, inputs, first: new Map(), functions: new Map() });
  expect(replay(model, run, model.properties[0].term)).toBe(true);
});

test.for([
  ["a + 1 = a", "an int becomes a machine integer by a cast"],
  ["a < s", "differ in type: uint<8> and sint<8>"],
  ["a / b = a", "/ takes int or real"],
  ["(uint8 s) = a", "takes an int or an unsigned word"],
  ["(uint8 1.0) = a", "not real"],
  ["a lsh s = a", "amount of this shift must be uint<8>"],
  ["a lsh (uint16 1) = a", "amount of this shift must be uint<8>"],
  ["p && p", "the Boolean operators are and, or"],
  ["!p", "! takes a machine integer"],
  ["s ++ a = a", "takes an unsigned word"],
  ["s[1:0] = s[1:0]", "takes an unsigned word"],
  ["a[8:0] = a[8:0]", "the bits of uint<8> are [7:0]"],
  ["(uint@<0> 1) = a", "from 1 to 1024"],
  ["(uint@<0x8> 1) = a", "expected"],
  ["[1, 2][a] = 1", "must be int"],
  ["real(a) = 1.0", "must be int"],
])("%s is refused", ([formula, message]) => {
  expect(refusalOf(checking(formula))).toContain(message);
  expect(() => readReference(sourceOf(checking(formula)))).toThrow();
});

test("both front ends give words the same registers, ranges and arbitrary values", () => {
  const text = `type R = { low : uint<3>; high : int16 };
    const c : int32; const one = int32 1; const next = c + one;
    function f(x : uint<3>) returns (y : int16); function g() returns (y : uint8);
    node sum(x : int32) returns (y : int32); let y = x -> pre y + x + next; tel
    node top(r : R; t : uint8^2; i : int; on : bool) returns (o : int32; q : R);
    let o = condact(on, sum(int32 r.high), c); q = r{high := f(pre r.low)};
      check t[i] <= g() + g(); tel`;
  expectAgreement(text, { properties: ["o > pre (o + one)"] });
  const { inputs, registers, assumptions } = translate(text).model;
  const words = [...inputs, ...registers.map(({ variable }) => variable)].filter(
    ({ name, sort }) => sort === "Int" && name !== "i" && !name.startsWith("%index"),
  );
  expect(assumptions.every(({ typing }) => typing)).toBe(true);
  expect(assumptions.map(({ name }) => name).sort()).toEqual(
    words.map(({ name }) => `the type of ${name}`).sort(),
  );
});

test("a text that reads without words keeps their names for itself", () => {
  const text = `type uint8 = subrange [0, 255] of int;
    node int16(x : int) returns (y : int); let y = x; tel
    node top(!x, lsh : uint8; uint : int) returns (); let check int16(!x) + lsh > uint - 1; tel`;
  expectAgreement(text);
  expect(readReference(sourceOf(text)).layers).toEqual([]);
  expect(refusalOf(text.replace("uint - 1", "missing"))).toContain("missing");
});

test("words may come from an included file alone", () => {
  const files = { "t.lus": "type byte = uint8;" };
  const text = 'include "t.lus" node top(a : byte) returns (); let check !a <> a; tel';
  expectAgreement(text, { files });
  expect(readReference(sourceOf(text, { files })).layers).toEqual(["words"]);
});
