import { expect, test } from "vitest";
import { check } from "../../../checker/src/check.ts";
import { inBits, splitsOf } from "../../../checker/src/claims/bits/system.ts";
import { readWithWords } from "../../../checker/src/words/vmt.ts";
import { completeTrace } from "../../../src/system/trace/complete.ts";
import {
  and,
  apply,
  DEFINITIONAL,
  equal,
  integer,
  ite,
  or,
  replay,
  symbol,
} from "../../../src/trusted/terms.ts";
import { induction, MODEL, outcome, vmt, write } from "../certificates.ts";

const [x, y, n] = ["x", "y", "n"].map((name) => symbol(name, "Int"));
const atMost = (a, b) =>
  apply(
    "<=",
    [a, b].map((t) => (typeof t === "number" ? integer(t) : t)),
  );
const between = (low, v, high) => and([atMost(low, v), atMost(v, high)]);

function system(assumed, property, rest = {}) {
  const assumptions = assumed.map((term, i) => ({ name: `${i}`, term }));
  const properties = [{ name: "p", kind: "invariant", term: property }];
  return {
    ...DEFINITIONAL,
    inputs: [x, y, n],
    registers: [],
    streams: [],
    assumptions,
    properties,
    ...rest,
  };
}

/** The property at the first step, in the system and in its bits. */
function bothValues(words, values) {
  const inputs = new Map(Object.entries(values).map(([name, value]) => [name, [`${value}`]]));
  for (const [{ name }, { bits }] of splitsOf(words)) {
    for (const [i, bit] of bits.entries())
      inputs.set(bit.name, [`${((values[name] >> i) & 1) === 1}`]);
  }
  const trace = { steps: 1, inputs, first: new Map(), functions: new Map() };
  return [words, inBits(words)].map((one) =>
    replay(one, completeTrace(one, trace), one.properties[0].term),
  );
}

test.for([
  ["a sum of three", apply("+", [x, y, x])],
  ["a product", apply("*", [x, y])],
  ["a product by a negative number", apply("*", [integer(-3), x])],
  ["a quotient", apply("div", [x, ite(apply("<", [y, integer(1)]), integer(1), y)])],
  ["a remainder", apply("mod", [x, ite(apply("<", [y, integer(2)]), integer(3), y)])],
  ["a quotient by a divisor that can be 0 or less", apply("div", [x, y])],
  [
    "a quotient by what only looks positive",
    apply("div", [x, ite(apply("<", [x, integer(1)]), integer(1), y)]),
  ],
  ["a remainder by a power of two", apply("mod", [apply("-", [x, y]), integer(4)])],
  ["a choice with an unbounded integer", ite(atMost(x, y), apply("-", [x]), n)],
])("%s has the same value in bits", ([, term]) => {
  const words = system([between(-5, x, 6), between(-2, y, 3)], equal(term, n));
  const agreed = [];
  for (let a = -5; a <= 6; a++) {
    for (let b = -2; b <= 3; b++) {
      const shown = { ...words, streams: [{ name: "t", term, role: "local" }] };
      const inputs = new Map([
        ["x", [`${a}`]],
        ["y", [`${b}`]],
      ]);
      let value = 0;
      completeTrace(shown, { steps: 1, inputs, first: new Map(), functions: new Map() }, (at) => {
        value = Number(at(term).n);
      });
      agreed.push(
        ...bothValues(words, { x: a, y: b, n: term.args.includes(n) && a > b ? 0 : value }),
      );
    }
  }
  expect(new Set(agreed)).toEqual(new Set([true]));
});

test.for([
  ["one bound", atMost(0, x)],
  ["bounds of which one may fail", or([atMost(0, x), atMost(x, 3)])],
  ["bounds on two variables", and([atMost(0, x), atMost(y, 3)])],
  ["bounds by a variable", between(0, x, y)],
  ["bounds on a sum", between(0, apply("+", [x, y]), 3)],
])("%s gives no variable bits", ([, assumed]) => {
  expect(splitsOf(system([assumed], equal(x, y))).size).toBe(0);
});

test("a bit cannot take the name of another variable", () => {
  const inputs = [x, symbol("x%bit0", "Bool")];
  expect(() => inBits(system([between(0, x, 1)], equal(x, x), { inputs }))).toThrow("occurs twice");
});

function claiming(step, lemmas, changes = {}) {
  const outline = {
    state: "x:Two",
    init: "(= x #b00)",
    trans: `(= x+ (bvadd x ${step}))`,
    properties: ["(distinct x #b11)"],
  };
  const source = `(define-sort Two () (_ BitVec 2))${vmt(outline)}`;
  const bits = inBits(readWithWords({ name: "m.vmt", text: source, properties: [] }));
  const { claim, texts } = induction(bits, bits.properties[0].term, lemmas);
  const claims = { bits: [{ properties: ["0"], ...claim }] };
  return write(
    { models: [MODEL], claims, texts: { [MODEL.file]: source, ...texts } },
    { format: 2, ...changes },
  );
}

test("an invariant on bits is accepted where it holds, and names the layers that it rests on", async () => {
  const report = await check(claiming("#b10", ["(not x%bit0)"]));
  expect(report).toMatchObject({
    accepted: true,
    assumptions: [],
    properties: [{ verdict: "valid" }],
  });
  expect(report.layers).toEqual(expect.arrayContaining(["words", "claim:bits"]));
});

test("it must be inductive, imply the property, speak of bits alone, and be of format 2", async () => {
  expect(await outcome(claiming("#b01", ["(not x%bit0)"]))).toContain("step.tesc");
  expect(await outcome(claiming("#b10", ["true"]))).toContain("implication.tesc");
  expect(() => claiming("#b10", ["(= x 0)"])).toThrow("x is not declared");
  expect(await outcome(claiming("#b10", ["(not x%bit0)"], { format: 1 }))).toContain(
    "unknown in format 1",
  );
});
