// Expressions, by precedence climbing. The levels are those of NuSMV's grammar.
import type { Expression } from "./syntax.ts";
import { type Cursor, refuse, type Token, words } from "./tokens.ts";

/** From the loosest. A unary temporal operator binds between `U` and `=`. */
const LEVELS = [
  "->",
  "<->",
  "?",
  "| xor xnor",
  "&",
  "U V S T",
  "= != < > <= >=",
  "in",
  "union",
  "<< >>",
  "+ -",
  "* / mod",
  "::",
];
const LEVEL = new Map(LEVELS.flatMap((signs, i) => signs.split(" ").map((sign) => [sign, i])));
const level = (sign: string): number => LEVEL.get(sign) as number;

const UNARY_TEMPORAL = words("X F G Y Z H O EX AX EF AF EG AG EBF ABF EBG ABG A E");
const BUILTINS = words(`
  abs min max bool word1 signed unsigned extend resize sizeof toint count uwconst swconst READ WRITE`);

/** A bounded operator is written out, step by step. */
const MOST_STEPS = 10_000;

function node(kind: Expression["kind"], at: Token, ...args: Expression[]): Expression {
  return { kind, at, args };
}

export class ExpressionParser {
  private readonly cursor: Cursor;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  /** Directly inside `A [ ]` and `E [ ]`, `U` is `reserved`: it ends the expression. */
  expression(least = 0, reserved = false): Expression {
    this.cursor.enter();
    return this.cursor.leave(this.climb(this.operand(least), least, reserved));
  }

  /** An end of a range type. */
  bound(): Expression {
    return this.expression(level("<<"));
  }

  /** A name with its members and indices. */
  path(): Expression {
    const { cursor } = this;
    return this.postfix(node("name", cursor.accept("self") ?? cursor.name()), false);
  }

  /** The body of a DEFINE, which may be an array. */
  body(): Expression {
    const { cursor } = this;
    const at = cursor.accept("[");
    if (!at) return this.expression();
    cursor.enter();
    const args = cursor.closedBy("]", () => cursor.list(() => this.body()));
    return cursor.leave({ kind: "array", at, args });
  }

  /** The expressions in parentheses. */
  arguments(): Expression[] {
    const { cursor } = this;
    cursor.expect("(");
    if (cursor.accept(")")) return [];
    cursor.enter();
    return cursor.leave(cursor.closedBy(")", () => cursor.list(() => this.expression())));
  }

  integer(): bigint {
    const { cursor } = this;
    const sign = cursor.accept("-") ?? cursor.accept("+");
    if (cursor.peek().kind !== "integer") cursor.fail("an integer");
    const at = cursor.take();
    if (at.text.length > 1000) refuse(at, "this number has over 1000 digits");
    return sign?.text === "-" ? -BigInt(at.text) : BigInt(at.text);
  }

  private climb(first: Expression, least: number, reserved = false): Expression {
    const { cursor } = this;
    let left = first;
    for (;;) {
      const at = cursor.peek();
      const own = LEVEL.get(at.text) ?? -1;
      if (own < least || (reserved && own === level("U"))) return left;
      cursor.take();
      if (at.text === "?") left = this.conditional(at, left, reserved);
      else {
        const right = this.expression(at.text === "->" ? own : own + 1, reserved);
        left = node(own === level("U") ? "temporal" : "infix", at, left, right);
      }
    }
  }

  /** `a ? b : c ? d : e` is one list of cases. */
  private conditional(at: Token, guard: Expression, reserved: boolean): Expression {
    const args = [guard];
    do {
      args.push(this.cursor.closedBy(":", () => this.expression()));
      args.push(this.expression(level("?") + 1, reserved));
    } while (this.cursor.accept("?"));
    return { kind: "case", at, args };
  }

  private operand(least: number): Expression {
    const { cursor } = this;
    let nots = 0;
    while (cursor.sees("!", nots)) nots++;
    if (UNARY_TEMPORAL.has(cursor.peek(nots).text) && least <= level("=")) return this.temporal();
    const isRange = cursor.sees("..", cursor.sees("-") || cursor.sees("+") ? 2 : 1);
    if (least >= level("<<") && !this.followsUnion(least)) return this.primary();
    if (!isRange && !cursor.sees("{")) return this.primary();
    const set = isRange ? this.range() : this.set();
    if ((LEVEL.get(cursor.peek().text) ?? 0) >= level("<<")) {
      refuse(cursor.peek(), `${cursor.peek().text} does not apply to a set`);
    }
    return set;
  }

  /** The right side of `union` is parsed at the level of a shift, as the end of a type is. */
  private followsUnion(least: number): boolean {
    return least === level("<<") && this.cursor.sees("union", -1);
  }

