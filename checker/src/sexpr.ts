import { LIMITS, reserve } from "./limits.ts";
import { positionAt, Refusal } from "./refusal.ts";

/** `text` is a symbol without its bars, a string without its quotes, or a keyword or number. */
export interface Sexpr {
  readonly kind: "list" | "symbol" | "keyword" | "number" | "string";
  readonly text: string;
  readonly items: readonly Sexpr[];
  readonly offset: number;
  /** Whether a symbol stood between bars. */
  readonly quoted?: boolean;
}

/** A comment, a quoted name, a string, a word, or one other character. */
const TOKEN = /;[^\n]*|\|[^|\\]*\||"[^"]*"|[^\s()|";]+|\S/g;

const items: readonly Sexpr[] = [];

function atom(token: string, offset: number): Sexpr {
  if (token[0] === "|") {
    return { kind: "symbol", text: token.slice(1, -1), items, offset, quoted: true };
  }
  if (token[0] === '"') return { kind: "string", text: token.slice(1, -1), items, offset };
  if (token[0] === ":") return { kind: "keyword", text: token, items, offset };
  return { kind: /^\d/.test(token) ? "number" : "symbol", text: token, items, offset };
}

/** Reads SMT-LIB's s-expressions. A doubled quote just splits a string: no string has a meaning. */
export function parseSexprs(text: string, file: string): Sexpr[] {
  const refusal = (message: string, offset: number): Refusal =>
    new Refusal(message, positionAt(file, text, offset));
  const open: { siblings: Sexpr[]; offset: number }[] = [];
  let siblings: Sexpr[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    reserve(80);
    if (token === "(") {
      open.push({ siblings, offset: index });
      if (open.length > LIMITS.brackets) throw refusal("the nesting is over the limit", index);
      siblings = [];
    } else if (token === ")") {
      const outer = open.pop();
      if (!outer) throw refusal("this parenthesis closes nothing", index);
      outer.siblings.push({ kind: "list", text: "", items: siblings, offset: outer.offset });
      siblings = outer.siblings;
    } else if (token === "|") throw refusal("this name is not closed, or holds a \\", index);
    else if (token === '"') throw refusal("this string is not closed", index);
    else if (token[0] !== ";") siblings.push(atom(token, index));
  }
  if (open.length > 0) throw refusal("this parenthesis is not closed", open[0].offset);
  return siblings;
}
