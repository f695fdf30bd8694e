import { expect, test } from "vitest";
import { operate } from "../../../checker/src/methods/replay.ts";
import { formatValue, parseValue } from "../../../checker/src/methods/values.ts";
import { given, t } from "../kernel/notation.ts";

const VALUES = { X: "[1: 5, else: 0]", X2: "[2: 0, 1: 5, else: 0]", X3: "[1: 5, else: 2]" };

function evaluate(term) {
  if (term.op === "symbol") return parseValue(VALUES[term.name], term);
  return operate(term, term.args.map(evaluate));
}

test.for([
  ["(select X 1)", "5"],
  ["(select X 1000000)", "0"],
  ["(store X 1 0)", "[else: 0]"],
  ["(store (store (store X 10 7) -3 8) 9 6)", "[-3: 8, 1: 5, 9: 6, 10: 7, else: 0]"],
  ["(store (const true) 2 false)", "[2: false, else: true]"],
  ["(select (store (const true) 2 false) 2)", "false"],
  ["(store (const 1/2) 2 1/3)", "[2: 1/3, else: 1/2]"],
  ["(store (const 1/2) 2 3/2)", "[2: 3/2, else: 1/2]"],
  ["(= X X2)", "true"],
  ["(= X X3)", "false"],
  ["(= X (const 0))", "false"],
  ["(= X (store (const 0) 1 5))", "true"],
  ["(= (store X 3 4) (store X 4 4))", "false"],
])("%s is %s", ([term, value]) => {
  expect(formatValue(evaluate(t(term)))).toBe(value);
});

test.for([
  ["X", "5"],
  ["X", "[]"],
  ["X", "[1: 5]"],
  ["X", "(else: 0]"],
  ["X", "[else: 00"],
  ["X", "[else]"],
  ["X", "[else: 0: 1]"],
  ["X", "[else: 0, 1: 5]"],
  ["X", "[else: 0, else: 1]"],
  ["X", "[1/2: 5, else: 0]"],
  ["X", "[true: 5, else: 0]"],
  ["X", "[1: 1/2, else: 0]"],
  ["X", "[else: true]"],
  ["P", "[else: 0]"],
  ["x", "true"],
  ["x", "1/2"],
  ["p", "1"],
])("%s cannot be %s", ([name, text]) => {
  expect(() => parseValue(text, t(name))).toThrow(`${text} is not a value of ${name}, which is`);
});

test("a value must be given, with each index once", () => {
  expect(() => parseValue(undefined, t("X"))).toThrow("a value of X is missing");
  expect(() => parseValue(undefined, t("(div x 0)"))).toThrow("a value of div is missing");
  expect(() => parseValue("[1: 5, 2/2: 6, else: 0]", t("X"))).toThrow("the index 1 twice");
});

test("the work on an array is paid for by its size", () => {
  const entries = Array.from({ length: 1000 }, (_, i) => `${i}: 1, `).join("");
  const [a, b] = [0, 1].map(() => parseValue(`[${entries}else: 0]`, t("X")));
  const [one, long] = [t("1").value, t(`${10n ** 1000n}`).value];
  const work = (term, args) => () => given({ work: 900 }, () => operate(t(term), args));
  work("(select X x)", [a, one])();
  work("(= X X)", [a, a])();
  expect(work("(select X x)", [a, long])).toThrow("more work");
  expect(work("(store X x x)", [a, one, one])).toThrow("more work");
  expect(work("(= X X)", [a, b])).toThrow("more work");
});
