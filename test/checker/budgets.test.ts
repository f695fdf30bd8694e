// The trusted code stays small and apart. Both are measured on the real import graph.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { importsIn, sourcesUnder } from "../support/imports.ts";

const ROOT = "checker/src";
const FILES = sourcesUnder(ROOT);
const importsOf = (file: string) => importsIn(ROOT, file);

/** Lines that are neither blank nor only a comment. */
function size(files: Iterable<string>): number {
  const lines = [...files].flatMap((file) => readFileSync(`${ROOT}/${file}`, "utf8").split("\n"));
  return lines.filter((line) => !/^\s*(\/\/.*|\/\*.*|\*( .*|\/)?)?$/.test(line)).length;
}

/** What loading `entries` loads. */
function closure(entries: readonly string[]): Set<string> {
  const files = new Set(entries);
  for (const file of files) {
    for (const { target, kind } of importsOf(file)) {
      if (kind === "static" && FILES.includes(target)) files.add(target);
    }
  }
  return files;
}

const under = (folder: string): string[] => FILES.filter((file) => file.startsWith(`${folder}/`));

/** system.ts is types that are never loaded, but nothing can be read without it. */
const CORE = closure([
  "kcert-check.ts",
  "system.ts",
  "claims/invariant/invariant.ts",
  "command/text.ts",
]);

test.for<[string, number, Iterable<string>]>([
  ["the kernel", 700, under("kernel")],
  ["all that checking a VMT invariant loads", 2000, CORE],
])("the size of %s is at most %i lines", ([, budget, files]) => {
  expect(size(files)).toBeLessThanOrEqual(budget);
});

test("a VMT check loads the whole kernel, and no reader of another language", () => {
  expect([...CORE]).toEqual(expect.arrayContaining([...under("kernel"), "vmt-core.ts"]));
  expect(under("readers").filter((file) => CORE.has(file))).toEqual([]);
});

test("no kind of claim is loaded but by the table, and none imports another", () => {
  const kindOf = (file: string) => /^claims\/(?!common\/)([^/]+)\//.exec(file)?.[1];
  const crossing = FILES.flatMap((file) =>
    importsOf(file)
      .filter(({ target }) => kindOf(target) && kindOf(target) !== kindOf(file))
      .map(({ kind }) => `${file}, ${kind}`),
  );
  expect(new Set(crossing)).toEqual(new Set(["claims/table.ts, dynamic"]));
});

function strays(files: readonly string[], allowed: RegExp): string[] {
  const all = files.flatMap((file) => importsOf(file).map(({ target }) => [file, target]));
  return all.filter(([, target]) => !allowed.test(target)).map((pair) => pair.join(" → "));
}

test("the checker imports only itself and Node", () => {
  const targets = FILES.flatMap(importsOf).map(({ target }) => target);
  const node = /^node:(buffer|crypto|fs|path|util)$/;
  expect(targets.filter((target) => !FILES.includes(target) && !node.test(target))).toEqual([]);
  expect(JSON.parse(readFileSync("checker/package.json", "utf8")).dependencies).toBeUndefined();
});

test("the kernel does no I/O, and a reader cannot reach the kernel or a file", () => {
  expect(strays(under("kernel"), /^(kernel\/.*|limits\.ts|refusal\.ts)$/)).toEqual([]);
  const open =
    /^((readers|words)\/.*|node:path|(formulas|system|problem|temporal|refusal|limits|sexpr|smtlib(-\w+)?)\.ts)$/;
  expect(strays(under("readers"), open)).toEqual([]);
});
