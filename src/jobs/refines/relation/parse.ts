// The text of `--relation`. The two models may be in different languages, so it takes the operators
// of SMV and of Lustre alike, or a formula of SMT-LIB.
import { QuotedRefusal } from "../../../runtime/diagnostic.ts";
import { readConjuncts } from "../../../trusted/checker.ts";
import type { Sides } from "../../../trusted/refinement.ts";
import {
  and,
  apply,
  demand,
  FALSE,
  not,
  numeral,
  Q,
  Refusal,
  type Term,
  TRUE,
} from "../../../trusted/terms.ts";
import { combined, either, Scope, type Value } from "./values.ts";

const FILE = "--relation";
const TOKEN = /\d+(\.\d+)?|[\p{L}_$][\p{L}\p{N}_$#~]*|<->|[-=]>|[<>!]=|<>|\S/gu;
const SMTLIB = /^\s*\(\s*(and|or|=>|=|<=?|>=?|ite|let|distinct)\s/;
const DEEPEST = 200;

/** By Lustre's spelling, SMV's. */
const SPELLINGS = new Map(
  Object.entries({
    "=>": "->",
    or: "|",
    and: "&",
    "<>": "!=",
    div: "/",
    not: "!",
    TRUE: "true",
    FALSE: "false",
  }),
);

/** The loosest first. */
const LEVELS = [
  ["->"],
  ["<->"],
  ["?"],
  ["|", "xor"],
  ["&"],
  ["=", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "mod"],
];

class Parser {
  private readonly tokens: RegExpExecArray[];
  private next = 0;
  private depth = 0;
  /** The place that a refusal is about. */
  offset = 0;

  constructor(
    private readonly text: string,
    private readonly scope: Scope,
  ) {
    this.tokens = [...text.matchAll(TOKEN)];
  }

  formula(): Term {
    const { term } = this.scalar(0);
    this.expect("");
    this.offset = 0;
    demand(term.sort === "Bool", "the relation must be a formula");
    return term;
  }

  private peek(): string {
    const written = this.tokens[this.next]?.[0] ?? "";
    return SPELLINGS.get(written) ?? written;
  }

  private take(): string {
    const token = this.peek();
    this.offset = this.tokens[this.next++]?.index ?? this.text.length;
    return token;
  }

  private accept(token: string): boolean {
    return this.peek() === token && this.take() === token;
  }

  private expect(token: string): void {
    demand(this.take() === token, token ? `${token} is expected` : "an operator is expected");
  }

  /** Runs `action` as if at the token that is taken now. */
  private at<T>(offset: number, action: () => T): T {
    this.offset = offset;
    return action();
  }

  private scalar(level: number): ReturnType<Scope["scalar"]> {
    demand(++this.depth <= DEEPEST * LEVELS.length, "the relation is nested deeper than the limit");
    const start = this.tokens[this.next]?.index ?? this.text.length;
    const value = level < LEVELS.length ? this.infix(level) : this.prefixed();
    this.depth--;
    return this.at(start, () => this.scope.scalar(value));
  }

  private infix(level: number): Value {
    let left = this.scalar(level + 1);
    while (LEVELS[level].includes(this.peek())) {
      const [operator, offset] = [this.take(), this.offset];
      const right = this.scalar(operator === "?" ? 0 : operator === "->" ? level : level + 1);
      if (operator === "?") this.expect(":");
      const other = operator === "?" ? this.scalar(level) : undefined;
      left = this.at(offset, () =>
        other ? either(left.term, right, other) : combined(operator, left, right),
      );
    }
    return left;
  }

  private prefixed(): Value {
    if (this.accept("!")) return { term: not(this.scalar(LEVELS.length).term) };
    if (this.accept("-")) return { term: apply("-", [this.scalar(LEVELS.length).term]) };
    const isPrevious = this.accept("pre");
    let value = this.primary();
    for (;;) {
      if (this.accept(".")) value = this.scope.extended(value, `.${this.word()}`);
      else if (this.accept("[")) {
        value = this.scope.element(value, this.scalar(0));
        this.expect("]");
      } else return isPrevious ? this.scope.extended(value, "~pre") : value;
    }
  }

  private word(): string {
    const written = this.tokens[this.next]?.[0];
    demand(/^[\p{L}_$]/u.test(this.take()) || SPELLINGS.has(written), "a name is expected");
    return written;
  }

  private primary(): Value {
    if (this.accept("(")) {
      const inner = this.scalar(0);
      this.expect(")");
      return inner;
    }
    if (this.accept("if")) {
      const [condition, yes] = ["then", "else"].map((end) => {
        const part = this.scalar(0);
        this.expect(end);
        return part;
      });
      return either(condition.term, yes, this.scalar(0));
    }
    if (this.accept("case")) return this.cases();
    if (this.accept("true")) return { term: TRUE };
    if (this.accept("false")) return { term: FALSE };
    if (!/^\d/.test(this.peek())) return { paths: [[undefined, this.word()]] };
    const [whole, fraction = ""] = this.take().split(".");
    const value = Q.rational(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
    return { term: numeral(value, fraction ? "Real" : "Int") };
  }

  /** The last branch is taken wherever no other is. */
  private cases(): Value {
    const branches = [];
    do {
      const condition = this.scalar(0).term;
      this.expect(":");
      branches.push({ condition, value: this.scalar(0) });
      this.expect(";");
    } while (!this.accept("esac"));
    const last = branches[branches.length - 1].value;
    return branches
      .slice(0, -1)
      .reduceRight((rest, each) => either(each.condition, each.value, rest), last);
  }
}

function inSmtlib(text: string, { impl, spec }: Sides): Term {
  const both = {
    ...impl,
    inputs: [...impl.inputs, ...spec.inputs],
    registers: [...impl.registers, ...spec.registers],
    streams: [...impl.streams, ...spec.streams],
  };
  const term = and(readConjuncts(both, `(assert ${text}\n)`, FILE));
  demand(term.sort === "Bool", "the relation must be a formula");
  return term;
}

export function parseRelation(text: string, sides: Sides): Term {
  const parser = new Parser(text, new Scope(sides));
  const isSmtlib = SMTLIB.test(text);
  try {
    return isSmtlib ? inSmtlib(text, sides) : parser.formula();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const before = text.slice(0, parser.offset).split("\n");
    const place = { line: before.length, column: before[before.length - 1].length + 1 };
    const quoted = isSmtlib ? {} : { ...place, text: text.split("\n")[place.line - 1] };
    throw new QuotedRefusal({ message: error.message, file: FILE, ...quoted });
  }
}
