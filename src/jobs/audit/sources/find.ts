// The paths that an audit works on.
import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";

/** Each once, in an order that is the same on every machine. */
export function distinct(paths: readonly string[]): string[] {
  const key = (path: string): string => path.replaceAll("\\", "/").normalize();
  const sorted = paths.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const first = new Map(sorted.toReversed().map((path) => [real(path), path]));
  const kept = new Set(first.values());
  return sorted.filter((path) => kept.delete(path));
}
