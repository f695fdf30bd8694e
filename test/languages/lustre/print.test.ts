import fc from "fast-check";
import { expect, test } from "vitest";
import { simplify } from "../../../src/languages/common/simplify.ts";
import { printLustre } from "../../../src/languages/lustre/print/print.ts";
import {
  apply,
  integer,
  not,
  or,
  rational,
  symbol,
  type Term,
} from "../../../src/trusted/terms.ts";
import { run } from "./run.ts";
import { translate } from "./support.ts";

const MODEL = `
type Light = enum { Red, Amber, Green, Off };
type Point = struct { x : int; tags : bool^2 };
function f(a : int) returns (c : int);
node count(tick : bool) returns (n : int); let n = 0 -> pre n + 1; tel
node top(x, y : int; r, s : real; a, b, c : bool; light : Light; p : Point) returns (total : int);
let total = x + y + 7 + count(a); tel`;

function printed(text: string): string {
  const { model } = translate(MODEL, { properties: [text] });
  const isNamed = (term) => model.streams.some((stream) => stream.term === term);
  return printLustre(simplify(model.properties[0].term, isNamed), model);
}

test.each([
  ["x + y + 7 + count(a) > 0", "x + y + count~1.n > -7"],
  ["total - pre total >= 1", "pre total < total"],
  ["not (x <= -1)", "x >= 0"],
  ["2 * x - 4 * y + 6 <= 0", "x <= 2 * y - 3"],
  ["not (0 - x <= 3)", "x < -3"],
  ["not (x = y)", "x <> y"],
  ["x - x + y * 3 = 6", "y = 2"],
  ["r * 4.0 < 1.0", "r < 0.25"],
  ["r * 3.0 < 1.0", "r < 1.0 / 3.0"],
  ["r / 2.0 + s <= 0.25", "2.0 * r + 4.0 * s <= 1.0"],
  ["(x + 1) mod 2 = 0", "(x + 1) mod 2 = 0"],
  ["real(x) < r", "real(x) < r"],
  ["not a or not b or c", "a and b => c"],
  ["not (a and b)", "a => not b"],
  ["not (x = 0) or y > 0", "x = 0 => y > 0"],
  ["(a or b) and c", "(a or b) and c"],
  ["(a => b) => c", "(a => b) => c"],
  ["(x < y) = a", "(x < y) = a"],
  ["true -> pre x > 0", "true -> pre x > 0"],
  ["pre (x * y) = (if a then 1 else 2)", "pre (x * y) = (if a then 1 else 2)"],
  ["light = Green or pre light <> Red", "pre light = Red => light = Green"],
  ["light = (if a then Red else Off)", "light = (if a then Red else Off)"],
  ["p.tags[1] => pre p.x > 0", "p.tags[1] => pre p.x > 0"],
  ["pre f(x + 1) > 0", "pre f(x + 1) > 0"],
  ["a and b and not (not a or not c)", "a and b and c"],
  ["x < 1 and a and x <= 0", "x <= 0 and a"],
  ["x <= 5 and x < 3 and x > 0 and x >= 2", "x < 3 and x >= 2"],
  ["x <= 5 or x < 3", "x <= 5"],
  ["a and (a or b)", "a"],
  ["a and (not a or b)", "a and b"],
  ["a or x > 0 or not a", "true"],
])("%s is printed as %s", (text, expected) => {
  expect(printed(text)).toBe(expected);
});

test("the first step is spoken of with ->", () => {
  const { model } = translate(MODEL);
  const [first, a] = [symbol("%init", "Bool"), symbol("a", "Bool")];
  expect(printLustre(or([first, a]), model)).toBe("true -> a");
  expect(printLustre(or([a, not(first)]), model)).toBe("a -> true");
  expect(printLustre(not(first), model)).toBe("false -> true");
});

test.each([
  ["pre x + pre y <= 2 or not pre a", "true -> pre (a => x + y <= 2)"],
  ["pre x + pre y <= x", "true -> pre x + pre y <= x"],
  ["pre (x + 1) = pre (x + 1)", "true"],
])("after the first step, %s is printed as %s", (text, expected) => {
  const { model } = translate(MODEL, { properties: [text] });
  expect(printLustre(or([symbol("%init", "Bool"), model.properties[0].term]), model)).toBe(
    expected,
  );
});

test("a bound on an enum is given by its values", () => {
  const { model } = translate(MODEL);
  const light = model.inputs.find(({ name }) => name === "light") as Term;
  const atMost = (bound: number) => apply("<=", [light, integer(bound)]);
  expect(printLustre(atMost(1), model)).toBe("light = Red or light = Amber");
  expect(printLustre(atMost(2), model)).toBe("light <> Off");
  expect(printLustre(not(atMost(2)), model)).toBe("light = Off");
});

test("a pre that leads back to its own stream is not unfolded for ever", () => {
  const { model } = translate(`
    node held(a : bool) returns (y : bool); let y = false -> pre (a and y); tel
    node top(a : bool) returns (); let check not held(a) or a; tel`);
  const register = model.registers.find(({ variable }) => variable.name.includes("%pre"));
  expect(printLustre(register?.variable as Term, model)).toBe("pre (a and held~0.y)");
});

test("a term that is vast as a text is cut short", () => {
  const { model } = translate(MODEL);
  let term = model.inputs[0];
  for (let i = 0; i < 5000; i++) term = apply("*", [term, term]);
  const text = printLustre(term, model);
  expect(text).toContain("…");
  expect(text.length).toBeLessThan(1_000_000);
});

test("what is printed reads back with the same meaning", () => {
  const joined = (operands: fc.Arbitrary<string>, ...operators: string[]) =>
    fc.tuple(operands, fc.constantFrom(...operators), operands).map((all) => `(${all.join(" ")})`);
  const { formula } = fc.letrec<{ formula: string; sum: string }>((tie) => ({
    sum: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("x", "y", "pre x", "total", "0", "2", "(-3)"),
      joined(tie("sum"), "+", "-", "*", "->"),
      tie("sum").map((one) => `(- ${one} mod 3)`),
    ),
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        "a",
        "b",
        "pre a",
        "pre b",
        "(x < 2)",
        "(x >= 1)",
        "(true -> false)",
        "(light = Red)",
      ),
      joined(tie("sum"), "<", "<=", "=", "<>", ">"),
      joined(tie("formula"), "and", "or", "=>", "xor", "->"),
      joined(tie("formula"), "and", "or"),
      tie("formula").map((one) => `(not ${one})`),
    ),
  }));
  const inputs = fc.array(fc.nat(3), { minLength: 23, maxLength: 23 });
  const property = fc.property(formula, inputs, (text, numbers) => {
    const { model } = translate(MODEL, { properties: [text, printed(text)] });
    const states = run(model, 4, ({ id, sort }, step) => {
      const number = numbers[(id + 5 * step) % numbers.length];
      return sort === "Bool" ? number < 2 : rational(BigInt(number));
    });
    const [before, after] = model.properties.map(({ term }) => states.map((state) => state(term)));
    expect(after).toEqual(before);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
