// SMV's tokens, as NuSMV's lexer finds them, and a cursor over them.
import { type Position, Refusal } from "../../refusal.ts";

export interface Token extends Position {
  /** A keyword is a `sign`, like an operator. */
  readonly kind: "name" | "sign" | "integer" | "real" | "word" | "illegal" | "end";
  readonly text: string;
  readonly line: number;
  readonly column: number;
  /** Whether a space or a comment stands before it. */
  readonly spaced: boolean;
}

export function words(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Each of these ends the section before it. */
export const SECTIONS = words(`
  MODULE VAR IVAR FROZENVAR FUN DEFINE MDEFINE CONSTANTS ASSIGN INIT TRANS INVAR ISA
  FAIRNESS JUSTICE COMPASSION SPEC CTLSPEC LTLSPEC INVARSPEC PSLSPEC COMPUTE`);

export const KEYWORDS = words(`
  ${[...SECTIONS].join(" ")} NAME IN CONSTRAINT ITYPE SIMPWFF NEXTWFF CTLWFF LTLWFF COMPWFF COMPID
  process array of boolean word Word signed unsigned bool word1 extend resize sizeof toint count
  uwconst swconst READ WRITE abs min max case esac mod next init self union in xor xnor TRUE FALSE
  EX AX EF AF EG AG E A BU EBF ABF EBG ABG X F G Y Z H O U V S T MIN MAX`);

/** The first that matches is taken. A name may hold `-`, so `a--b` has no comment. */
const FORMS: readonly (readonly [Token["kind"] | "space", RegExp])[] = [
  ["space", /[ \n\t\f]+|--[^\n]*|\/--[\s\S]*?--\/|(?<![^\n])# \d[^\n]*/y],
  ["word", /0[us]?[bBoOdDhH]\d*_[\da-fA-F][\da-fA-F_]*/y],
  ["real", /[fF]'\d+\/\d+|\d+(\.\d+)?[eE][+-]?\d+|\d+\.\d+/y],
  ["integer", /\d+/y],
  ["name", /[A-Za-z_][\w$#-]*|"[^"]*"/y],
  ["sign", /<->|<<<|>>>|\/--|:=|::|\.\.|->|<<|>>|<=|>=|!=|[-+*/=<>.|&!?,:;()[\]{}]/y],
  ["illegal", /[\s\S]/uy],
];

/** Deeper nesting than this is refused, so that no text can exhaust the stack. */
export const DEEPEST = 1000;

export function positionOf({ file, line, column }: Token): Position {
  return { file, line, column };
}

export function refuse(at: Token, message: string): never {
  throw new Refusal(message, positionOf(at));
}

function formAt(text: string, offset: number): [Token["kind"] | "space", string] {
  for (const [kind, pattern] of FORMS) {
    pattern.lastIndex = offset;
    if (pattern.test(text)) return [kind, text.slice(offset, pattern.lastIndex)];
  }
  return ["end", ""];
}

function tokenize(file: string, source: string): Token[] {
  const tokens: Token[] = [];
  let [offset, line, lineStart, spaced] = [0, 1, 0, false];
  while (tokens.at(-1)?.kind !== "end") {
    const [form, text] = formAt(source, offset);
    if (form !== "space") {
      const kind = form === "name" && KEYWORDS.has(text) ? "sign" : form;
      const token = { kind, text, file, line, column: offset - lineStart + 1, spaced };
      if (text === "/--") refuse(token, "this comment has no --/ to end it");
      tokens.push(token);
    }
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      line++;
      lineStart = offset + at + 1;
    }
    spaced = form === "space";
    offset += text.length;
  }
  return tokens;
}

function describe({ kind, text }: Token): string {
  if (kind === "end") return "the end of the text";
  if (KEYWORDS.has(text)) return `the keyword ${text}`;
  if (text === "#") return '"#": run the preprocessor first';
  if (/^[ -~]+$/.test(text)) return `"${text}"`;
  const code = (text.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
  return kind === "illegal" ? `the character U+${code}` : text;
}

export class Cursor {
  private readonly tokens: readonly Token[];
  private depth = 0;
  index = 0;

  constructor(file: string, text: string) {
    this.tokens = tokenize(file, text);
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens[this.tokens.length - 1];
  }

  take(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  accept(text: string): Token | undefined {
    return this.sees(text) ? this.take() : undefined;
  }

  fail(expected: string): never {
    return refuse(this.peek(), `expected ${expected}, but found ${describe(this.peek())}`);
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.fail(`"${text}"`);
  }

  name(): Token {
    if (this.peek().kind !== "name") this.fail("a name");
    // A certificate writes names between SMT-LIB's bars.
    if (/[|\\\p{Cc}]/u.test(this.peek().text)) {
      refuse(this.peek(), "a name in quotes cannot hold |, \\ or a control character");
    }
    return this.take();
  }

  /** One item or more, with `separator` between them. */
  list<T>(item: () => T, separator = ","): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** What `parse` finds before the token `close`. */
  closedBy<T>(close: string, parse: () => T): T {
    const inside = parse();
    this.expect(close);
    return inside;
  }

  enter(): void {
    if (++this.depth > DEEPEST) refuse(this.peek(), `this is nested over ${DEEPEST} levels deep`);
  }

  leave<T>(result: T): T {
    this.depth--;
    return result;
  }

  /** The text from the token at `start` up to here, with one space for each gap. */
  textFrom(start: number): string {
    const parts = this.tokens.slice(start, this.index);
    return parts.map(({ text, spaced }, i) => (spaced && i > 0 ? ` ${text}` : text)).join("");
  }
}
