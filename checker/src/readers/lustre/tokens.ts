// Tokens, and tables that are looked up by them.
import type { Position } from "../../refusal.ts";
import { ANNOTATION, nearMissAt } from "./annotations.ts";
import { grow, refuse } from "./bounds.ts";
import { naming } from "./dialects.ts";

export interface Token extends Required<Position> {
  /** "name", "number", "string", "end", an annotation such as "%MAIN", or else the text itself. */
  readonly kind: string;
  readonly text: string;
  /** Whether space or a comment comes before it. */
  readonly spaced: boolean;
}

/** A caveat that holds whatever the main node depends on. */
export interface Note {
  readonly at: Token;
  readonly message: string;
}

const RESERVED = new Set(
  `and assert bool condact const div else enum false floor function if int let mod node not of or
  pre real returns struct subrange tel then true type var xor`.split(/\s+/),
);
/** After the opener of a comment: what would be an annotation, but for the space. */
const SPACED_ANNOTATION = /[ \t]+(%PROPERTY|%MAIN|@contract)\b/y;

/** The first that matches is taken. A block comment is matched by its opener alone. */
const PATTERNS = {
  space: /\s+/,
  annotation: new RegExp(`(?:${ANNOTATION.source})\\b`),
  lineComment: /(?:--|\/\/)[^\n]*/,
  word: /[A-Za-z_!][\w!]*/,
  blockComment: /\(\*|\/\*/,
  hexadecimal: /0[xX](?=\.?[\da-fA-F])[\da-fA-F]*(?:\.(?!\.)[\da-fA-F]*)?(?:[pP][+-]?\d+)?/,
  decimal: /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?/,
  string: /"[^"]*"/,
  symbol: /\*\)|\*\/|==>|->|=>|<>|<=|>=|:=|::|\.%|\.\.|'\(|[\ud800-\udbff].|./,
  end: /$/,
};
type Pattern = keyof typeof PATTERNS;
type Match = { readonly pattern: Pattern; readonly text: string };

const PATTERN_NAMES = Object.keys(PATTERNS) as Pattern[];
const TOKEN = new RegExp(PATTERN_NAMES.map((name) => `(${PATTERNS[name].source})`).join("|"), "y");

const WORD_OR_BITWISE = /[A-Za-z_]\w*|!|&&|\|\||\+\+/y;

/** As Kind 2 splits a text: `reserved` has its words for machine integers. */
function matchWithWords(source: string, offset: number, reserved: RegExp): Match {
  WORD_OR_BITWISE.lastIndex = offset;
  const text = WORD_OR_BITWISE.exec(source)?.[0];
  if (!text) return matchAt(source, offset);
  return { pattern: /^\w/.test(text) && !reserved.test(text) ? "word" : "symbol", text };
}

function matchAt(source: string, offset: number): Match {
  TOKEN.lastIndex = offset;
  const match = TOKEN.exec(source) as RegExpExecArray;
  const group = match.indexOf(match[0], 1);
  return { pattern: PATTERN_NAMES[group - 1], text: match[0] };
}

function kindOf(pattern: Pattern, text: string): string {
  switch (pattern) {
    case "space":
    case "lineComment":
    case "blockComment":
      return "space";
    case "word":
      return RESERVED.has(text) ? text : "name";
    case "annotation":
      return text.slice(2).replace("!", "%");
    case "hexadecimal":
    case "decimal":
      return "number";
    case "symbol":
      return text;
    case "string":
    case "end":
      return pattern;
  }
}

export function closerOf(opener: Token): string {
  return opener.text[0] === "(" ? "*)" : "*/";
}

/** Notes a comment that may not be meant as one. It opens at `offset`. */
function noteComment(source: string, offset: number, at: Token, notes: Note[]): void {
  const nearMiss = nearMissAt(source, offset);
  if (nearMiss) refuse(`the annotation ${nearMiss} is not supported`, at);
  SPACED_ANNOTATION.lastIndex = offset + 2;
  const word = SPACED_ANNOTATION.exec(source)?.[1];
  if (word) {
    notes.push({ at, message: `this is a plain comment, since a space stands before ${word}` });
  }
}

export function tokenize(file: string, source: string, notes: Note[], reserved?: RegExp): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  let spaced = false;
  let line = 1;
  let lineStart = 0;
  let lineEnd = source.indexOf("\n");
  for (;;) {
    while (lineEnd >= 0 && lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = source.indexOf("\n", lineStart);
    }
    const { pattern, text } = reserved
      ? matchWithWords(source, offset, reserved)
      : matchAt(source, offset);
    const kind = kindOf(pattern, text);
    const token: Token = { kind, text, file, line, column: offset - lineStart + 1, spaced };
    if (pattern === "lineComment" || pattern === "blockComment") {
      noteComment(source, offset, token, notes);
    }
    offset += text.length;
    spaced = kind === "space";
    if (pattern === "blockComment") {
      const end = source.indexOf(closerOf(token), offset);
      if (end < 0) refuse("this comment is never closed", token);
      offset = end + 2;
    }
    if (spaced) continue;
    grow(1);
    tokens.push(token);
    if (pattern === "end") return tokens;
  }
}

export function find<T>(table: ReadonlyMap<string, T> | undefined, at: Token, what: string): T {
  const entry = table?.get(at.text);
  return entry ?? refuse(naming(`there is no ${what} named ${at.text}`, [], [at.text]), at);
}

export function addOnce<T>(table: Map<string, T>, at: Token, entry: T): void {
  if (table.has(at.text)) refuse(`${at.text} is declared twice`, at);
  table.set(at.text, entry);
}
