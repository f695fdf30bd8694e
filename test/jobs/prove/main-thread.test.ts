import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, proveJson, verdictsOf } from "../../support/command.ts";
import { EASY_AND_HARD } from "./models.ts";

/** A short text whose last node inlines to 2^depth counters. */
function doubling(depth: number): string {
  const nodes = Array.from(
    { length: depth },
    (_, i) => `node n${i + 1}(x : int) returns (y : int); let y = n${i}(n${i}(x)); tel`,
  );
  return `node n0(x : int) returns (y : int); let y = if x > 7 then x else 0 -> pre x + 1; tel
${nodes.join("\n")}
node top(x : int) returns (y : int); var ok : bool;
let y = n${depth}(x); ok = x <> 3; --%PROPERTY ok;
tel`;
}

test("a short model that is too large for the main thread is proved on a worker", async () => {
  const { code, report } = await proveJson(folderWith({ "m.lus": doubling(13) }), "m.lus");
  expect([code, verdictsOf(report)]).toEqual([1, { ok: "falsified" }]);
});

test("the worker that takes over a long search keeps the verdicts so far", async () => {
  const cwd = folderWith({ "m.lus": EASY_AND_HARD });
  const { code, report } = await proveJson(cwd, "m.lus", "--timeout", "6", "--jobs", "1");
  expect([code, verdictsOf(report)]).toEqual([3, { easy: "valid", hard: "unknown?" }]);
  expect(report.properties[1].reason).toBe("timeout");
  expect(readdirSync(cwd).sort()).toEqual(["m.kcert", "m.lus"]);
});
