// The tokens and formulas of TPTP's FOF and CNF.
import {
  apply,
  bound,
  equal,
  FALSE,
  implies,
  not,
  symbol,
  type Term,
  TRUE,
} from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { type Position, positionAt, Refusal } from "../../refusal.ts";

const SPACE = /[ \t\n\r\f]+|%[^\n]*|\/\*[\s\S]*?\*\//y;
const WORD = /\${0,2}[A-Za-z]\w*|[+-]?\d+(?:\/\d+|(?:\.\d+)?(?:[Ee][+-]?\d+)?)/;
const QUOTED = /'(?:[ -&(-[\]-~]|\\['\\]){1,9999}'|"(?:[ !#-[\]-~]|\\["\\]){0,9999}"/;
const SIGN = /<=>|<~>|=>|<=|~[|&]|!=|(?!\/\*)[!#-&(-/:-@[-`{-~]/;
const TOKEN = new RegExp(`${WORD.source}|${QUOTED.source}|${SIGN.source}`, "y");
const VARIABLE = /^[A-Z]/;

const BINARY = new Map<string, (a: Term, b: Term) => Term>([
  ["=>", implies],
  ["<=", (a, b) => implies(b, a)],
  ["<=>", equal],
  ["<~>", (a, b) => not(equal(a, b))],
  ["~|", (a, b) => not(apply("or", [a, b]))],
  ["~&", (a, b) => not(apply("and", [a, b]))],
]);

export class Parser {
  /** The next token, or "" at the end. `'abc'` is given as `abc`, which is the same word. */
  token = "";
  /** Where that token starts. */
  offset = 0;
  private end = 0;
  /** The bound variables, innermost last. */
  private scope: string[] = [];

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly deepest = 500,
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

  seek(offset: number): void {
    this.offset = SPACE.lastIndex = offset;
    while (SPACE.test(this.text)) this.offset = SPACE.lastIndex;
    TOKEN.lastIndex = this.offset;
    const token = this.offset === this.text.length ? "" : TOKEN.exec(this.text)?.[0];
    if (token === undefined) this.fail("an unclosed quote or comment, or a character not of TPTP");
    this.end = this.offset + token.length;
    this.token = /^'[a-z]\w*'$/.test(token) ? token.slice(1, -1) : token;
  }

  take(): string {
    const { token } = this;
    if (token === "") this.fail("the file ends too soon");
    this.seek(this.end);
    return token;
  }

  accept(token: string): boolean {
    return this.token === token && this.take() === token;
  }

  expect(...tokens: string[]): void {
    for (const token of tokens) if (!this.accept(token)) this.unexpected(`"${token}"`);
  }

  private unexpected(wanted: string): never {
    this.fail(`expected ${wanted}, not ${this.token ? `"${this.token}"` : "the end of the file"}`);
  }

  word(pattern: RegExp, what: string): string {
    return pattern.test(this.token) ? this.take() : this.unexpected(what);
  }

  name(): string {
    return this.word(/^[a-z']|^\d+$/, "a name");
  }

  list<T>(item: () => T, separator = ","): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** Passes one argument, up to a comma or a closing bracket. Returns the variables in it. */
  skip(): Set<string> {
    const variables = new Set<string>();
    for (let open = 0; open > 0 || !/^[,)\]]$/.test(this.token); ) {
      if (this.token === ".") this.unexpected("a closing bracket");
      const token = this.take();
      if (token === "(" || token === "[") open++;
      if (token === ")" || token === "]") open--;
      if (VARIABLE.test(token)) variables.add(token);
    }
    return variables;
  }

  /** A clause, closed by ∀ over its variables: the first to occur is the outermost. */
  clause(): Term {
    const start = this.offset;
    const variables = [...this.skip()];
    this.seek(start);
    return this.quantified("forall", variables, 0, (depth) => {
      const body = this.formula(depth);
      for (const literal of body.op === "or" ? body.args : [body]) {
        const atom = literal.op === "not" ? literal.args[0] : literal;
        const isAtom = atom.op === "symbol" || atom.args.every(({ sort }) => sort === "U");
        if (!isAtom) this.fail("a cnf formula must be a disjunction of literals", start);
      }
      return body;
    });
  }

  formula(depth = 0): Term {
    const first = this.unit(depth);
    const sign = this.token;
    const binary = BINARY.get(sign);
    if (!binary && sign !== "&" && sign !== "|") return first;
    this.take();
    const rest = binary ? [this.unit(depth)] : this.list(() => this.unit(depth), sign);
    if (BINARY.has(this.token) || this.token === "&" || this.token === "|") {
      this.fail(`"${this.token}" after "${sign}" needs parentheses`);
    }
    return binary ? binary(first, rest[0]) : apply(sign === "&" ? "and" : "or", [first, ...rest]);
  }

  private quantified(
    op: "forall" | "exists",
    names: string[],
    depth: number,
    body: (depth: number) => Term,
  ): Term {
    const outer = this.scope;
    this.scope = outer.concat(names);
    const matrix = body(depth + names.length);
    this.scope = outer;
    return names.reduce((formula) => apply(op, [formula]), matrix);
  }

  private unit(depth: number): Term {
    if (depth > this.deepest) this.fail(`this is nested more than ${this.deepest} deep`);
    if (this.accept("~")) return not(this.unit(depth + 1));
    if (this.accept("$true")) return TRUE;
    if (this.accept("$false")) return FALSE;
    if (this.accept("(")) {
      const inner = this.formula(depth + 1);
      this.expect(")");
      return inner;
    }
    if (this.token === "!" || this.token === "?") {
      const op = this.take() === "!" ? "forall" : "exists";
      this.expect("[");
      const names = this.list(() => this.word(VARIABLE, "a variable"));
      this.expect("]", ":");
      return this.quantified(op, names, depth, (inner) => this.unit(inner));
    }
    const left = this.term(depth);
    if (this.accept("=")) return equal(left, this.term(depth));
    if (this.accept("!=")) return not(equal(left, this.term(depth)));
    if (left.op === "bound" || left.name[0] === '"') this.unexpected('"=" or "!="');
    return symbol(left.name, "Bool", left.args);
  }

  private term(depth: number): Term {
    const { token } = this;
    if (depth > this.deepest) this.fail(`this is nested more than ${this.deepest} deep`);
    if (VARIABLE.test(token)) {
      const level = this.scope.lastIndexOf(token);
      if (level < 0) this.fail(`no quantifier binds the variable ${token}`);
      this.take();
      return bound(this.scope.length - 1 - level);
    }
    if (/^[+-]?\d/.test(token)) this.fail(`the number ${token} is arithmetic, not FOF or CNF`);
    if (token[0] === "$") this.fail(`the interpreted symbol ${token} is not supported here`);
    const name = this.word(/^[a-z'"]/, "a term");
    if (name[0] === '"' || !this.accept("(")) return symbol(name, "U");
    const args = this.list(() => this.term(depth + 1));
    this.expect(")");
    return symbol(name, "U", args);
  }
}
