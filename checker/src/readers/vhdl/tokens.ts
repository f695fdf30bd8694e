// The lexical elements of VHDL (IEEE 1076-2008, clause 15).
import { reserve } from "../../limits.ts";
import { type Position, Refusal } from "../../refusal.ts";

export type Token = Position & { readonly text: string };

const SPACE = /[ \t\n]+/;
/** It stops at every character that some tool takes for the end of a line. */
const LINE_COMMENT = /--[^\n\v\f\r]*/;
const BLOCK_COMMENT = /\/\*[\s\S]*?(?:\*\/|$)/;
const STRING = /x?"[^"\n]*"/;
/** After a name or a parenthesis, an apostrophe opens an attribute. */
const CHARACTER = /(?<![\w)])'.'/;
/** Real and based literals are kept whole, so that no part of one is read as a decimal. */
const NUMBER = /\d[\w.#]*/;
const WORD = /\w+/;
const DELIMITER = /[<>/:]=|=>|\*\*|[\s\S]/;

const oneOf = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join("|");
const BLANK = oneOf(SPACE, LINE_COMMENT, BLOCK_COMMENT);
const ELEMENT = RegExp(`(${BLANK})|${oneOf(STRING, CHARACTER, NUMBER, WORD, DELIMITER)}`, "gi");

/** Synthesis obeys these comments and simulation does not, so such a file has two meanings. */
const DIRECTIVE = /(translate|synthesis)[ _]off|read_comments_as_hdl/i;

/** In lower case. */
export const RESERVED: ReadonlySet<string> = new Set(
  `abs access after alias all and architecture array assert assume assume_guarantee attribute begin
  block body buffer bus case component configuration constant context cover default disconnect
  downto else elsif end entity exit fairness file for force function generate generic group guarded
  if impure in inertial inout is label library linkage literal loop map mod nand new next nor not
  null of on open or others out package parameter port postponed procedure process property
  protected pure range record register reject release rem report restrict restrict_guarantee return
  rol ror select sequence severity shared signal sla sll sra srl strong subtype then to transport
  type unaffected units until use variable vmode vprop vunit wait when while with xnor xor`.split(
    /\s+/,
  ),
);

/** A letter, then letters, digits and single underscores between them. */
export function isIdentifier(text: string): boolean {
  return /^[a-z]\w*$/i.test(text) && !/__|_$/.test(text);
}

/** Names and keywords ignore case. Past the end of a text, the word is empty. */
export function word(token?: Token): string {
  return token?.text.toLowerCase() ?? "";
}

export function outside(what: string): string {
  return `${what} is outside the VHDL subset`;
}

export function demandAt(at: Position | undefined, holds: unknown, message: string): asserts holds {
  if (!holds) throw new Refusal(message, at);
}

export function tokenize(file: string, source: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  let lineStart = 0;
  for (const { 0: text, 1: blank, index } of source.matchAll(ELEMENT)) {
    const token = { text, file, line, column: index - lineStart + 1 };
    if (!blank) {
      reserve(200);
      tokens.push(token);
      continue;
    }
    demandAt(token, !DIRECTIVE.test(text), outside("a synthesis directive"));
    const isOpen = text.startsWith("/*") && !text.slice(2).endsWith("*/");
    demandAt(token, !isOpen, "this comment is not closed");
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      line++;
      lineStart = index + at + 1;
    }
  }
  return tokens;
}
