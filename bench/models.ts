import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, parse, resolve } from "node:path";

export interface Model {
  readonly name: string;
  readonly path: string;
  /** The same problem as Horn clauses: NAME.smt2 in a folder chc/, here or one level up. */
  readonly horn?: string;
  /** From an expected.tsv, here or one level up, with the columns `path` and `expected`. */
  readonly expected?: string;
}

function expectations(folder: string): [string, string][] {
  const file = join(folder, "expected.tsv");
  if (!existsSync(file)) return [];
  const [head, ...rows] = readFileSync(file, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  const [path, expected] = [head.indexOf("path"), head.indexOf("expected")];
  return rows.map((row) => [resolve(folder, row[path]), row[expected]]);
}

export function modelsIn(folder: string): Model[] {
  const places = [folder, join(folder, "..")];
  const expected = new Map(places.flatMap(expectations));
  return readdirSync(folder)
    .filter((name) => /\.(lus|vmt)$/i.test(name))
    .sort()
    .map((name) => {
      const path = resolve(folder, name);
      const horns = places.map((place) => join(place, "chc", `${parse(name).name}.smt2`));
      return { name, path, horn: horns.find(existsSync), expected: expected.get(path) };
    });
}

/** `count` of them at even distances, so that each family of names has its share. */
export function sample<T>(items: readonly T[], count: number): T[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / length)]);
}
