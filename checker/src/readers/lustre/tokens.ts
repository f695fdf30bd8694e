// Tokens, and the means to walk through them.
import type { Position } from "../../refusal.ts";
import { grow, refuse } from "./bounds.ts";

export interface Token extends Required<Position> {
  /** "name", "number", "string", "end", an annotation such as "%MAIN", or else the text itself. */
  readonly kind: string;
  readonly text: string;
  /** Whether space or a comment comes before it. */
  readonly spaced: boolean;
}

const RESERVED = new Set(
  `and assert bool condact const div else enum false floor function if int let mod node not of or
  pre real returns struct subrange tel then true type var xor`.split(/\s+/),
);
const ANNOTATION = /^(.[-*][%!](PROPERTY|MAIN|IVC|REALIZABLE)|.\*@contract)$/;

/** Words that give away a construct of another dialect. They serve only in messages. */
const FOREIGN = `when current merge activate restart forall exists any choose datatype match set map
  subtype history frame last cond automaton rec imported opaque transparent weakly param fby sint uint
  int8 int16 int32 int64 uint8 uint16 uint32 uint64 lsh rsh ==> .. | & # ~ _`.split(/\s+/);

/** The first that matches is taken. A block comment is matched by its opener alone. */
const FORMS = [
  /(\s+|(?:--|\/\/)(?![%!@])[^\n]*)/,
  /([A-Za-z_!][\w!]*)/,
  /((?:--|\/\/|\(\*|\/\*)[%!@]\w*)/,
  /(0[xX](?=\.?[\da-fA-F])[\da-fA-F]*(?:\.[\da-fA-F]*)?(?:[pP][+-]?\d+)?)/,
  /((?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?)/,
  /("[^"]*")/,
  /\(\*|\/\*|\*\)|\*\/|==>|->|=>|<>|<=|>=|:=|::|\.%|\.\.|'\(|[\ud800-\udbff].|.|$/,
];
const TOKEN = new RegExp(FORMS.map(({ source }) => source).join("|"), "y");

function kindOf(match: RegExpExecArray): string {
  if (match[1] || match[0] === "(*" || match[0] === "/*") return "space";
  if (match[2]) return RESERVED.has(match[2]) ? match[2] : "name";
  if (match[3]) return match[3].slice(2).replace("!", "%");
  if (match[4] || match[5]) return "number";
  return match[6] ? "string" : match[0] || "end";
}

export const closerOf = (opener: Token): string => (opener.text[0] === "(" ? "*)" : "*/");

export function tokenize(file: string, source: string): Token[] {
  const tokens: Token[] = [];
  let [line, lineStart, lineEnd] = [1, 0, source.indexOf("\n")];
  for (let offset = 0, kind = ""; kind !== "end"; ) {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = source.indexOf("\n", lineStart)) {
      line++;
      lineStart = lineEnd + 1;
    }
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(source) as RegExpExecArray;
    const spaced = kind === "space";
    const text = match[0];
    kind = kindOf(match);
    const token = { kind, text, file, line, column: offset - lineStart + 1, spaced };
    offset += text.length;
    grow(kind === "space" ? 0 : 1);
    if (match[3] && !ANNOTATION.test(text))
      refuse(`the annotation ${text} is not supported`, token);
    if (kind !== "space") tokens.push(token);
    else if (!match[1]) {
      const end = source.indexOf(closerOf(token), offset);
      offset = end >= 0 ? end + 2 : refuse("this comment is never closed", token);
    }
  }
  return tokens;
}

/** Refuses at `at`, and names the construct if one of `suspects` belongs to another dialect. */
function refuseNaming(message: string, at: Token, suspects = [at]): never {
  const foreign = suspects.find(({ text }) => FOREIGN.includes(text));
  refuse(foreign ? `"${foreign.text}" is not supported (${message})` : message, at);
}

export function find<T>(table: ReadonlyMap<string, T> | undefined, at: Token, what: string): T {
  return table?.get(at.text) ?? refuseNaming(`there is no ${what} named ${at.text}`, at);
}

export function addOnce<T>(table: Map<string, T>, at: Token, entry: T): void {
  if (table.has(at.text)) refuse(`${at.text} is declared twice`, at);
  table.set(at.text, entry);
}

/** A place in a list of tokens. Words that are not reserved are looked for by their text. */
export class Parser {
  index = 0;
  /** In the declaration that is being read: its calls so far, by name, and under "" all of them. */
  calls = new Map<string, number>();
  /** Where memory is not allowed: in a function, or in a constant, which has no calls either. */
  stateless: "function" | "constant" | undefined;
  /** Empty in a file. It tells the `--property` texts apart, whose lines all count from 1. */
  origin = "";

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  nameBefore(...kinds: string[]): boolean {
    return this.peek().kind === "name" && kinds.includes(this.peek(1).kind);
  }

  accept(text: string): boolean {
    const found = this.tokens[this.index].text === text;
    if (found) this.index++;
    return found;
  }

  expect(...texts: string[]): this {
    for (const text of texts) if (!this.accept(text)) this.fail(`"${text}"`);
    return this;
  }

  take(kind: string): Token {
    return this.peek().kind === kind ? this.tokens[this.index++] : this.fail(`a ${kind}`);
  }

  /** Refuses a construct of another dialect, which `text` would begin here. */
  reject(text: string, construct: string): void {
    if (this.peek().text === text) refuse(`${construct} are not supported`, this.peek());
  }

  /** One or more items. If `closer` is given it is consumed, and may follow a last ";". */
  list<T>(item: (p: Parser) => T, separator: string, closer?: string): T[] {
    const items = [item(this)];
    while (this.accept(separator) && !(separator === ";" && this.peek().text === closer)) {
      items.push(item(this));
    }
    if (closer) this.expect(closer);
    return items;
  }

  /** Any number of items, in parentheses. */
  parenthesized<T>(item: (p: Parser) => T, separator = ","): T[] {
    return this.expect("(").accept(")") ? [] : this.list(item, separator, ")");
  }

  textFrom(start: number): string {
    const spell = ({ text, spaced }: Token): string => (spaced ? ` ${text}` : text);
    return this.tokens.slice(start, this.index).map(spell).join("").trim();
  }

  fail(expected: string): never {
    const start = this.tokens.findLastIndex(({ kind }, i) => kind === ";" && i < this.index);
    const message = `expected ${expected}, found ${JSON.stringify(this.peek().text || "the end")}`;
    refuseNaming(message, this.peek(), this.tokens.slice(start + 1, this.index + 1));
  }
}

export const name = (p: Parser): Token => p.take("name");
