import { refuse, within } from "./bounds.ts";
import type { Call, CallCounts, Expression, Link } from "./syntax.ts";
import { Cursor } from "./tokens.ts";

/** Loosest first. The first two group to the right. */
const LEVELS = ["->", "=>", "or xor", "and", "= <> < <= > >=", "+ -", "* / div mod"];
const LEVEL = new Map(LEVELS.flatMap((row, i) => row.split(" ").map((op) => [op, i] as const)));
const PREFIXES = ["pre", "not", "-", "real", "floor"];

export class Parser extends Cursor {
  /** Of the declaration that is being read. */
  calls: CallCounts = { byName: new Map(), total: 0 };
}

/** An expression whose operators are at `loosest` or bind tighter. */
export function expression(p: Parser, loosest = 0): Expression {
  return within(p.peek(), () => {
    const first = operand(p);
    const links: Link[] = [];
    for (let at = p.peek(); ; at = p.peek()) {
      const level = LEVEL.get(at.kind) ?? -1;
      if (level < loosest) return links.length ? { kind: "chain", at, first, links } : first;
      p.index++;
      if (at.kind === "and" ? p.accept("then") : at.kind === "or" && p.accept("else")) {
        refuse('the lazy operators "and then" and "or else" are not supported', at);
      }
      links.push({ at, operand: expression(p, level < 2 ? level : level + 1) });
    }
  });
}

function operand(p: Parser): Expression {
  const at = p.peek();
  if (PREFIXES.includes(at.kind)) {
    p.index++;
    return { kind: "prefix", at, operand: expression(p, LEVELS.length) };
  }
  let result = postfix(p, primary(p));
  while (p.accept("^")) result = { kind: "repeat", at, args: [result, arraySize(p)] };
  return result;
}

export function arraySize(p: Parser): Expression {
  return postfix(p, primary(p));
}

function postfix(p: Parser, base: Expression): Expression {
  for (let at = p.peek(); ; at = p.peek()) {
    if (p.accept(".")) base = { kind: "field", at: p.take("name"), operand: base };
    else if (p.accept(".%")) base = { kind: "index", at, args: [base, literal(p)] };
    else if (p.accept("[") || p.accept("{")) {
      let key: Expression = at.kind === "[" ? expression(p) : { kind: "name", at: p.take("name") };
      if (at.kind === "[" && p.accept("]")) base = { kind: "index", at, args: [base, key] };
      else {
        for (; ; key = expression(p)) {
          p.expect(":=");
          base = { kind: "update", at, args: [base, key, expression(p)] };
          if (at.kind === "{" || !p.accept(";") || p.peek().kind === "]") break;
        }
        p.expect(at.kind === "[" ? "]" : "}");
      }
    } else return base;
  }
}

export function literal(p: Parser): Expression {
  return { kind: "literal", at: p.take("number") };
}

export function call(p: Parser): Call {
  const at = p.take("name");
  const number = p.calls.byName.get(at.text) ?? 0;
  const order = p.calls.total++;
  p.calls.byName.set(at.text, number + 1);
  return { kind: "call", at, number, order, args: p.parenthesized(() => expression(p), ",") };
}

function field(p: Parser): Link {
  const at = p.take("name");
  p.expect("=");
  return { at, operand: expression(p) };
}

function after(p: Parser, word: string): Expression {
  p.expect(word);
  return expression(p);
}

function expressions(p: Parser, closer: string): Expression[] {
  const args = [expression(p)];
  while (p.accept(",")) args.push(expression(p));
  if (p.peek().kind === ":") refuse("type ascription is not supported", p.peek());
  p.expect(closer);
  return args;
}

function primary(p: Parser): Expression {
  const at = p.peek();
  if (at.kind === "name") {
    if (p.peek(1).kind === "(") return call(p);
    p.index++;
    if (p.peek(2).kind !== "=" || !p.accept("{")) return { kind: "name", at };
    return { kind: "record", at, fields: p.list(() => field(p), ";", "}") };
  }
  if (at.kind === "number") return literal(p);
  if (p.accept("true") || p.accept("false")) return { kind: "literal", at };
  if (p.accept("(")) {
    const args = expressions(p, ")");
    return args.length === 1 ? args[0] : { kind: "list", at, args };
  }
  if (p.accept("if")) {
    return { kind: "if", at, args: [expression(p), after(p, "then"), after(p, "else")] };
  }
  if (p.accept("[")) return { kind: "array", at, args: expressions(p, "]") };
  if (p.accept("'(")) return { kind: "tuple", at, args: expressions(p, ")") };
  if (p.accept("{")) return { kind: "tuple", at, args: expressions(p, "}") };
  if (p.accept("::")) return { kind: "mode", at, path: p.list(() => p.take("name").text, "::") };
  if (at.kind === "int") refuse('the cast "int" is not supported: "floor" rounds down', at);
  if (!p.accept("condact")) p.fail("an expression");
  const args = [after(p, "(")];
  p.expect(",");
  const clocked = call(p);
  while (p.accept(",")) args.push(expression(p));
  p.expect(")");
  return { kind: "condact", at, call: clocked, args };
}
