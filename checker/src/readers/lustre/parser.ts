// The means to walk through tokens, and the places where the core grammar tries further forms.
import type { Refusal } from "../../refusal.ts";
import type { Model, Source } from "../../system.ts";
import { refuse } from "./bounds.ts";
import { naming } from "./dialects.ts";
import type * as core from "./instances.ts";
import type { Calls, Expression, Meaning, Scope } from "./instances.ts";
import type { Signal } from "./signals.ts";
import type { Token } from "./tokens.ts";
import type { Value } from "./values.ts";

/** A binary operator of a form. */
export interface Infix {
  /** The core's operator that it binds like. */
  readonly like: string;
  /** Takes the operator, and by `right` its right operand. */
  readonly read: (
    left: Expression,
    right: () => Expression,
  ) => {
    readonly right: Expression;
    readonly apply: (scope: Scope, left: Value) => Value;
  };
}

/** Reads the nodes that are checked, and says which they are. */
export type Tops = (program: core.Program, source: Source) => NonNullable<Model["main"]>;

/** A declaration that the grammar refuses. `start` is the index of its first token. */
export interface Failure {
  readonly kind: "type" | "constant" | "node";
  readonly start: number;
  readonly refusal: Refusal;
}

/**
 * A part of the language that the core does not know, and never imports. Each rule is tried before
 * the core's own. Where the form does not begin, it takes no token and returns nothing. So a text
 * means the same whichever other forms are loaded.
 */
export interface Form {
  /** What the report calls it, if it is loaded on demand. */
  readonly layer?: string;
  readonly declaration?: (p: Parser) => core.Declaration | undefined;
  /** A declaration of anything but a node, and one entry after `type`. They add to the program. */
  readonly global?: (p: Parser) => boolean;
  readonly typeEntry?: (p: Parser) => boolean;
  readonly recover?: (p: Parser, failure: Failure) => boolean;
  /** What may stand between the signature of a node and its body. */
  readonly specification?: (p: Parser) => core.Block | undefined;
  readonly statement?: (p: Parser) => core.Statement | undefined;
  readonly primary?: (p: Parser) => Expression | undefined;
  readonly operand?: (p: Parser) => Expression | undefined;
  /** What may stand for the call in a `condact`. */
  readonly clockedCall?: (p: Parser) => core.Instantiation | undefined;
  readonly infix?: (p: Parser) => Infix | undefined;
  /** What may follow the `[` after `base`, and what may follow the first expression there. */
  readonly selection?: (p: Parser, base: Expression) => Expression | undefined;
  readonly slice?: (p: Parser, base: Expression, first: Expression) => Expression | undefined;
  /** What may follow `inner`, up to the `)` that closes the token at the index `start`. */
  readonly enclosed?: (p: Parser, inner: Expression, start: number) => Expression | undefined;
  readonly type?: (p: Parser) => Meaning<Value> | undefined;
  /** What may follow `name : type`. */
  readonly declared?: (p: Parser, at: Token, type: Meaning<Value>) => Meaning<Value> | undefined;
  /** What the type of a name says of its value, besides its subranges. */
  readonly constraint?: (scope: Scope, binding: core.Binding) => Signal | undefined;
  /** Gives their terms to the signals on the cycles through `start`, if none is ever taken. */
  readonly untangle?: (start: Signal) => boolean;
  /** Is told of each condition that an inspection asks about. It changes nothing. */
  readonly mark?: (scope: Scope, mark: core.Mark) => void;
  /** Another choice of what to check than the one main node. */
  readonly tops?: (source: Source) => Tops | undefined;
  /** The words of machine integers. With them come their symbols, and `!` is no part of a name. */
  readonly reserved?: RegExp;
}

/** What the first form to apply gives. */
export function byForm<T>(
  { forms, layers }: core.Program,
  rule: (form: Form) => T | undefined,
): T | undefined {
  for (const form of forms) {
    const result = rule(form);
    if (!result) continue;
    if (form.layer) layers.add(form.layer);
    return result;
  }
  return undefined;
}

/** The words that can come directly after a whole expression. */
const AFTER_EXPRESSION = "provided at from within when fby initial restart".split(" ");
/** How many tokens before a refusal are searched for a construct of another dialect. */
const CONTEXT = 20;

export function reservedBy(forms: readonly Form[]): RegExp | undefined {
  return forms.find(({ reserved }) => reserved)?.reserved;
}

/** A place in a list of tokens. Words that are not reserved are looked for by their text. */
export class Parser {
  index = 0;
  /** Those of the declaration that is being read. */
  calls: Calls = { byName: new Map(), count: 0 };
  /** Where memory is not allowed: in a function, or in a constant, which has no calls either. */
  stateless: "function" | "constant" | "lazy operand" | "choice" | undefined;
  /** How many `pre` and `->` have been read. */
  temporalOperators = 0;

  /** `origin` is empty in a file. It tells apart the `--property` texts, which all start at line 1. */
  constructor(
    readonly tokens: readonly Token[],
    readonly program: core.Program,
    readonly origin = "",
  ) {}

  /** What the first form to begin here reads. */
  byForm<T>(rule: (form: Form) => T | undefined): T | undefined {
    return byForm(this.program, rule);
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

  /** Whether the next tokens have these texts. "name" stands for any name. */
  sees(...texts: string[]): boolean {
    return texts.every((text, i) => this.peek(i)[text === "name" ? "kind" : "text"] === text);
  }

  /** Whether `word` is next, and then a name that could not follow it if it were a name itself. */
  seesPrefix(word: string): boolean {
    return this.sees(word, "name") && !AFTER_EXPRESSION.includes(this.peek(1).text);
  }

  /** Takes `word` at the start of a statement, unless it begins an equation. */
  acceptKeyword(word: string): boolean {
    return !this.nameBefore("=", ",", "[") && this.accept(word);
  }

  /** Reads by `rule` a phrase that can have no memory. */
  withoutMemory<T>(phrase: Parser["stateless"], rule: (p: Parser) => T): T {
    const outer = this.stateless;
    if (outer !== "constant") this.stateless = phrase;
    const result = rule(this);
    this.stateless = outer;
    return result;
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
    const texts = (from: number, to: number): string[] =>
      this.tokens.slice(Math.max(0, from), to).map(({ text }) => text);
    const before = texts(this.index - CONTEXT, this.index);
    const statement = before.slice(before.lastIndexOf(";") + 1);
    const message = `expected ${expected}, found ${JSON.stringify(this.peek().text || "the end")}`;
    refuse(naming(message, statement, texts(this.index, this.index + 3)), this.peek());
  }
}

export function name(p: Parser): Token {
  return p.take("name");
}
