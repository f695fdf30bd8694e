// The grammar of expressions. Each rule returns the meaning of what it has read.
import { placed, refuse, Unsupported, within } from "./bounds.ts";
import { instantiate } from "./calls.ts";
import type { Expression, Instantiation, Meaning, Scope } from "./instances.ts";
import { lookUp, note, outputsOf } from "./instances.ts";
import { type Factor, minusDifference } from "./minus.ts";
import * as operators from "./operators.ts";
import { name, type Parser } from "./parser.ts";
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
export const IMPLICATION = LEVEL.get("=>") as number;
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
  readonly apply: (scope: Scope, left: Value) => Value;
}

/** The level of the next token, or -1 if it is no binary operator. */
function levelAhead(p: Parser): number {
  const infix = p.byForm((form) => form.infix?.(p));
  return LEVEL.get(infix?.like ?? p.peek().kind) ?? -1;
}

/** Marks the result of a product that Kind 2 groups otherwise. `/` rounds only on integers. */
function endOfProduct(p: Parser, factors: readonly Factor[], link: Link): Link {
  const ofIntegers = minusDifference(p, factors, ["div", "mod", "/"]);
  if (!ofIntegers) return link;
  const ofOthers = minusDifference(p, factors, ["div", "mod"]);
  const apply = (scope: Scope, left: Value): Value => {
    const result = link.apply(scope, left);
    const difference = operators.isInteger(result) ? ofIntegers : ofOthers;
    return difference ? scope.state.mark(result, difference) : result;
  };
  return { ...link, apply };
}

/** A call, and a form that begins with a word, take the most stack. */
function levelsOf({ kind }: Token): number {
  return kind === "name" || kind === "condact" ? 3 : 2;
}

/** An expression whose operators are at `loosest` or bind tighter. */
export function expression(p: Parser, loosest = 0): Expression {
  const factors: Factor[] = [{ start: p.index }];
  const first = within(p.peek(), operand, p, levelsOf(p.peek()));
  const links: Link[] = [];
  let result = first;
  for (let level = levelAhead(p); level >= loosest; level = levelAhead(p)) {
    if (level === PRODUCT) factors.push({ start: p.index + 1, operator: p.peek().kind });
    const link = linkAt(p, result, level, loosest === 0 && level > 0);
    const endsProduct = level === PRODUCT && levelAhead(p) !== PRODUCT;
    links.push(endsProduct ? endOfProduct(p, factors, link) : link);
    result = chain(first, links, links.length, result);
  }
  return result;
}

/**
 * The operator that is next, and its right operand. `->` and `=>` group to the right. An outermost
 * operator adds no level of nesting.
 */
function linkAt(p: Parser, left: Expression, level: number, isOutermost: boolean): Link {
  const at = p.peek();
  const loosest = level <= IMPLICATION ? level : level + 1;
  const rest = (): Expression => expression(p, loosest);
  const infix = p.byForm((form) => form.infix?.(p));
  if (infix) return { at, ...infix.read(left, () => within(at, rest, p, 2)) };
  if (p.next().kind === "->") temporalOperator(p, at);
  const right = isOutermost ? expression(p, loosest) : within(at, rest, p);
  return { at, right, apply: (scope, a) => operators.binary(scope, at.kind, a, right(scope)) };
}

/** The first `count` links. A loop, so that a long chain of operators needs no stack. */
function chain(first: Expression, links: readonly Link[], count: number, left: Expression) {
  const meaning = (scope: Scope): Value => {
    let value = within(links[0].at, first, scope);
    for (const { at, apply } of links.slice(0, count)) {
      value = within(at, (before) => apply(scope, before), value);
    }
    return value;
  };
  const { at, right } = links[count - 1];
  return Object.assign(meaning, { applies: { left, operator: at.text, right } });
}

export function condition(p: Parser): Meaning<Signal> {
  const at = p.peek();
  const value = expression(p);
  return placed(at, (scope) => values.scalar(value(scope), signals.BOOL));
}

export function constant(p: Parser, rule: Rule = expression): Expression {
  return p.withoutMemory("constant", rule);
}

export function size(p: Parser, rule: Rule = expression): Meaning<bigint> {
  const at = p.peek();
  const value = constant(p, rule);
  return placed(at, (scope) => {
    const integer = values.scalar(value(scope), signals.INT);
    const known = signals.staticValue(integer);
    if (known !== undefined) return known;
    const message = "a symbolic size or bound is not supported: it must be known from the text";
    throw new Unsupported(message, { file: at.file, line: at.line, column: at.column });
  });
}

export function needsMemory(p: Parser, at: Token): void {
  if (p.stateless) refuse(`a ${p.stateless} has no memory, so it cannot use ${at.text}`, at);
}

export function temporalOperator(p: Parser, at: Token): void {
  needsMemory(p, at);
  p.temporalOperators++;
}

/** What tells this one occurrence of `at` from all others in an instance. */
export function site({ origin }: Parser, { line, column }: Token): Meaning<string> {
  return ({ element }) => `${origin}${line}~${column}${element}`;
}

