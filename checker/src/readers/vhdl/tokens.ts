import { reserve, spend } from "../../limits.ts";
import { demand, type Position, Refusal } from "../../refusal.ts";

export type Token = Position & { readonly text: string };

// A comment stops at every character that some tool takes for the end of a line.
const BLANK = /[ \t\n]+|--[^\n\v\f\r]*|\/\*[\s\S]*?(?:\*\/|$)/;
const WORD = /x?"[^"\n]*"|(?<![\w)])'.'|\d[\w.#]*|\w+|[<>/:]=|=>|\*\*|[\s\S]/;
/** Synthesis obeys these comments and simulation does not, so such a file has two meanings. */
const DIRECTIVE = /(translate|synthesis)[ _]off|read_comments_as_hdl/i;

export const outside = (what: string): string => `${what} is outside the VHDL subset`;

export function tokenize(file: string, source: string): Token[] {
  const tokens: Token[] = [];
  let [line, column] = [1, 1];
  for (const [text, blank] of source.matchAll(RegExp(`(${BLANK.source})|${WORD.source}`, "gi"))) {
    const token = { text, file, line, column };
    reserve(blank ? 0 : 200);
    if (!blank) tokens.push(token);
    else if (DIRECTIVE.test(text)) throw new Refusal(outside("a synthesis directive"), token);
    line += text.split("\n").length - 1;
    column = text.includes("\n") ? text.length - text.lastIndexOf("\n") : column + text.length;
  }
  return tokens;
}

/** The reader keeps no syntax tree: it runs the text, and comes back to run it again. */
export class Cursor {
  index = 0;

  constructor(public tokens: readonly Token[]) {}

  /** A coming token in lower case; empty at the end of the text. */
  peek(ahead = 0): string {
    return this.tokens[this.index + ahead]?.text.toLowerCase() ?? "";
  }

  /** Takes a token, as it was written. */
  next(pattern = /^/, wanted = ""): string {
    spend(1);
    demand(this.peek(), this.index > 0 ? "the text ends too early" : "there is no VHDL to read");
    const { text } = this.tokens[this.index++];
    demand(pattern.test(text), outside(`"${text}" in place of ${wanted}`));
    return text;
  }

  name(): string {
    return this.next(/^[a-z]\w*$/i, "a name");
  }

  accept(...words: string[]): string {
    return words.includes(this.peek()) ? this.next().toLowerCase() : "";
  }

  expect(...words: string[]): void {
    for (const word of words) if (!this.accept(word)) this.next(/^$/, `"${word}"`);
  }

  /** One item or more, and then the word `last`. */
  list<T>(separator: string, last: string, item: () => T): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    this.expect(last);
    return items;
  }

  /** Runs `action` at another place, expects the words `after`, and returns to this place. */
  at<T>(index: number, action: () => T, ...after: string[]): T {
    const back = this.index;
    this.index = index;
    const result = action();
    this.expect(...after);
    this.index = back;
    return result;
  }
}
