// The campaign itself builds the release, which takes too long here.
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../../checker/src/index.ts";
import { folderWith, root } from "../../support/command.ts";
import { jobsIn } from "./jobs.ts";
import { departure } from "./released.ts";

test("each file goes to the commands that take it", () => {
  const paths = [
    "lustre/a.lus",
    "vmt/a.vmt",
    "vmt/b.vmt",
    "chc/a.smt2",
    "M.machine/model.json",
    "c.p",
  ];
  const folder = folderWith(Object.fromEntries(paths.map((path) => [`set/${path}`, ""])));
  expect(
    jobsIn([join(folder, "set")])
      .map(({ name }) => name)
      .sort(),
  ).toEqual([
    "equiv set/lustre/a.lus set/vmt/a.vmt",
    "prove set/M.machine/model.json",
    "prove set/M.machine/model.json --property=true",
    "prove set/lustre/a.lus",
    "prove set/vmt/a.vmt",
    "prove set/vmt/b.vmt",
    "tptp set/c.p",
    "vhdl set/M.machine/model.json",
    "vhdl set/lustre/a.lus",
  ]);
});

test("a rejection and a changed verdict are faults, and a new field is none", async () => {
  const before = await check(join(root, "certificates/examples/1/equivalence-jkind.kcert"));
  if (!before.accepted) throw new Error(before.reason);
  const properties = before.properties.map((p) => ({ ...p, verdict: "unknown" as const }));
  expect(departure(before, { ...before, shown: "more" })).toBeUndefined();
  expect(departure(before, { ...before, properties })).toContain("the conclusion was");
  expect(departure(before, await check(folderWith()))).toMatch(/^rejected: /);
});
