// The means to walk through tokens, and the places where the core grammar tries further forms.
import { refuse } from "./bounds.ts";
import type { Block, Calls, Declaration, Expression, Meaning, Statement } from "./instances.ts";
import { refuseNaming, type Token } from "./tokens.ts";
import type { Value } from "./values.ts";

/**
 * A part of the language that the core does not know, and never imports. Each rule is tried before
 * the core's own. Where the form does not begin, it takes no token and returns nothing.
 */
export interface Form {
  readonly declaration?: (p: Parser) => Declaration | undefined;
  /** What may stand between the signature of a node and its body. */
  readonly specification?: (p: Parser) => Block | undefined;
  readonly statement?: (p: Parser) => Statement | undefined;
  readonly primary?: (p: Parser) => Expression | undefined;
  readonly operand?: (p: Parser) => Expression | undefined;
  /** What may follow the `[` after `base`. */
  readonly selection?: (p: Parser, base: Expression) => Expression | undefined;
  readonly type?: (p: Parser) => Meaning<Value> | undefined;
  /** The words of machine integers. With them come their symbols, and `!` is no part of a name. */
  readonly reserved?: RegExp;
}

export function reservedBy(forms: readonly Form[]): RegExp | undefined {
  return forms.find(({ reserved }) => reserved)?.reserved;
}

/** A place in a list of tokens. Words that are not reserved are looked for by their text. */
export class Parser {
  index = 0;
  /** Those of the declaration that is being read. */
  calls: Calls = { byName: new Map(), count: 0 };
  /** Where memory is not allowed: in a function, or in a constant, which has no calls either. */
  stateless: "function" | "constant" | undefined;
  /** How many `pre` and `->` have been read. */
  temporalOperators = 0;

  /** `origin` is empty in a file. It tells apart the `--property` texts, which all start at line 1. */
  constructor(
    private readonly tokens: readonly Token[],
    private readonly forms: readonly Form[],
    readonly origin = "",
  ) {}

  /** What the first form to begin here reads. */
  byForm<T>(rule: (form: Form) => T | undefined): T | undefined {
    for (const form of this.forms) {
      const phrase = rule(form);
      if (phrase) return phrase;
    }
    return undefined;
  }

  tokenAt(index: number): Token {
    return this.tokens[Math.min(index, this.tokens.length - 1)];
  }

  peek(ahead = 0): Token {
    return this.tokenAt(this.index + ahead);
  }

  /** Takes the next token, whatever it is. */
  next(): Token {
    return this.tokens[this.index++];
  }

  nameBefore(...kinds: string[]): boolean {
    return this.peek().kind === "name" && kinds.includes(this.peek(1).kind);
  }

  accept(text: string): boolean {
    const found = this.peek().text === text;
    if (found) this.index++;
    return found;
  }

  expect(...texts: string[]): void {
    for (const text of texts) {
      if (!this.accept(text)) this.fail(`"${text}"`);
    }
  }

  take(kind: string): Token {
    if (this.peek().kind !== kind) this.fail(`a ${kind}`);
    return this.next();
  }

  /** Refuses a construct of another dialect, which `text` would begin here. */
  reject(text: string, construct: string): void {
    if (this.peek().text === text) refuse(`${construct} are not supported`, this.peek());
  }

  /** One or more items. If `closer` is given it is consumed, and may follow a last ";". */
  list<T>(item: (p: Parser) => T, separator: string, closer?: string): T[] {
    const items = [item(this)];
    while (this.accept(separator)) {
      if (separator === ";" && this.peek().text === closer) break;
      items.push(item(this));
    }
    if (closer) this.expect(closer);
    return items;
  }

  /** Any number of items, in parentheses. */
  parenthesized<T>(item: (p: Parser) => T, separator = ","): T[] {
    this.expect("(");
    return this.accept(")") ? [] : this.list(item, separator, ")");
  }

  textFrom(start: number, end = this.index): string {
    const spell = ({ text, spaced }: Token): string => (spaced ? ` ${text}` : text);
    return this.tokens.slice(start, end).map(spell).join("").trim();
  }

  fail(expected: string): never {
    const start = this.tokens.findLastIndex(({ kind }, i) => kind === ";" && i < this.index);
    const statement = this.tokens.slice(start + 1, this.index + 1);
    const found = JSON.stringify(this.peek().text || "the end");
    refuseNaming(`expected ${expected}, found ${found}`, this.peek(), statement);
  }
}

export function name(p: Parser): Token {
  return p.take("name");
}
