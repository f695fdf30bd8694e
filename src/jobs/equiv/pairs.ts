// The pairs that a user gives: with --pair, or one a line in a --map file.
import type { Pair } from "../../trusted/files.ts";
import { Refusal } from "../../trusted/terms.ts";

export function flipped(pairs: readonly Pair[]): Pair[] {
  return pairs.map(([a, b]) => [b, a]);
}

/** `NAME=NAME`; or two names with space between them, where neither holds any. */
export function parsePair(text: string): Pair | undefined {
  const names = (text.includes("=") ? text.split("=") : text.trim().split(/\s+/)).map((name) =>
    name.trim().replace(/^\|(.+)\|$/s, "$1"),
  );
  return names.length === 2 && !names.includes("") ? [names[0], names[1]] : undefined;
}

/** Blank lines are skipped, and so are those that start with `#` or `--`. */
export function parseMap(text: string, file: string): Pair[] {
  return text.split("\n").flatMap((line, i) => {
    if (/^\s*(#|--|$)/.test(line)) return [];
    const pair = parsePair(line);
    if (pair) return [pair];
    throw new Refusal("a pair is expected, as NAME=NAME", { file, line: i + 1, column: 1 });
  });
}
