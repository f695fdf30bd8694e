import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gatherNotices } from "../../scripts/notices.mjs";
import { folderWith, root } from "../support/command.ts";

test("the build ships the licence of each package that it bundles", () => {
  const read = (path: string) => readFileSync(join(root, path), "utf8").trim();
  const notices = read("dist/THIRD-PARTY-NOTICES.txt");
  for (const name of ["commander", "picocolors", "peggy"]) {
    expect(notices).toContain(read(`node_modules/${name}/LICENSE`));
  }
  expect(notices).not.toContain("z3-solver");
});

test("a nested package has its own notice, and one with no licence fails the build", () => {
  const folder = folderWith({
    "node_modules/a/package.json": '{"name": "a", "version": "1"}',
    "node_modules/a/node_modules/@s/b/package.json": '{"name": "@s/b", "version": "2"}',
    "node_modules/a/node_modules/@s/b/LICENCE.md": "the terms",
    "node_modules/a/node_modules/@s/b/NOTICE": "the credit",
  });
  const inner = `${folder}/node_modules/a/node_modules/@s/b/lib/x.js`;
  expect(gatherNotices([inner, "src/own.ts"])).toMatch(/@s\/b 2\n=+\n\nthe terms\n\nthe credit\n$/);
  expect(() => gatherNotices([`${folder}/node_modules/a/x.js`])).toThrow("a is bundled");
});
