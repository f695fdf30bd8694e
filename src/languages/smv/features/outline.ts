// An SMV text as modules, sections and statements, which is all that composing features looks at.
import { Cursor, SECTIONS, type Token } from "../../../trusted/smv-tokens.ts";

export type Span = readonly Token[];

export interface Section {
  readonly head: Token;
  readonly body: Span;
}

export interface ModuleOutline {
  readonly name: Token;
  /** From the name to the end of the parameters. */
  readonly header: Span;
  readonly sections: readonly Section[];
  readonly last: Token;
}

const OPENERS = new Set(["(", "[", "{", "case"]);
const CLOSERS = new Set([")", "]", "}", "esac"]);

export function tokensOf(file: string, text: string): Token[] {
  const cursor = new Cursor(file, text);
  const tokens: Token[] = [];
  while (cursor.peek().kind !== "end") tokens.push(cursor.take());
  return tokens;
}

/** Each part begins with a token that `begins`, but the first, which may be empty. */
export function splitBefore(tokens: Span, begins: (token: Token, at: number) => boolean): Span[] {
  const parts: Token[][] = [[]];
  for (const [at, token] of tokens.entries()) {
    if (begins(token, at)) parts.push([]);
    parts[parts.length - 1].push(token);
  }
  return parts;
}

/** At each `separator` that no bracket and no `case` encloses. Empty parts are dropped. */
export function splitAt(tokens: Span, separator: string): Span[] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(OPENERS.has(token.text)) - Number(CLOSERS.has(token.text));
    if (depth === 0 && token.text === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts.filter(({ length }) => length > 0);
}

export function sectionsOf(tokens: Span): { lead: Span; sections: Section[] } {
  const [lead, ...rest] = splitBefore(tokens, ({ text }) => SECTIONS.has(text));
  return { lead, sections: rest.map(([head, ...body]) => ({ head, body })) };
}

export function modulesOf(tokens: Span): ModuleOutline[] {
  const spans = splitBefore(tokens, ({ text }) => text === "MODULE").slice(1);
  return spans.flatMap((span) => {
    const { lead: header, sections } = sectionsOf(span.slice(1));
    return header.length > 0
      ? { name: header[0], header, sections, last: span[span.length - 1] }
      : [];
  });
}

/** The two sides of each statement of some kinds of section, as `sign` divides them. */
export function statementsOf(
  sections: readonly Section[],
  heads: readonly string[],
  sign: string,
): (readonly [left: Span, right: Span])[] {
  return sections
    .filter(({ head }) => heads.includes(head.text))
    .flatMap(({ body }) => splitAt(body, ";"))
    .flatMap((statement) => {
      const at = statement.findIndex(({ text }) => text === sign);
      return at > 0 && at < statement.length - 1
        ? [[statement.slice(0, at), statement.slice(at + 1)] as const]
        : [];
    });
}

/** On one line, and without comments. */
export function textOf(span: Span): string {
  return span.map(({ text, spaced }, i) => (spaced && i > 0 ? ` ${text}` : text)).join("");
}

/** The same for two spans just if they differ in spaces alone. */
export function keyOf(span: Span): string {
  return span.map(({ text }) => text).join("");
}