/** `temporal` is whether the text of the operand holds a `pre` or a `->`. */
export function pre(p: Parser, at: Token, delayed: Expression, temporal: boolean): Expression {
  temporalOperator(p, at);
  const here = site(p, at);
  return placed(at, (scope) => {
    const { state, clock, prefix, given, lazy } = scope;
    const binding = delayed.plain && lookUp(scope, delayed.plain);
    const isStream = binding && !binding.variable.constant;
    const register = isStream ? `${binding.name}~pre${lazy}` : `${prefix}%pre~${here(scope)}`;
    return state.pre(register, delayed(scope), clock, { at, temporal, prefix, given });
  });
}

function prefixed(p: Parser, at: Token, inner: Expression): Expression {
  const meaning = placed(at, (scope: Scope) => {
    // To Kind 2 it is a name, so a library may declare a node that the text means here.
    const isShadowed = at.kind === "floor" && p.program.nodes.has("floor");
    if (isShadowed) refuse("a call of a node named floor is not supported", at);
    return operators.unary(at.kind, inner(scope));
  });
  if (at.kind !== "-") return meaning;
  return Object.assign(meaning, { applies: { operator: "-", right: inner } });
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
    return prefixed(p, at, inner);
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
  const slice = p.byForm((form) => form.slice?.(p, base, key));
  if (slice) return slice;
  if (!p.accept("]")) return updates(p, base, key, "]");
  const here = site(p, at);
  return (scope) => {
    const outside = `${scope.prefix}%index~${here(scope)}`;
    return operators.index(scope, at, outside, base(scope), key(scope));
  };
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

/** Reads the name in a call or an import. What it returns reads the arguments and the results. */
export function callee(p: Parser, isImport = false): () => Instantiation {
  const { calls, stateless } = p;
  const at = name(p);
  if (stateless === "constant") refuse("a constant cannot call a node or function", at);
  const number = calls.byName.get(at.text) ?? 0;
  calls.byName.set(at.text, number + 1);
  const order = calls.ofType ? Number.MAX_SAFE_INTEGER : calls.count++;
  if (!isImport) p.program.called.add(at.text);
  return () => {
    const args = p.parenthesized(expression);
    if (isImport) p.expect("returns");
    const results = isImport ? p.parenthesized(name).map(named) : undefined;
    const phrase = { at, number, order, args, results, added: p.origin !== "", stateless };
    return (caller, on, restart) => instantiate(phrase, caller, on, restart);
  };
}

export function call(p: Parser, isImport = false): Instantiation {
  return callee(p, isImport)();
}

export function resultsOf(instance: Scope): Value {
  return values.list(outputsOf(instance).map(({ value }) => value()));
}

function callResults(p: Parser): Expression {
  const at = p.peek();
  const instance = call(p);
  const meaning = placed(at, (scope: Scope) => resultsOf(instance(scope)));
  return Object.assign(meaning, { instance });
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
  const start = p.index;
  const at = p.next();
  const items = [expression(p)];
  const special = at.kind === "(" && p.byForm((form) => form.enclosed?.(p, items[0], start));
  if (special) return special;
  while (p.accept(",")) items.push(expression(p));
  p.expect(closer);
  if (at.kind === "(" && items.length === 1) return Object.assign(items[0], { isEnclosed: true });
  return placed(at, (scope) => {
    const parts = items.map((item) => item(scope));
    return enclosed(at.kind, parts);
  });
}

/** A chain of `else if` is read in a loop, so it can have any length. */
function conditional(p: Parser): Expression {
  const branches: { at: Token; text: string; test: Meaning<Signal>; yes: Expression }[] = [];
  while (p.sees("if")) {
    const at = p.next();
    const start = p.index;
    const test = condition(p);
    const text = p.textFrom(start);
    p.expect("then");
    branches.push({ at, text, test, yes: expression(p) });
    p.expect("else");
  }
  const no = expression(p);
  return (scope) => {
    const read = branches.map((each) => ({
      ...each,
      on: each.test(scope),
      value: each.yes(scope),
    }));
    let result = no(scope);
    for (const [i, { at, text, on, value }] of read.reverse().entries()) {
      result = within(at, (rest) => operators.select(on, value, rest), result);
      note(scope, { kind: "branch", at, text, test: on, results: [result], hasElse: i === 0 });
    }
    return result;
  };
}

function primary(p: Parser): Expression {
  const at = p.peek();
  const special = p.byForm((form) => form.primary?.(p));
  if (special) return special;
  if (p.nameBefore("(")) return callResults(p);
  if (p.nameBefore("{") && p.peek(3).kind === "=") return placed(at, record(p));
  if (at.kind === "name") return named(name(p));
  if (at.kind === "number" || at.kind === "true" || at.kind === "false") {
    const value = literal(p, at.kind);
    return Object.assign(() => value, { isLiteral: true });
  }
  const closer = CLOSERS.get(at.kind);
  if (closer) return bracketed(p, closer);
  if (p.sees("if")) return placed(at, conditional(p));
  return p.fail("an expression");
}