  private range(): Expression {
    const end = (): Expression => {
      const at = this.cursor.peek();
      return node("literal", { ...at, kind: "integer", text: `${this.integer()}` });
    };
    const low = end();
    return node("range", this.cursor.expect(".."), low, end());
  }

  private set(): Expression {
    const { cursor } = this;
    const at = cursor.take();
    const args = cursor.closedBy("}", () => cursor.list(() => this.expression()));
    return { kind: "set", at, args };
  }

  private steps(separator: string): [number, number] {
    const at = this.cursor.peek();
    const first = this.cursor.closedBy(separator, () => this.integer());
    const last = this.integer();
    if (first < 0n || last < first) refuse(at, `there are no steps from ${first} to ${last}`);
    if (last > MOST_STEPS) refuse(at, `a bound cannot be over ${MOST_STEPS} steps`);
    return [Number(first), Number(last)];
  }

  private temporal(): Expression {
    const { cursor } = this;
    const at = cursor.take();
    if (at.text === "A" || at.text === "E") return this.until(at);
    let steps: [number, number] | undefined;
    if (/^.B.$/.test(at.text)) steps = this.steps("..");
    else if (/^[FGHO]$/.test(at.text) && cursor.accept("[")) {
      steps = cursor.closedBy("]", () => this.steps(","));
    }
    const args = [this.expression(level("="))];
    if (at.text === "!") return { kind: "prefix", at, args };
    return { kind: "temporal", at, args, operator: at.text.replace("B", ""), steps };
  }

  private until(at: Token): Expression {
    const { cursor } = this;
    cursor.expect("[");
    const left = this.expression(0, true);
    const steps = cursor.accept("BU") && this.steps("..");
    if (!steps) cursor.expect("U");
    const right = cursor.closedBy("]", () => this.expression(0, true));
    return { kind: "temporal", at, args: [left, right], operator: `${at.text}U`, steps };
  }

  private primary(): Expression {
    const { cursor } = this;
    const sign = cursor.accept("-") ?? cursor.accept("!");
    if (!sign) return this.postfix(this.atom());
    cursor.enter();
    return cursor.leave(node("prefix", sign, this.primary()));
  }

  private atom(): Expression {
    const { cursor } = this;
    if (cursor.sees("+") && cursor.peek(1).kind === "integer") cursor.take();
    const { kind, text } = cursor.peek();
    if (kind === "name") return node("name", cursor.name());
    if (text === "self") return node("name", cursor.take());
    if (["integer", "real", "word"].includes(kind) || text === "TRUE" || text === "FALSE") {
      return node("literal", cursor.take());
    }
    if (text === "(") return this.parenthesized();
    if (text === "case") return this.cases();
    if (text !== "next" && !BUILTINS.has(text)) cursor.fail("an expression");
    const at = cursor.take();
    if (text !== "next") return { kind: "builtin", at, args: this.arguments() };
    cursor.expect("(");
    return cursor.closedBy(")", () => node("next", at, this.expression()));
  }

  /** Programs write `(((a & b) & c) & d)` thousands deep, so opening parentheses take no stack. */
  private parenthesized(): Expression {
    const { cursor } = this;
    let open = 0;
    while (cursor.accept("(")) open++;
    let inside = this.expression();
    for (cursor.expect(")"); open > 1; open--) {
      inside = this.climb(this.postfix(inside), 0);
      cursor.expect(")");
    }
    return inside;
  }

  private cases(): Expression {
    const { cursor } = this;
    const at = cursor.take();
    const args: Expression[] = [];
    do {
      args.push(cursor.closedBy(":", () => this.expression()));
      args.push(cursor.closedBy(";", () => this.expression()));
    } while (!cursor.accept("esac"));
    return { kind: "case", at, args };
  }

  private postfix(first: Expression, isValue = true): Expression {
    const { cursor } = this;
    const at = cursor.peek();
    let longer: Expression;
    if (cursor.accept(".")) {
      const name = cursor.peek().kind === "integer" ? cursor.take() : cursor.name();
      longer = node("member", name, first);
    } else if (cursor.accept("[")) {
      const index = this.expression();
      const low = isValue && cursor.accept(":") && this.expression();
      cursor.expect("]");
      longer = low ? node("bits", at, first, index, low) : node("index", at, first, index);
    } else if (isValue && at.text === "(" && ["name", "member"].includes(first.kind)) {
      longer = { kind: "call", at: first.at, args: [first, ...this.arguments()] };
    } else return first;
    cursor.enter();
    return cursor.leave(this.postfix(longer, isValue));
  }
}
