// The text of an expression, for a name.
import { spend } from "../../limits.ts";
import type { Expression } from "./syntax.ts";
import { Cursor, type Token } from "./tokens.ts";

const OPENERS = ["(", "[", "{", "case"];
const CLOSERS = [")", "]", "}", "esac"];

export interface Span {
  readonly text: string;
  readonly line: number;
}

function depthChange({ text }: Token): number {
  return Number(OPENERS.includes(text)) - Number(CLOSERS.includes(text));
}

/** The tree has no token for a bracket, so its span is widened until the brackets match. */
export function spansIn(file: string, source: string): (root: Expression) => Span {
  const cursor = new Cursor(file, source);
  const tokens: Token[] = [];
  while (cursor.peek().kind !== "end") tokens.push(cursor.take());
  const places = new Map(tokens.map(({ line, column }, i) => [`${line}:${column}`, i]));
  return (root) => {
    let [first, last] = [tokens.length - 1, 0];
    const nodes = [root];
    for (const { at, args } of nodes) {
      spend(4);
      const place = places.get(`${at.line}:${at.column}`) as number;
      [first, last] = [Math.min(first, place), Math.max(last, place)];
      for (const arg of args) nodes.push(arg);
    }
    let [depth, least] = [0, 0];
    for (const token of tokens.slice(first, last + 1)) {
      depth += depthChange(token);
      least = Math.min(least, depth);
    }
    for (let open = least; open < 0; ) open += depthChange(tokens[--first]);
    for (let open = depth - least; open > 0; ) open += depthChange(tokens[++last]);
    cursor.index = last + 1;
    return { text: cursor.textFrom(first), line: tokens[first].line };
  };
}
