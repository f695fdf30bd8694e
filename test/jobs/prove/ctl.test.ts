import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { modelOfText } from "../../../src/languages/load.ts";
import { expectSchema, fixture, folderWith, kcert } from "../../support/command.ts";
import { proveHere } from "../../support/prove-here.ts";

async function verdicts(file: string, text: string, options = {}, engines?: string[]) {
  const results = await proveHere(modelOfText(file, text, options), { engines });
  return results.map(({ verdict, certified }) => (certified ? verdict : "open"));
}

const AGENTS = readFileSync(fixture("agents.smv"), "utf8");

test("an agent can starve the other, and a lasso shows how", async () => {
  const { code, stdout } = await kcert(
    folderWith(),
    "prove",
    fixture("agents.smv"),
    "--json",
    "--engine",
    "bdd",
  );
  const report = JSON.parse(stdout);
  expectSchema("report", report);
  expect(code).toBe(1);
  expect(report.properties).toMatchObject([
    { verdict: "falsified", certified: true, cause: { step: 0, holds: false, forever: false } },
    {
      verdict: "falsified",
      certified: true,
      loop: expect.any(Number),
      cause: { formula: "first = enjoying", forever: true },
    },
    { verdict: "valid", certified: true },
  ]);
});

test("it cannot if no agent stays for ever", async () => {
  const fair = AGENTS.replace("\nFAIRNESS running", "$& FAIRNESS own != enjoying");
  expect(await verdicts("m.smv", fair)).toEqual(["falsified", "valid", "valid"]);
});

const COUNTER = (limit: string) => `node main (up, reset : bool) returns (n : int);
  let n = 0 -> if reset then 0 else if up and ${limit} then pre n + 1 else pre n; tel`;

test("--ctl works on Lustre, whose inputs are a part of the state", async () => {
  const ctl = [
    "AG EF n = 0",
    "EF n = 5",
    "EF n = 6",
    "AF n = 1",
    "EX reset",
    "reset",
    "EBF 0..4 n = 5",
    "EBF 0..5 n = 5",
  ];
  const [yes, no] = ["valid", "falsified"];
  expect(await verdicts("m.lus", COUNTER("pre n < 5"), { ctl })).toEqual([
    yes,
    yes,
    no,
    no,
    yes,
    no,
    no,
    yes,
  ]);
});

test("a universal formula gets an answer in a model that is not finite", async () => {
  const ctl = ["AG n >= 0", "AG (n = 3 -> AX n <= 4)", "AG n < 7", "AG (n = 1 -> AF n = 0)"];
  expect(await verdicts("m.lus", COUNTER("true"), { ctl })).toEqual([
    "valid",
    "valid",
    "falsified",
    "falsified",
  ]);
});
