import { refuse } from "./bounds.ts";

export interface Token {
  /** "name", "number", "string", "end", an annotation such as "%MAIN", or else the text itself. */
  readonly kind: string;
  readonly text: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Empty in a file. It tells the `--property` texts apart, whose lines all count from 1. */
  readonly origin: string;
  /** Whether space or a comment comes before it. */
  readonly spaced: boolean;
}

const RESERVED = new Set(
  `and assert bool condact const div else enum false floor function if int let mod node not of or
  pre real returns struct subrange tel then true type var xor`.split(/\s+/),
);
const ANNOTATIONS = ["%PROPERTY", "%MAIN", "%IVC", "%REALIZABLE", "@contract"];

/** The first that matches is taken. A block comment is matched by its opener alone. */
const FORMS = [
  /(\s+|--(?![%!@])[^\n]*)/,
  /([A-Za-z_!][\w!]*)/,
  /((?:--|\(\*|\/\*)[%!@]\w*)/,
  /(0[xX](?=\.?[\da-fA-F])[\da-fA-F]*(?:\.[\da-fA-F]*)?(?:[pP][+-]?\d+)?)/,
  /((?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?)/,
  /("[^"\n]*")/,
  /\(\*|\/\*|\*\)|\*\/|==>|->|=>|<>|<=|>=|:=|::|\.%|\.\.|'\(|&&|\|\||\+\+|./,
];
const TOKEN = new RegExp(FORMS.map(({ source }) => source).join("|"), "ysu");

/** Constructs of other dialects, by the word that gives them away. They serve only in messages. */
const FOREIGN = Object.entries({
  "clocks are": /^(when|current|merge|activate|restart|every)$/,
  "quantifiers are": /^(forall|exists)$/,
  "nondeterministic choice is": /^(any|choose)$/,
  "algebraic data types are": /^(datatype|match)$/,
  "machine integers are": /^([su]?int\d+|[su]int|lsh|rsh|&&|\|\|)$/,
  "sets and maps are": /^(set|map|in)$/,
  "refinement types are": /^(subtype|history)$/,
  "frame, cond and automaton blocks are": /^(frame|last|cond|elsif|automaton)$/,
  "recursion is": /^(rec|decreases)$/,
  "this modifier is": /^(imported|opaque|transparent|weakly|param|ghost|assumption_vars|lemma)$/,
  "type arguments are": /^@$/,
  "slices and concatenation are": /^(\.\.|\||\+\+)$/,
  "this operator is": /^(fby|==>|#|nor|with)$/,
  "discarded results are": /^_$/,
  "names with a tilde are": /^~$/,
});

/** Refuses at `at`, and names the construct if one of `suspects` belongs to another dialect. */
export function refuseNaming(message: string, at: Token, suspects: readonly Token[] = [at]): never {
  for (const { text } of suspects) {
    const construct = FOREIGN.find(([, words]) => words.test(text));
    if (construct) refuse(`${construct[0]} not supported ("${text}"): ${message}`, at);
  }
  refuse(message, at);
}

function kindOf([text, , word, annotation, hexadecimal, decimal, quoted]: string[]): string {
  if (word) return RESERVED.has(word) ? word : "name";
  if (annotation) return annotation.slice(2).replace("!", "%");
  if (hexadecimal || decimal) return "number";
  return quoted ? "string" : text;
}

export function tokenize(file: string, source: string, origin = ""): Token[] {
  const tokens: Token[] = [];
  let [offset, line, lineStart, spaced] = [0, 1, 0, false];
  let lineEnd = source.indexOf("\n");
  for (;;) {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = source.indexOf("\n", lineStart)) {
      line++;
      lineStart = lineEnd + 1;
    }
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(source);
    const text = match ? match[0] : "";
    const kind = match ? kindOf(match) : "end";
    const token = { kind, text, file, line, column: offset - lineStart + 1, origin, spaced };
    offset += text.length;
    spaced = match?.[1] !== undefined || text === "(*" || text === "/*";
    if (!spaced) tokens.push(token);
    else if (!match?.[1]) {
      offset = source.indexOf(closerOf(token), offset) + 2;
      if (offset === 1) refuse("this comment is never closed", token);
    }
    if (!match) return tokens;
    if (match[3] && (!ANNOTATIONS.includes(kind) || text === "--@contract")) {
      refuse(`the annotation ${text} is not supported`, token);
    }
  }
}

function closerOf({ text }: Token): string {
  return text[0] === "(" ? "*)" : "*/";
}

/** A place in a list of tokens. Words that are not reserved are looked for by their text. */
export class Cursor {
  readonly tokens: readonly Token[];
  index = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  accept(text: string): boolean {
    const found = this.tokens[this.index].text === text;
    if (found) this.index++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  take(kind: string): Token {
    if (this.peek().kind !== kind) this.fail(`a ${kind}`);
    return this.tokens[this.index++];
  }

  /** The end of the annotation that `opener` began. */
  close(opener: Token): void {
    if (opener.text[0] !== "-") this.expect(closerOf(opener));
  }

  /** One or more items. If `closer` is given it is consumed, and may follow a last ";". */
  list<T>(item: () => T, separator: string, closer?: string): T[] {
    const items = [item()];
    while (this.accept(separator) && !(separator === ";" && this.peek().text === closer)) {
      items.push(item());
    }
    if (closer) this.expect(closer);
    return items;
  }

  /** Any number of items, in parentheses. */
  parenthesized<T>(item: () => T, separator: string): T[] {
    this.expect("(");
    return this.accept(")") ? [] : this.list(item, separator, ")");
  }

  textFrom(start: number): string {
    const spell = ({ text, spaced }: Token, i: number): string => (spaced && i ? ` ${text}` : text);
    return this.tokens.slice(start, this.index).map(spell).join("");
  }

  fail(expected: string): never {
    const read = this.tokens.slice(0, this.index);
    const statement = read.slice(read.findLastIndex(({ kind }) => kind === ";") + 1);
    const at = this.peek();
    const found = at.kind === "end" ? "the end of the text" : `"${at.text}"`;
    refuseNaming(`expected ${expected}, found ${found}`, at, [at, ...statement]);
  }
}
