// Imports in src/ run one way. docs/architecture.md has the layers.
import { posix } from "node:path";
import { expect, test } from "vitest";
import { importsIn, sourcesUnder } from "./support/imports.ts";

type Edge = readonly [string, string];

/** From the top. Each imports only from itself and from those after it. */
const LAYERS = [
  "cli",
  "index.ts",
  "jobs",
  "certify",
  "search",
  "solvers",
  "languages",
  "system",
  "runtime",
  "results",
  "trusted",
];

/** Types and expressions, nodes and calls are defined by one another, so these files are too. */
const EXPANDER = /^languages\/lustre\/expand\//;

function edgesUnder(root: string): Edge[] {
  const files = sourcesUnder(root);
  return files.flatMap((file) =>
    importsIn(root, file)
      .filter(({ target }) => files.includes(target))
      .map(({ target }): Edge => [file, target]),
  );
}

const FILES = sourcesUnder("src");
const EDGES = edgesUnder("src");

function layerOf(file: string): number {
  return LAYERS.indexOf(file.split("/")[0]);
}

function upward(edges: readonly Edge[]): Edge[] {
  return edges.filter(([from, to]) => layerOf(to) < layerOf(from));
}

/** The edges that lie on a cycle. */
function cyclic(edges: readonly Edge[]): string[] {
  const targets = new Map<string, string[]>();
  for (const [from, to] of edges) targets.set(from, [...(targets.get(from) ?? []), to]);
  const reaches = (start: string, goal: string): boolean => {
    const seen = new Set([start]);
    for (const node of seen) for (const next of targets.get(node) ?? []) seen.add(next);
    return seen.has(goal);
  };
  const closing = edges.filter(([from, to]) => from !== to && reaches(to, from));
  return [...new Set(closing.map((edge) => edge.join(" → ")))];
}

/**
 * Cycles between folders cut off at each depth in turn. So a folder counts with all that is below
 * it, and its own files count apart from its subfolders too.
 */
function folderCycles(edges: readonly Edge[]): string[] {
  const deepest = Math.max(...edges.flat().map((file) => file.split("/").length));
  return Array.from({ length: deepest }, (_, depth) => {
    const folderOf = (file: string): string =>
      file.includes("/")
        ? posix
            .dirname(file)
            .split("/", depth + 1)
            .join("/")
        : file;
    return cyclic(edges.map(([from, to]) => [folderOf(from), folderOf(to)]));
  }).flat();
}

test("each file of src/ is in a layer, and imports from none above it", () => {
  expect(FILES.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(upward(EDGES)).toEqual([]);
});

test("no folders import each other, at any depth", () => {
  expect(folderCycles(EDGES)).toEqual([]);
});

test("no files import each other, but those of the Lustre expander", () => {
  expect(cyclic(EDGES.filter((edge) => !edge.every((file) => EXPANDER.test(file))))).toEqual([]);
});

test("the checker has no cycle either, but within a reader, whose grammar is recursive", () => {
  const edges = edgesUnder("checker/src").filter(
    (edge) => !edge.every((file) => file.startsWith("readers/")),
  );
  expect(folderCycles(edges)).toEqual([]);
  expect(cyclic(edges)).toEqual([]);
});

test.for<[string, Edge]>([
  ["a layer above", ["solvers/smt/smt.ts", "search/bmc/bmc.ts"]],
  ["a sibling that imports it", ["search/bmc/bmc.ts", "search/kind/kind.ts"]],
  ["the folder that holds it", ["search/ic3/ic3.ts", "search/settle.ts"]],
])("an import from %s would be found", ([, edge]) => {
  expect(folderCycles([...EDGES, edge])).not.toEqual([]);
});
