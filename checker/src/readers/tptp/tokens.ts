// The tokens of TPTP's FOF and CNF.
import { spend } from "../../limits.ts";
import { type Position, positionAt, Refusal } from "../../refusal.ts";

const SPACE = /[ \t\n\r\f]+|%[^\n]*|\/\*[\s\S]*?\*\//y;

const WORD = /\${0,2}[A-Za-z]\w*/;
const NUMBER = /[+-]?\d+(?:\/\d+|(?:\.\d+)?(?:[Ee][+-]?\d+)?)/;
/** Printable ASCII, where the quote and the backslash are escaped. */
const SINGLE_QUOTED = /'(?:[ -&(-[\]-~]|\\['\\]){1,9999}'/;
const DOUBLE_QUOTED = /"(?:[ !#-[\]-~]|\\["\\]){0,9999}"/;
const LONG_SIGN = /<=>|<~>|=>|<=|~[|&]|!=/;
/** Any ASCII punctuation but a quote, or the start of a comment that is never closed. */
const SHORT_SIGN = /(?!\/\*)[!#-&(-/:-@[-`{-~]/;
const FORMS = [WORD, NUMBER, SINGLE_QUOTED, DOUBLE_QUOTED, LONG_SIGN, SHORT_SIGN];
const TOKEN = new RegExp(FORMS.map(({ source }) => source).join("|"), "y");

export const VARIABLE = /^[A-Z]/;
const NAME = /^[a-z']|^\d+$/;
const NEEDLESSLY_QUOTED = /^'[a-z]\w*'$/;
const ARGUMENT_ENDS = new Set([",", ")", "]"]);

/** Whether a token, or a symbol's name, is that of a distinct object. */
export function isObject(text: string): boolean {
  return text.startsWith('"');
}

function afterSpace(text: string, start: number): number {
  let end = start;
  SPACE.lastIndex = start;
  while (SPACE.test(text)) end = SPACE.lastIndex;
  return end;
}

/** A place in a text. */
export class Tokens {
  /** The next token, or "" at the end. `'abc'` is given as `abc`, which is the same word. */
  token = "";
  /** Where that token starts. */
  offset = 0;
  private end = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    spend(4 * text.length);
    this.seek(0);
  }

  position(offset = this.offset): Position {
    return positionAt(this.file, this.text, offset);
  }

  fail(message: string, offset = this.offset): never {
    throw new Refusal(message, this.position(offset));
  }

  /** Goes to the first token from `offset` on. */
  seek(offset: number): void {
    this.offset = afterSpace(this.text, offset);
    TOKEN.lastIndex = this.offset;
    const token = this.offset === this.text.length ? "" : TOKEN.exec(this.text)?.[0];
    if (token === undefined) this.fail("an unclosed quote or comment, or a character not of TPTP");
    this.end = this.offset + token.length;
    this.token = NEEDLESSLY_QUOTED.test(token) ? token.slice(1, -1) : token;
  }

  take(): string {
    const { token } = this;
    if (token === "") this.fail("the file ends too soon");
    this.seek(this.end);
    return token;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.take();
    return true;
  }

  expect(...tokens: string[]): void {
    for (const token of tokens) {
      if (!this.accept(token)) this.unexpected(`"${token}"`);
    }
  }

  protected unexpected(wanted: string): never {
    const found = this.token === "" ? "the end of the file" : `"${this.token}"`;
    this.fail(`expected ${wanted}, not ${found}`);
  }

  word(pattern: RegExp, what: string): string {
    if (!pattern.test(this.token)) this.unexpected(what);
    return this.take();
  }

  name(): string {
    return this.word(NAME, "a name");
  }

  list<T>(item: () => T, separator = ","): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** Passes one argument, up to a comma or a closing bracket. Returns the variables in it. */
  skip(): Set<string> {
    const variables = new Set<string>();
    let open = 0;
    while (open > 0 || !ARGUMENT_ENDS.has(this.token)) {
      if (this.token === ".") this.unexpected("a closing bracket");
      if (this.token === "#") this.fail("# is not of FOF or CNF, and begins a comment for E");
      const token = this.take();
      if (token === "(" || token === "[") open++;
      if (token === ")" || token === "]") open--;
      if (VARIABLE.test(token)) variables.add(token);
    }
    return variables;
  }
}
