import { describe, expect, test } from "vitest";
import { definitionalForm } from "../../checker/src/claims/front-end/observer.ts";
import { readConjuncts } from "../../checker/src/methods/lemmas.ts";
import { printChc } from "../../src/system/print-chc.ts";
import { printConjuncts } from "../../src/system/print-conjuncts.ts";
import { printScript } from "../../src/system/print-script.ts";
import { printVmt } from "../../src/system/print-vmt.ts";
import { slice } from "../../src/system/slice.ts";
import {
  and,
  apply,
  equal,
  integer,
  numeral,
  rational,
  substitution,
  symbol,
  TRUE,
} from "../../src/trusted/terms.ts";
import { needs } from "../support/outside.ts";
import { atMost, int, is, outside, plus, systemOf, vmt } from "./samples.ts";

const [x, y, step] = ["x", "y", "step"].map(int);
const THRICE = "unsat\nunsat\nunsat\n";
const ids = (terms) => terms.map((term) => term?.id);

const counter = (assume = [atMost(0, step)]) =>
  systemOf({
    inputs: [step],
    registers: [{ variable: x, first: integer(0), next: plus(x, step) }],
    streams: [
      ["step", step],
      ["sum", plus(x, step)],
      ["same", plus(x, step)],
      ["one", integer(1)],
    ],
    assume,
    prove: [atMost(0, x)],
  });

function awkward() {
  const names = `abs abs~1 exp select str.len as _ let true assert push .x @x -1 0 é i j T Inv state
    x.next %1 fails_0 __proto__ a|b a\\b x[2] f bvadd const is`.split(/\s+/);
  const inputs = [...names, "two words"].map(int);
  const real = symbol("r", "Real");
  const calls = ["f", "sin", "mod"].map((name) => symbol(name, "Int", [inputs[0]]));
  const sum = apply("+", [...inputs, ...calls]);
  const third = numeral(rational(-1n, 3n), "Real");
  return systemOf({
    inputs,
    registers: [
      { variable: x, first: integer(-2), next: apply("-", [sum, sum]) },
      { variable: real, first: third, next: apply("*", [third, real]) },
      { variable: symbol("b", "Bool"), next: TRUE },
    ],
    streams: [
      ["div", sum],
      ["x", calls[0]],
    ],
    prove: [atMost(x, 0), equal(sum, sum)],
  });
}

function doubling(depth: number, sharing: boolean) {
  let term = x;
  for (let i = 0; i < depth; i++) term = plus(term, sharing ? term : 1);
  return systemOf({
    registers: [{ variable: x, first: integer(0), next: term }],
    prove: [atMost(0, term)],
  });
}

describe("printVmt", () => {
  test.each([
    ["a counter", counter()],
    ["no assumption", counter([])],
    ["no register", systemOf({ inputs: [x], assume: [is(x, 1), is(x, 2)], prove: [TRUE] })],
    ["awkward names", awkward()],
    ["a deep term", doubling(30_000, false)],
    ["a term that doubles", doubling(500, true)],
  ])("reads back to the same terms: %s", (_, system) => {
    const { text, renamed } = printVmt(system);
    const back = definitionalForm(vmt(text));
    const parts = ({ inputs, registers, assumptions, properties }) => [
      ...inputs,
      ...registers.flatMap(({ variable, first, next }) => [variable, first, next]),
      and(assumptions.map(({ term }) => term)),
      ...properties.map(({ term }) => term),
    ];
    const rename = substitution(new Map(renamed));
    expect(ids(parts(back))).toEqual(ids(parts(system).map((term) => term && rename(term))));
  });

  test("defines streams by name, and keeps the names of functions where it can", () => {
    expect(printVmt(counter()).text).toContain("(define-fun sum () Int (+ x step))");
    const changed = [...printVmt(awkward()).renamed.keys()].filter(({ args }) => args.length > 0);
    expect(changed.map(({ name }) => name)).toEqual(["mod"]);
  });

  test("leaves a bare relation as it is", () => {
    const bare = vmt(printVmt(counter()).text);
    const back = vmt(printVmt(bare).text);
    const parts = (s) => ids([s.init, s.trans, s.properties[0].term, ...s.successors, ...s.inputs]);
    expect(parts(back)).toEqual(parts(bare));
  });
});

describe("printConjuncts", () => {
  test("uses the system's names", () => {
    const text = printConjuncts(counter(), [atMost(0, x), atMost(1, plus(x, step))]);
    expect(text).toBe("(assert %property0)\n(assert (<= 1 sum))\n");
  });

  test("reads back to the same terms", () => {
    for (const original of [awkward(), doubling(30_000, false), doubling(500, true)]) {
      const system = definitionalForm(vmt(printVmt(original).text));
      const conjuncts = system.registers.map(({ variable, next }) => equal(variable, next));
      const text = printConjuncts(system, conjuncts);
      expect(ids(readConjuncts(system, text, "invariant"))).toEqual(ids(conjuncts));
    }
  });
});

