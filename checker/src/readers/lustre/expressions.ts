// The grammar of expressions. Each rule returns the meaning of what it has read.
import { placed, refuse, within } from "./bounds.ts";
import { instantiate } from "./calls.ts";
import { type Expression, lookUp, type Meaning, outputsOf, type Scope } from "./instances.ts";
import { type Factor, minusDifference } from "./minus.ts";
import * as operators from "./operators.ts";
import { name, type Parser } from "./parser.ts";
import type { Difference } from "./places.ts";
import type { Signal } from "./signals.ts";
import * as signals from "./signals.ts";
import { addOnce, find, type Token } from "./tokens.ts";
import type { Value } from "./values.ts";
import * as values from "./values.ts";

type Rule = (p: Parser) => Expression;

/** The binary operators, loosest first. */
const LEVELS = [
  ["->"],
  ["=>"],
  ["or", "xor"],
  ["and"],
  ["=", "<>", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "div", "mod"],
  ["++"],
  ["||"],
  ["&&"],
  ["lsh", "rsh"],
];
const LEVEL = new Map(LEVELS.flatMap((row, level) => row.map((op) => [op, level] as const)));
export const SUM = LEVEL.get("+") as number;
export const PRODUCT = SUM + 1;
const PREFIXES = ["pre", "not", "-", "real", "floor"];
const SUFFIXES = [".", ".%", "[", "{"];
const CLOSERS = new Map([
  ["(", ")"],
  ["'(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

/** A binary operator with its right operand. */
interface Link {
  readonly at: Token;
  readonly right: Expression;
  /** On the last link of a product that Kind 2 groups otherwise. */
  readonly difference?: Difference;
}

/** The level of the next token, or -1 if it is no binary operator. */
function levelAhead(p: Parser): number {
  return LEVEL.get(p.peek().kind) ?? -1;
}

/** An expression whose operators are at `loosest` or bind tighter. */
export function expression(p: Parser, loosest = 0): Expression {
  const factors: Factor[] = [{ start: p.index }];
  const first = within(p.peek(), operand, p);
  const links: Link[] = [];
  while (levelAhead(p) >= loosest) {
    const level = levelAhead(p);
    const at = p.next();
    if (at.kind === "->") temporalOperator(p, at);
    if (level === PRODUCT) factors.push({ start: p.index, operator: at.kind });
    const groupsRight = at.kind === "->" || at.kind === "=>";
    const rest = (): Expression => expression(p, groupsRight ? level : level + 1);
    // An outermost operator and its operand count as one level of nesting.
    const right = loosest === 0 && level > 0 ? rest() : within(at, rest, p);
    const endsProduct = level === PRODUCT && levelAhead(p) !== PRODUCT;
    links.push({ at, right, difference: endsProduct ? minusDifference(p, factors) : undefined });
  }
  return links.length === 0 ? first : chain(first, links);
}

/** A loop, so that a long chain of operators needs no stack. */
function chain(first: Expression, links: readonly Link[]): Expression {
  return (scope) => {
    let left = within(links[0].at, first, scope);
    for (const { at, right, difference } of links) {
      left = within(at, (a) => operators.binary(scope, at.kind, a, right(scope)), left);
      if (difference) left = scope.state.mark(left, difference);
    }
    return left;
  };
}

export function condition(p: Parser): Meaning<Signal> {
  const at = p.peek();
  const value = expression(p);
  return placed(at, (scope) => values.scalar(value(scope), signals.BOOL));
}

export function constant(p: Parser, rule: Rule = expression): Expression {
  const outer = p.stateless;
  p.stateless = "constant";
  const value = rule(p);
  p.stateless = outer;
  return value;
}

export function size(p: Parser, rule: Rule = expression): Meaning<bigint> {
  const at = p.peek();
  const value = constant(p, rule);
  return placed(at, (scope) => operators.staticInteger(value(scope)));
}

export function needsMemory(p: Parser, at: Token): void {
  if (p.stateless) refuse(`a ${p.stateless} has no memory, so it cannot use ${at.text}`, at);
}

function temporalOperator(p: Parser, at: Token): void {
  needsMemory(p, at);
  p.temporalOperators++;
}

/** The name of a variable that belongs to this one occurrence of `at`. */
function site({ origin }: Parser, what: string, { line, column }: Token): Meaning<string> {
  return ({ prefix, element }) => `${prefix}%${what}~${origin}${line}~${column}${element}`;
}

/** `temporal` is whether the text of the operand holds a `pre` or a `->`. */
function pre(p: Parser, at: Token, delayed: Expression, temporal: boolean): Expression {
  temporalOperator(p, at);
  const occurrence = site(p, "pre", at);
  return placed(at, (scope) => {
    const { state, clock, prefix, given } = scope;
    const binding = delayed.plain && lookUp(scope, delayed.plain);
    const isStream = binding && !binding.variable.constant;
    const register = isStream ? `${binding.name}~pre` : occurrence(scope);
    return state.pre(register, delayed(scope), clock, { at, temporal, prefix, given });
  });
}

export function operand(p: Parser): Expression {
  const at = p.peek();
  const special = p.byForm((form) => form.operand?.(p));
  if (special) return special;
  if (PREFIXES.includes(at.kind)) {
    p.next();
    const before = p.temporalOperators;
    const inner = within(at, operand, p);
    if (at.kind === "pre") return pre(p, at, inner, p.temporalOperators > before);
    return placed(at, (scope) => operators.unary(at.kind, inner(scope)));
  }
  let result = postfix(p);
  while (p.accept("^")) {
    const element = result;
    const count = size(p, postfix);
    result = placed(at, (scope) => values.repeat(element(scope), count(scope)));
  }
  return result;
}

export function postfix(p: Parser): Expression {
  let result = primary(p);
  while (SUFFIXES.includes(p.peek().kind)) {
    const at = p.next();
    result = placed(at, suffix(p, at, result));
  }
  return result;
}

function suffix(p: Parser, at: Token, base: Expression): Expression {
  if (at.kind === "." || at.kind === ".%") {
    const key = at.kind === "." ? name(p).text : operators.staticInteger(literal(p));
    return (scope) => operators.project(base(scope), key);
  }
  if (at.kind === "{") return updates(p, base, named(name(p)), "}");
  const special = p.byForm((form) => form.selection?.(p, base));
  if (special) return special;
  const key = expression(p);
  if (!p.accept("]")) return updates(p, base, key, "]");
  const outside = site(p, "index", at);
  return (scope) => operators.index(scope, at, outside(scope), base(scope), key(scope));
}

/** `key := value; …`, whose first key is already read. */
function updates(p: Parser, base: Expression, firstKey: Expression, closer: string): Expression {
  const changes: { key: Expression; value: Expression }[] = [];
  const change = (): void => {
    const key = changes.length === 0 ? firstKey : expression(p);
    p.expect(":=");
    changes.push({ key, value: expression(p) });
  };
  p.list(change, ";", closer);
  return (scope) => {
    let result = base(scope);
    for (const { key, value } of changes) {
      const field = result.kind === "record" ? key.plain?.text : undefined;
      result = operators.update(result, field ?? key(scope), value(scope));
    }
    return result;
  };
}

export function literal(p: Parser, kind = "number"): Signal {
  const at = p.take(kind);
  return within(at, signals.literal, at.text);
}

export function named(at: Token): Expression {
  return Object.assign((scope: Scope) => lookUp(scope, at).value(), { plain: at });
}

/** Reads a call, or an import with its results. The meaning is the new instance. */
export function call(p: Parser, isImport = false): (caller: Scope, active?: Signal) => Scope {
  const { calls, stateless } = p;
  const at = name(p);
  if (stateless === "constant") refuse("a constant cannot call a node or function", at);
  const number = calls.byName.get(at.text) ?? 0;
  calls.byName.set(at.text, number + 1);
  const order = calls.count++;
  const args = p.parenthesized(expression);
  if (isImport) p.expect("returns");
  const results = isImport ? p.parenthesized(name).map(named) : undefined;
  const added = p.origin !== "";
  const phrase = { at, number, order, args, results, added, inFunction: stateless === "function" };
  return (caller, active) => instantiate(phrase, caller, active);
}

function callResults(p: Parser): Expression {
  const instance = call(p);
  return (scope) => values.list(outputsOf(instance(scope)).map(({ value }) => value()));
}

function record(p: Parser): Expression {
  const at = name(p);
  const fields = new Map<string, Expression>();
  const field = (): void => {
    const key = name(p);
    p.expect("=");
    addOnce(fields, key, expression(p));
  };
  p.expect("{");
  p.list(field, ";", "}");
  return (scope) => {
    const type = find(scope.types, at, "type")(scope);
    if (type.kind === "scalar" || !type.record) return values.mismatch("a record type", type);
    const wanted = type.record.fields;
    const fits = wanted.length === fields.size && wanted.every((key) => fields.has(key));
    if (!fits) refuse(`the fields of ${at.text} are ${wanted.join(", ")}`, at);
    const parts = wanted.map((key) => (fields.get(key) as Expression)(scope));
    return values.zip(type, values.compound("record", parts, type.record));
  };
}

function enclosed(opener: string, parts: Value[]): Value {
  if (opener === "(") return values.list(parts);
  if (opener !== "[") return values.compound("tuple", parts);
  for (const part of parts) values.zip(parts[0], part);
  return values.compound("array", parts);
}

function bracketed(p: Parser, closer: string): Expression {
  const at = p.next();
  const items = p.list(expression, ",");
  p.reject(":", "quantifiers and type ascriptions");
  p.expect(closer);
  if (at.kind === "(" && items.length === 1) return items[0];
  return placed(at, (scope) => {
    const parts = items.map((item) => item(scope));
    return enclosed(at.kind, parts);
  });
}

function conditional(p: Parser): Expression {
  const test = condition(p);
  p.expect("then");
  const yes = expression(p);
  p.expect("else");
  const no = expression(p);
  return (scope) => operators.select(test(scope), yes(scope), no(scope));
}

function primary(p: Parser): Expression {
  const at = p.peek();
  const special = p.byForm((form) => form.primary?.(p));
  if (special) return special;
  if (p.nameBefore("(")) return placed(at, callResults(p));
  if (p.nameBefore("{") && p.peek(3).kind === "=") return placed(at, record(p));
  if (at.kind === "name") return named(name(p));
  if (at.kind === "number" || at.kind === "true" || at.kind === "false") {
    const value = literal(p, at.kind);
    return () => value;
  }
  const closer = CLOSERS.get(at.kind);
  if (closer) return bracketed(p, closer);
  if (p.accept("if")) return placed(at, conditional(p));
  p.reject("int", 'casts with "int"');
  return p.fail("an expression");
}
