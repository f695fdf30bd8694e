// A library may hold what kcert cannot read. This finds the declarations that may be left out, by
// their tokens alone.

import { isName } from "./spelling.ts";
import type { Name } from "./syntax.ts";
import type { Tokens } from "./tokens.ts";

export interface Extent {
  readonly kind: "node" | "function" | "contract" | "type" | "const" | "datatype";
  /** Tokens. An entry after `type` or `const` starts at its first name. */
  readonly start: number;
  readonly end: number;
}

const FOREIGN = new Set(
  "datatype match history automaton rec with when current in map set floor # ? @".split(" "),
);
const OPENERS = new Set(["(", "[", "{"]);
const CLOSERS = new Set([")", "]", "}"]);

function beginsDeclaration(texts: readonly string[], i: number): boolean {
  const [word, next = ""] = [texts[i], texts[i + 1]];
  if (word === "include") return next.startsWith('"');
  if (word === "contract" || word === "datatype" || word === "param") return isName(next);
  return word === "node" || word === "function" || word === "type" || word === "";
}

function isModifier(texts: readonly string[], i: number): boolean {
  return /^(opaque|transparent) (node|function)$/.test(`${texts[i]} ${texts[i + 1]}`);
}

/** The token after the first that is `last` outside all brackets, unless a declaration begins first. */
function after(texts: readonly string[], from: number, last: string): number | undefined {
  let depth = 0;
  for (let i = from; !beginsDeclaration(texts, i); i++) {
    if (OPENERS.has(texts[i])) depth++;
    if (CLOSERS.has(texts[i])) depth--;
    if (depth === 0 && texts[i] === last) return i + 1;
  }
  return undefined;
}

function afterBody(texts: readonly string[], from: number): number | undefined {
  let depth = 0;
  for (let i = from; !beginsDeclaration(texts, i); i++) {
    if (texts[i] === "let") depth++;
    if (texts[i] === "tel" && --depth === 0)
      return [";", "."].includes(texts[i + 1]) ? i + 2 : i + 1;
  }
  return undefined;
}

function afterSignature(texts: readonly string[], from: number): number | undefined {
  const outputs = after(texts, from, "returns");
  const closed = outputs && after(texts, outputs, ")");
  if (!closed) return undefined;
  const end = texts[closed] === ";" ? closed + 1 : closed;
  if (texts[end] === "con") return after(texts, end, "noc");
  if (!texts[end].endsWith("*@contract")) return end;
  return after(texts, end, texts[end].startsWith("(") ? "*)" : "*/");
}

function* extents(texts: readonly string[]): Generator<Extent> {
  for (let i = 0; texts[i] !== ""; ) {
    const kind = texts[i++];
    if (kind === "type" || kind === "const") {
      while (isName(texts[i]) && !isModifier(texts, i)) {
        const end = after(texts, i, ";");
        if (!end) break;
        yield { kind, start: i, end };
        i = end;
      }
    } else if (kind === "(") i = after(texts, i - 1, ")") ?? i;
    else if (beginsDeclaration(texts, i - 1) && kind !== "include" && kind !== "param") {
      const isImported = texts[i] === "imported" && texts[i + 1] !== "(";
      const find = isImported ? afterSignature : afterBody;
      const end = kind === "datatype" ? after(texts, i, ";") : find(texts, i);
      if (!end) continue;
      yield { kind: kind as Extent["kind"], start: isModifier(texts, i - 2) ? i - 2 : i - 1, end };
      i = end;
    }
  }
}

/** The declarations that hold a token of some construct that kcert does not read. */
export function suspects({ texts }: Tokens): Extent[] {
  const opensTypeArguments = (i: number): boolean =>
    texts[i] === "<" && [">", ";", ",", "<", "^"].includes(texts[i + 2]);
  return [...extents(texts)].filter(({ start, end }) =>
    texts.slice(start, end).some((text, i) => FOREIGN.has(text) || opensTypeArguments(start + i)),
  );
}

/** What it declares in its own name space, and the values or constructors that it brings. */
export function declaredBy({ texts, places }: Tokens, { kind, start, end }: Extent) {
  const nameAt = (i: number): Name => ({ text: texts[i], at: places[i] });
  let first = start;
  if (kind !== "type" && kind !== "const") {
    first = texts.indexOf(kind, start) + 1;
    while (["imported", "rec"].includes(texts[first]) && /^\w/.test(texts[first + 1])) first++;
  }
  const names = [nameAt(first)];
  for (let i = first; texts[i + 1] === ","; i += 2) names.push(nameAt(i + 2));
  const isEnum = texts.slice(start, end).includes("enum");
  const leaders = kind === "datatype" ? ["=", "|"] : isEnum ? ["{", ","] : [];
  const members = texts.slice(first + 1, end).filter((_, i) => leaders.includes(texts[first + i]));
  return { names, members };
}