describe.each(["z3", "cvc5"])("%s", (solver) => {
  const run = (system, k, conjuncts, goal = conjuncts[0]) =>
    outside(solver, printScript(system, { k, conjuncts }, goal, 'é "a"\\\n.lus'));
  // Without its declared status a script that fails gives plain answers.
  const answers = (system, k, conjuncts, goal = conjuncts[0]) =>
    outside(solver, printScript(system, { k, conjuncts }, goal, "m").replace(/.*:status.*/, ""));

  test("accepts the VMT", (context) => {
    needs(context, solver);
    expect(outside(solver, `${printVmt(awkward()).text}(check-sat)`)).not.toMatch(/error/i);
  });

  test("prints unsat three times and nothing else", (context) => {
    needs(context, solver);
    const bare = vmt(printVmt(counter()).text);
    expect(run(counter(), 1, [atMost(0, x)])).toBe(THRICE);
    expect(run(bare, 3, [atMost(0, x)], bare.properties[0].term)).toBe(THRICE);
    expect(run(awkward(), 2, [atMost(x, 0)])).toBe(THRICE);
    expect(run(doubling(12, true), 1, [is(x, 0)])).toBe(THRICE);
  });

  test("takes many conditional terms, and gives each its meaning", (context) => {
    needs(context, solver);
    const inputs = Array.from({ length: 40 }, (_, i) => symbol(`b${i}`, "Bool"));
    const gains = inputs.map((input) => apply("ite", [input, integer(1), integer(0)]));
    const registers = [{ variable: x, first: integer(0), next: apply("+", [x, ...gains]) }];
    const system = systemOf({ inputs, registers });
    const fits = (gain) => atMost(0, plus(x, gain));
    expect(run(system, 1, [atMost(0, x), fits(gains[0])])).toBe(THRICE);
    expect(answers(system, 1, [atMost(x, 0)], is(gains[1], 0))).toBe("unsat\nsat\nsat\n");
    expect(printScript(system, { k: 1, conjuncts: [TRUE] }, TRUE, "m")).not.toContain("(ite");
  });

  test("finds each obligation that fails", (context) => {
    needs(context, solver);
    expect(answers(counter(), 1, [atMost(1, x)])).toBe("sat\nunsat\nunsat\n");
    expect(answers(counter([]), 1, [atMost(0, x)])).toBe("unsat\nsat\nunsat\n");
    expect(answers(counter(), 1, [atMost(0, x)], is(x, 0))).toBe("unsat\nunsat\nsat\n");
  });

  test("covers runs shorter than k in the base case", (context) => {
    needs(context, solver);
    const registers = [{ variable: x, first: integer(0), next: plus(x, 1) }];
    const stuck = systemOf({ registers, assume: [atMost(x, 1)] });
    expect(answers(stuck, 5, [is(x, 0)])).toMatch(/^sat/);
  });
});

test("a script is linear in the system and in k", () => {
  const size = (n) => printScript(doubling(n, true), { k: n, conjuncts: [TRUE] }, TRUE, "m").length;
  expect(size(2000)).toBeLessThan(12 * size(200));
});

describe("printChc", () => {
  test("Spacer gives the verdict", (context) => {
    needs(context, "z3");
    const spacer = (system) => outside("z3", printChc(system));
    expect(spacer(counter())).toBe("sat\n");
    expect(spacer(counter([]))).toBe("unsat\n");
    expect(spacer(vmt(printVmt(counter()).text))).toBe("sat\n");
    expect(spacer(systemOf({ prove: [TRUE] }))).toBe("sat\n");
    const first = { ...counter([]), init: is(step, 1), properties: [] };
    const next = plus(x, 1);
    const registers = [{ variable: x, first: integer(0), next }];
    const prove = (term) => ({
      ...first,
      registers,
      properties: systemOf({ prove: [term] }).properties,
    });
    expect(spacer(prove(apply("=>", [atMost(x, 0), is(step, 1)])))).toBe("sat\n");
    expect(spacer(prove(is(step, 1)))).toBe("unsat\n");
  });

  test("refuses an uninterpreted function", () => {
    expect(() => printChc(awkward())).toThrow(/cannot express the function f/);
  });
});

test("slice keeps the cone of the properties and assumptions", () => {
  const [z, other, limit] = ["z", "other", "limit"].map(int);
  const system = systemOf({
    inputs: [step, other, limit],
    registers: [
      { variable: x, next: y },
      { variable: y, next: step },
      { variable: z, next: other },
    ],
    streams: [
      ["kept", plus(y, 1)],
      ["lost", plus(y, z)],
    ],
    assume: [is(limit, 0)],
    prove: [is(x, 0)],
  });
  const { inputs, registers, streams } = slice(system);
  expect(inputs).toEqual([step, limit]);
  expect(registers).toEqual(system.registers.slice(0, 2));
  expect(streams.map(({ name }) => name)).toEqual(["kept"]);
  const bare = vmt(printVmt(system).text);
  expect(slice(bare)).toBe(bare);
});
