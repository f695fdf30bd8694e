import { spend } from "./limits.ts";
import { positionAt, Refusal } from "./refusal.ts";

/** `text` is a symbol without its bars, a string without its quotes, or a keyword or number. */
export interface Sexpr {
  readonly kind: "list" | "symbol" | "keyword" | "number" | "string";
  readonly text: string;
  readonly items: readonly Sexpr[];
  readonly offset: number;
}

const NO_ITEMS: readonly Sexpr[] = [];

function atom(token: string, offset: number): Sexpr {
  const items = NO_ITEMS;
  if (token[0] === "|") return { kind: "symbol", text: token.slice(1, -1), items, offset };
  if (token[0] === '"') return { kind: "string", text: token.slice(1, -1), items, offset };
  if (token[0] === ":") return { kind: "keyword", text: token, items, offset };
  return { kind: /^\d/.test(token) ? "number" : "symbol", text: token, items, offset };
}

/** Reads SMT-LIB's s-expressions. A doubled quote just splits a string: no string has a meaning. */
export function parseSexprs(text: string, file: string): Sexpr[] {
  const refuse = (message: string, offset: number): Refusal =>
    new Refusal(message, positionAt(file, text, offset));
  const open: { items: Sexpr[]; offset: number }[] = [];
  let items: Sexpr[] = [];
  const tokens = /;[^\n]*|\|[^|\\]*\||"[^"]*"|[^\s()|";]+|\S/g;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const token = match[0];
    spend(20);
    if (token === "(") {
      open.push({ items, offset: match.index });
      items = [];
    } else if (token === ")") {
      const outer = open.pop();
      if (!outer) throw refuse("this parenthesis closes nothing", match.index);
      outer.items.push({ kind: "list", text: "", items, offset: outer.offset });
      items = outer.items;
    } else if (token === "|" || token === '"') {
      throw refuse(
        `this ${token} is not closed${token === "|" ? ", or a \\ follows" : ""}`,
        match.index,
      );
    } else if (token[0] !== ";") items.push(atom(token, match.index));
  }
  if (open.length > 0) throw refuse("this parenthesis is not closed", open[0].offset);
  return items;
}
