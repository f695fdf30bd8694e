// Format 1 is frozen: these certificates must be accepted for ever, with these verdicts. A failure
// here means that the checker changed. The examples are never made again.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/trusted/checker.ts";
import { FORMAT } from "../../src/trusted/files.ts";
import { EXAMPLES, examples } from "../campaigns/certificates.ts";
import { expectSchema, folderWith, kcertCheck } from "../support/command.ts";

const reports = JSON.parse(readFileSync(join(EXAMPLES, "reports.json"), "utf8"));
const manifests = examples().map((files) => JSON.parse(files.get("manifest.json") as string));

test("every example has its report pinned", () => {
  const folders = readdirSync(EXAMPLES).filter((name) => name.endsWith(".kcert"));
  expect(Object.keys(reports).sort()).toEqual(folders.sort());
});

test.each(Object.keys(reports))("%s is accepted", async (name) => {
  expect(await check(join(EXAMPLES, name))).toMatchObject({ ...reports[name], accepted: true });
});

test("the examples have every kind of claim and every language", () => {
  for (const manifest of manifests) expectSchema("manifest", manifest);
  const claims = manifests.flatMap(({ claims }) => Object.keys(claims));
  const languages = manifests.flatMap(({ models }) => models.map(({ language }) => language));
  expect(new Set(claims)).toEqual(
    new Set(["invariant", "traces", "frontEnd", "equivalence", "refutation"]),
  );
  expect(new Set(languages)).toEqual(new Set(["lustre", "vmt", "vhdl", "llfsm", "jkind", "tptp"]));
});

test("the examples take every rule and every axiom", () => {
  const proofs = examples().flatMap((files) =>
    [...files].filter(([path]) => path.endsWith(".tesc")),
  );
  const steps = proofs.flatMap(([, text]) => text.match(/^(T \w+|\w)/gm));
  const axioms = ["def", "refl", "symm", "trans", "cong", "fresh", "choice", "arith"];
  expect(new Set(steps)).toEqual(new Set([..."tABCDNSXR", ...axioms.map((kind) => `T ${kind}`)]));
});

test("a later format is refused as such, whatever else it holds", async () => {
  const folder = folderWith();
  cpSync(join(EXAMPLES, "vmt.kcert"), folder, { recursive: true });
  const file = join(folder, "manifest.json");
  const manifest = { ...JSON.parse(readFileSync(file, "utf8")), format: FORMAT + 1, novelty: [] };
  writeFileSync(file, JSON.stringify(manifest));
  const { code, stdout } = await kcertCheck(folder, ".");
  expect(code).toBe(1);
  expect(stdout).toContain(`format ${FORMAT + 1} is later than ${FORMAT}: upgrade kcert-check`);
});
