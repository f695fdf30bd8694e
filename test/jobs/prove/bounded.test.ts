import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { pumpsModel } from "../../../bench/families/pumps.ts";
import {
  expectSchema,
  fixture,
  folderWith,
  kcert,
  kcertCheck,
  proveJson,
} from "../../support/command.ts";

function brief({ properties }): string[] {
  return properties.map((p) => `${p.verdict} ${p.safeSteps ?? p.steps ?? ""}`.trim());
}

const COUNTER = `MODULE main VAR n : 0..9; ASSIGN init(n) := 0; next(n) := n + 1;`;

test("one pump is safe for 7 steps and fails at the 8th, in the reports of all three commands", async () => {
  const cwd = folderWith();
  const model = fixture("inspect/pumps.smv");
  expect(readFileSync(model, "utf8")).toBe(pumpsModel({ pumps: 1 }));
  const { code, report } = await proveJson(cwd, model, "--bound", "7");
  expect([code, brief(report), report.properties[0].certified]).toEqual([3, ["unknown 7"], false]);
  const checked = JSON.parse((await kcertCheck(cwd, "pumps.kcert", "--json")).stdout);
  expectSchema("check-report", checked);
  expect(brief(checked)).toEqual(["unknown 7"]);
  expect((await kcertCheck(cwd, "pumps.kcert", "--expect", "valid")).code).toBe(1);
  expect((await kcert(cwd, "audit", ".", "--junit", "a.xml")).code).toBe(0);
  expect(readFileSync(`${cwd}/a.xml`, "utf8")).toContain("only for runs of at most 7 steps");
  const longer = await proveJson(cwd, model, "--bound", "8");
  expect([longer.code, brief(longer.report)]).toEqual([1, ["falsified 8"]]);
});

test("three pumps are safe because their runs end, and the report says so", async () => {
  const cwd = folderWith({ "m.smv": pumpsModel({ pumps: 3 }) });
  const { report } = await proveJson(cwd, "m.smv", "--bound", "10");
  expect([brief(report), report.runs]).toEqual([["unknown 10"], { atMost: 3 }]);
});

test("a bound too large to unroll is shown by a lemma, of Lustre too", async () => {
  const cwd = folderWith({
    "m.lus": `node main(up : bool) returns (n : int); let
      n = 0 -> if up then pre n + 1 else pre n; check n < 2000000; check reachable n = 3; tel`,
  });
  const { report } = await proveJson(cwd, "m.lus", "--bound", "1000000");
  expect(brief(report)).toEqual(["unknown 1000000", "valid 4"]);
});

test("a bound needs the premise only as far, and covers G p and AG p alone", async () => {
  const cwd = folderWith({
    "m.smv": `${COUNTER} LTLSPEC G n < 8 CTLSPEC AG n < 8 LTLSPEC F n = 2`,
  });
  const { report } = await proveJson(cwd, "m.smv", "--bound", "5");
  expect(brief(report)).toEqual(["unknown 5", "unknown 5", "unknown", "unknown 5"]);
  expect(report.properties[2].reason).toContain("--bound covers only");
});

test("nothing has safeSteps unless the checker has accepted it", async () => {
  const cwd = folderWith({ "m.smv": `${COUNTER} INVARSPEC n < 8` });
  const { report } = await proveJson(cwd, "m.smv", "--bound", "5", "--no-certificate");
  expect(brief(report)).toEqual(["unknown", "unknown"]);
  expect((await kcert(cwd, "prove", "m.smv", "--bound", "0")).code).toBe(2);
});
