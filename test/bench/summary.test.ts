import { expect, test } from "vitest";
import { cactus } from "../../bench/cactus.ts";
import { sample } from "../../bench/models.ts";
import { summary } from "../../bench/summary.ts";

const [a, b, c] = ["a", "b", "c"].map((name) => ({ name, path: name, expected: "valid" }));
const row = (model, contestant, answer, seconds) => ({
  model,
  contestant,
  answer,
  seconds,
  megabytes: 50,
});
const rows = [
  row(a, "kcert", "valid", 1),
  row(b, "kcert", "valid", 4),
  row(c, "kcert", "uncertified", 2),
  row(a, "no-certificate", "valid", 1),
  row(b, "no-certificate", "valid", 3),
  row(c, "no-certificate", "valid", 0.1),
  row(a, "spacer", "falsified", 0.1),
  row(b, "spacer", "timeout", 10.2),
];

test("a miss counts as the limit, and ratios are over paired files", () => {
  const text = summary({ rows, limit: 10 });
  expect(text).toContain("| kcert | 3 | 2 | 0 | 15.0 | 3.420 |");
  expect(text).toContain("| kcert : Spacer, total time | 5.0 s : 10.1 s |");
  expect(text).toContain("| kcert / Spacer by geometric mean | 2.00 |");
  expect(text).toContain("where both runs settle | 25% |");
});

test("wrong and uncertified verdicts are named, and what did not run has no figure", () => {
  const text = summary({ rows, limit: 10 });
  expect(text).toContain("| a | spacer | falsified | valid |");
  expect(text).toContain("| c | kcert | uncertified | valid |");
  expect(text).toContain("| median check, in the process | – |");
});

test("the plot has a point for each settled file", () => {
  const curves = [...cactus(rows, 10).matchAll(/points="([^"]*)"/g)];
  expect(curves.map(([, points]) => points.split(" ").length)).toEqual([2, 3, 1]);
});

test("a sample is spread evenly, and never repeats a file", () => {
  expect(sample([0, 1, 2, 3, 4, 5], 2)).toEqual([1, 4]);
  expect(sample([0, 1, 2], Number.POSITIVE_INFINITY)).toEqual([0, 1, 2]);
});
