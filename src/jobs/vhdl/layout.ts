// Lines of VHDL text.
import type { Assignment } from "./logic.ts";

const COLUMNS = 100;

export const LIBRARIES = [
  "library ieee;",
  "use ieee.std_logic_1164.all;",
  "use ieee.numeric_std.all;",
];

export function bitString(value: bigint, width: number): string {
  return `"${BigInt.asUintN(width, value).toString(2).padStart(width, "0")}"`;
}

export function indent(lines: readonly string[], depth = 1): string[] {
  return lines.map((line) => line && "  ".repeat(depth) + line);
}

/** The blocks that are not empty, with a blank line between them. */
export function paragraphs(...blocks: (readonly string[])[]): string[] {
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block) => ["", ...block])
    .slice(1);
}

/** `name : rest`, with the colons in one column. */
export function aligned(rows: readonly (readonly [string, string])[]): string[] {
  const width = rows.reduce((most, [name]) => Math.max(most, name.length), 0);
  return rows.map(([name, rest]) => `${name.padEnd(Math.min(width, 40))} : ${rest}`);
}

/** Breaks a long line of code, before a logical operator if it can. */
export function folded(line: string): string[] {
  const margin = " ".repeat(Math.min(line.search(/\S|$/) + 4, COLUMNS / 2));
  const lines: string[] = [];
  let rest = line;
  while (rest.length > COLUMNS) {
    const head = rest.slice(0, COLUMNS + 1);
    const logical = Math.max(...[" and ", " or ", " when "].map((op) => head.lastIndexOf(op)));
    const at = logical > COLUMNS / 2 ? logical : head.lastIndexOf(" ");
    if (at <= margin.length) break;
    lines.push(rest.slice(0, at));
    rest = margin + rest.slice(at + 1);
  }
  return [...lines, rest];
}

export function assignmentLines({ target, choices }: Assignment): string[] {
  const start = `${target} <= `;
  const line = `${start}${choices.join(" ")};`;
  if (choices.length <= 2 && line.length <= COLUMNS - 8) return [line];
  const margin = " ".repeat(Math.min(start.length, 24));
  return choices.map(
    (choice, i) => `${i ? margin : start}${choice}${i === choices.length - 1 ? ";" : ""}`,
  );
}

/**
 * Text that is safe inside a comment: one line of ASCII, which no tool takes for a directive as
 * long as it does not open the comment.
 */
export function commentText(text: string): string {
  return text
    .replace(/[^ -~]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`)
    .replace(/(translate|synthesis)[ _](off|on)|read_comments_as_hdl/gi, (words) =>
      words.replace(/[ _]/g, "-"),
    );
}
