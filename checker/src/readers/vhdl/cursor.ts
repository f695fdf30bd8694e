// The parser's place in a list of tokens.
import { spend } from "../../limits.ts";
import { Refusal } from "../../refusal.ts";
import { MAX_NESTING } from "./syntax.ts";
import { demandAt, isIdentifier, outside, RESERVED, type Token, word } from "./tokens.ts";

export class Cursor {
  #index = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  /** The token that was taken last. */
  get last(): Token {
    return this.tokens[this.#index - 1];
  }

  /** A coming token in lower case; empty at the end of the text. */
  peek(ahead = 0): string {
    return word(this.tokens[this.#index + ahead]);
  }

  /** Whether the next token but one opens parentheses that have a comma of their own. */
  hasListAhead(): boolean {
    if (this.peek(1) !== "(") return false;
    for (let ahead = 2, depth = 1; depth > 0 && this.peek(ahead); ahead++) {
      spend(1);
      const coming = this.peek(ahead);
      if (coming === "," && depth === 1) return true;
      if (coming === "(") depth++;
      if (coming === ")") depth--;
    }
    return false;
  }

  next(): Token {
    const message = this.#index > 0 ? "the text ends too early" : "there is no VHDL to read";
    demandAt(this.last, this.#index < this.tokens.length, message);
    return this.tokens[this.#index++];
  }

  /** Refuses the coming token. */
  unexpected(wanted: string): never {
    const token = this.next();
    throw new Refusal(outside(`"${token.text}" in place of ${wanted}`), token);
  }

  /** Takes the coming token if it is one of `words`, and says which. */
  accept<Word extends string>(...words: readonly Word[]): Word | undefined {
    const coming = this.peek();
    const found = words.find((each) => each === coming);
    if (found) this.next();
    return found;
  }

  /** Takes each of `words` in turn. */
  expect(...words: readonly string[]): void {
    for (const each of words) {
      if (!this.accept(each)) this.unexpected(`"${each}"`);
    }
  }

  expectEnd(what: string): void {
    if (this.peek()) this.unexpected(`the end of ${what}`);
  }

  identifier(wanted = "a name"): Token {
    const text = this.tokens[this.#index]?.text ?? "";
    if (!isIdentifier(text) || RESERVED.has(this.peek())) this.unexpected(wanted);
    return this.next();
  }

  /** One item or more, and then the word `closing`. */
  list<Item>(separator: string, closing: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    this.expect(closing);
    return items;
  }

  /** Each recursion of the parser passes here, which bounds every later walk of the tree too. */
  nested<Result>(parse: (cursor: Cursor) => Result): Result {
    this.#depth++;
    const message = `this is nested too deeply: the limit is ${MAX_NESTING} levels`;
    demandAt(this.last, this.#depth <= MAX_NESTING, message);
    const result = parse(this);
    this.#depth--;
    return result;
  }
}
