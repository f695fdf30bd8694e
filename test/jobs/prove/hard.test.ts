// Verdicts that need products of variables, or a failure too deep for a plain trace.
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, kcertCheck, proveJson, verdictsOf } from "../../support/command.ts";
import { corpus, needs } from "../../support/outside.ts";

async function certified(model) {
  const folder = folderWith();
  const { report } = await proveJson(folder, model, "--out", "out.kcert", "--timeout", "60");
  const checked = await kcertCheck(folder, "out.kcert", "--source", model, "--json");
  return { report, checked: JSON.parse(checked.stdout) };
}

const hard = (name) => join(corpus, "../cases/hard", name);

test.for([
  ["interest.lus", { solvent: "valid" }],
  ["loan.lus", { together: "valid", positive: "valid" }],
])("certifies %s with the theory of products", async ([name, verdicts], context) => {
  needs(context, "corpus");
  const { report, checked } = await certified(hard(name));
  expect(verdictsOf(report)).toEqual(verdicts);
  expect(checked.accepted).toBe(true);
  expect(checked.layers).toContain("theory:products");
});

test.for([
  ["bank.lus", 20_000],
  ["wrap.lus", 2 ** 31 + 1],
])("certifies that %s fails after %d steps", async ([name, steps], context) => {
  needs(context, "corpus");
  const { report, checked } = await certified(hard(name));
  expect(Object.values(verdictsOf(report))).toEqual(["falsified"]);
  expect(Number(report.properties[0].steps)).toBe(steps);
  expect(checked.accepted).toBe(true);
});

test("certifies a contract about the signs of a product and a quotient", async (context) => {
  needs(context, "corpus");
  const { report, checked } = await certified(join(corpus, "peers/kind2/success/function.lus"));
  expect(new Set(Object.values(verdictsOf(report)))).toEqual(new Set(["valid"]));
  expect(checked.accepted).toBe(true);
});
