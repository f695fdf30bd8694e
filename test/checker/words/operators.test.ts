import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { rational, symbol } from "../../../checker/src/formulas.ts";
import { subterms } from "../../../checker/src/kernel/traverse.ts";
import { operate } from "../../../checker/src/methods/replay.ts";
import * as W from "../../../checker/src/words/index.ts";
import { WORD_OPERATORS } from "../../../checker/src/words/smtlib-operators.ts";
import { Random } from "../../campaigns/campaign.ts";
import { needs } from "../../support/outside.ts";
import { forZ3, randomBits } from "../../support/words.ts";

const VARIABLES = [symbol("x", "Int"), symbol("y", "Int")];

function evaluate(root, values) {
  const known = new Map(values.map((value, i) => [VARIABLES[i], rational(value)]));
  for (const term of subterms([root])) {
    const args = term.args.map((arg) => known.get(arg));
    if (!known.has(term)) known.set(term, operate(term, args));
  }
  const value = known.get(root);
  return typeof value === "boolean" ? value : value.n;
}

function indicesOf(name, width) {
  const some = [...new Set([0, 1, 2, width >> 1, width - 1, width, width + 1])].map(BigInt);
  if (name === "repeat") return [[1n], [2n], [3n]];
  if (name !== "extract") return WORD_OPERATORS.get(name).indices ? some.map((i) => [i]) : [[]];
  const places = some.filter((i) => i < width);
  return places.flatMap((high) => places.filter((low) => low <= high).map((low) => [high, low]));
}

/** The result as z3 prints it, with the operands in `fixed` given as constants. */
function ours(name, indices, type, values, fixed) {
  const constants = values.map((value) => W.constant(value, type));
  const words = constants.map((word, i) =>
    fixed.includes(i) ? word : W.wordOf(VARIABLES[i], type),
  );
  const result = WORD_OPERATORS.get(name).make(words, indices);
  const value = evaluate(
    result.term ?? result,
    constants.map(({ term }) => term.value.n),
  );
  if (!result.type) return value < 0n ? `(- ${-value})` : `${value}`;
  const { low, high } = W.rangeOf(result.type);
  if (value < low || value > high) return `${value} is out of range`;
  return `(_ bv${BigInt.asUintN(result.type.width, value)} ${result.type.width})`;
}

function compareAll(width, pairsFor) {
  const cases = [...WORD_OPERATORS].flatMap(([name, { arity }]) =>
    indicesOf(name, width).flatMap((indices) =>
      pairsFor(arity === 1 ? 1 : 2).map((values) => ({ name, indices, values })),
    ),
  );
  const texts = cases.map(({ name, indices, values }) =>
    forZ3(
      name,
      indices,
      values.map((value) => `(_ bv${value} ${width})`),
      width,
    ),
  );
  const input = `(set-option :pp.bv_literals false)${texts.map((t) => `(simplify ${t})`).join("\n")}`;
  const answers = execFileSync("z3", ["-in"], { input, maxBuffer: 2 ** 28 })
    .toString()
    .split("\n");
  const wrong = [];
  for (const [i, { name, indices, values }] of cases.entries()) {
    for (const signed of [false, true]) {
      for (const fixed of [[], [i % 2], [0, 1]]) {
        const found = ours(name, indices, { width, signed }, values, fixed);
        if (found !== answers[i]) wrong.push(`${texts[i]} is ${answers[i]}, not ${found}`);
      }
    }
  }
  expect(cases.length).toBeGreaterThan(WORD_OPERATORS.size);
  expect(wrong.slice(0, 5)).toEqual([]);
}

test.for([1, 2, 3, 4])("each operator agrees with z3 on all words of %i bits", (width, context) => {
  needs(context, "z3");
  const all = Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
  compareAll(width, (arity) => all.flatMap((a) => (arity === 1 ? [[a]] : all.map((b) => [a, b]))));
});

test.for([32, 64])("each operator agrees with z3 on random words of %i bits", (width, context) => {
  needs(context, "z3");
  const random = new Random(width);
  const operands = (arity) => Array.from({ length: arity }, () => randomBits(random, width));
  compareAll(width, (arity) =>
    Array.from({ length: 24 / (3 - arity) ** 2 }, () => operands(arity)),
  );
});

test("a long sum wraps once", () => {
  const type = W.wordType(32, true);
  const [x, y] = VARIABLES.map((variable) => W.wordOf(variable, type));
  const total = W.subtract(W.add(W.add(x, y), x), W.constant(1n, type));
  const conditions = subterms([total.term]).filter(({ op }) => op === "<=");
  expect(new Set(conditions.map(({ args }) => args[0]))).toEqual(new Set([total.residue.term]));
});

test("words of two types, a width of 0 and bits that are not there are refused", () => {
  const one = (width, signed) => W.constant(1n, W.wordType(width, signed));
  expect(() => W.add(one(8, true), one(8, false))).toThrow("a signed and an unsigned");
  expect(() => W.compare("<", one(8, true), one(9, true))).toThrow("of 8 and of 9 bits");
  expect(() => W.wordType(0, false)).toThrow("from 1 to 1024");
  expect(() => W.concat(one(1024, false), one(1, false))).toThrow("from 1 to 1024");
  expect(() => W.extract(one(8, false), 8, 0)).toThrow("no such bits");
  expect(() => W.extract(one(8, false), 2, 3)).toThrow("no such bits");
});
