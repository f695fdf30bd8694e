// The trusted code stays small and apart. Both are measured on the real import graph.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const ROOT = "checker/src";
const FILES = readdirSync(ROOT, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"));

function parse(file: string): ts.SourceFile {
  return ts.createSourceFile(file, readFileSync(`${ROOT}/${file}`, "utf8"), ts.ScriptTarget.Latest);
}

/** Lines that are neither blank nor only a comment. */
function size(files: Iterable<string>): number {
  const lines = [...files].flatMap((file) => parse(file).text.split("\n"));
  return lines.filter((line) => !/^\s*(\/\/.*|\/\*.*|\*( .*|\/)?)?$/.test(line)).length;
}

interface Import {
  readonly target: string;
  readonly kind: "static" | "type" | "dynamic";
}

function importsOf(file: string): Import[] {
  const found: Import[] = [];
  const add = (node: ts.Node, kind: Import["kind"]): void => {
    if (!ts.isStringLiteral(node)) throw new Error(`${file} imports a computed name`);
    const local = node.text.startsWith(".");
    found.push({ target: local ? posix.join(posix.dirname(file), node.text) : node.text, kind });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) {
      add(node.moduleSpecifier, node.importClause?.isTypeOnly ? "type" : "static");
    } else if (ts.isExportDeclaration(node) && node.moduleSpecifier) {
      add(node.moduleSpecifier, node.isTypeOnly ? "type" : "static");
    } else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      add(node.arguments[0], "dynamic");
    }
    ts.forEachChild(node, visit);
  };
  visit(parse(file));
  return found;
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
const CORE = closure(["kcert-check.ts", "system.ts"]);

function readers(...names: string[]): string[] {
  const loaded = closure(names.flatMap((name) => under(`readers/${name}`)));
  return [...loaded].filter((file) => !CORE.has(file));
}

test.for<[string, number, Iterable<string>]>([
  ["the kernel", 700, under("kernel")],
  ["all that checking a VMT certificate loads", 1800, CORE],
  ["the Lustre reader", 1200, readers("lustre")],
  ["the VHDL and LLFSM readers", 900, readers("vhdl", "llfsm")],
  ["the TPTP reader", 300, readers("tptp")],
])("the size of %s is at most %i lines", ([, budget, files]) => {
  expect(size(files)).toBeLessThanOrEqual(budget);
});

test("no reader escapes its budget under another name", () => {
  const known = /^readers\/(lustre|vhdl|llfsm|tptp|jkind)\//;
  expect(under("readers").filter((file) => !known.test(file))).toEqual([]);
});

test("a VMT check loads the whole kernel, and no reader of another language", () => {
  expect([...CORE]).toEqual(expect.arrayContaining([...under("kernel"), "vmt.ts", "trace.ts"]));
  expect(under("readers").filter((file) => CORE.has(file))).toEqual([]);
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
  const open = /^(readers\/.*|node:path|(formulas|system|refusal|limits|sexpr|smtlib)\.ts)$/;
  expect(strays(under("readers"), open)).toEqual([]);
});
