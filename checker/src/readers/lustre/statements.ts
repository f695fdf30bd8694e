// The grammar of nodes and functions. A statement's meaning is what it adds to the system.
import { placed, refuse } from "./bounds.ts";
import { constants, group } from "./declarations.ts";
import { condition, expression, literal } from "./expressions.ts";
import type { Block, Declaration, Duty, Expression, Meaning, Scope } from "./instances.ts";
import { lookUp, note, record, type Statement, type Variable } from "./instances.ts";
import { name, type Parser } from "./parser.ts";
import { BOOL, INT, junction, operation, type Signal, wire } from "./signals.ts";
import { closerOf, type Token } from "./tokens.ts";
import { define, list, map, scalar, type Value } from "./values.ts";

type Condition = Meaning<Signal>;

/** A condition, with its label or else its text. */
export interface Claim {
  readonly text: string;
  readonly holds: Condition;
}

export function claim(p: Parser, rule: (p: Parser) => Condition = condition): Claim {
  const label = p.peek().kind === "string" ? p.next().text.slice(1, -1) : undefined;
  const start = p.index;
  const holds = rule(p);
  const text = label === undefined ? p.textFrom(start) : label.replace(/\s+/g, " ");
  p.expect(";");
  return { text, holds };
}

export function stated(kind: Duty, { text, holds }: Claim): Statement {
  return (scope) => record(scope, kind, scope.owner + text, holds(scope));
}

function provided(p: Parser): Condition {
  const holds = condition(p);
  if (!p.accept("provided")) return holds;
  const [at, start] = [p.peek(), p.index];
  const premise = condition(p);
  const text = p.textFrom(start);
  return (scope) => {
    const test = premise(scope);
    note(scope, { kind: "provided", at, text, test });
    return operation(BOOL, "=>", test, holds(scope));
  };
}

function stepAfter(p: Parser, word: string): Signal | undefined {
  return p.accept(word) ? scalar(literal(p), INT) : undefined;
}

/** That the goal of a reachability property is not met. */
function unreached(p: Parser): Condition {
  const goal = condition(p);
  const exactly = stepAfter(p, "at");
  const from = exactly ?? stepAfter(p, "from");
  const until = exactly ?? stepAfter(p, "within");
  return (scope) => {
    const parts = [goal(scope)];
    if (from) parts.push(operation(BOOL, "<=", from, scope.state.step(scope.clock)));
    if (until) parts.push(operation(BOOL, "<=", scope.state.step(scope.clock), until));
    return operation(BOOL, "not", junction("and", parts));
  };
}

/** `reachable` and `invariant` can be names too, which the token after them tells. */
function property(p: Parser, block: Block): Statement {
  const isReachable = !p.nameBefore(";") && p.accept("reachable");
  if (!isReachable && p.nameBefore("name", "string", "not")) p.accept("invariant");
  const found = claim(p, isReachable ? unreached : provided);
  block.properties.push(found.text);
  return stated(isReachable ? "reachable" : "invariant", found);
}

/** The wires that an equation is about to define: the stream's, or those of its branch. */
export function target(scope: Scope, at: Token): Value {
  const binding = lookUp(scope, at);
  if (binding.by !== "equation") refuse(`${at.text} is an input or a constant`, at);
  if (scope.branch) {
    if (scope.branch.has(binding)) refuse(`${at.text} is defined twice`, at);
    const wires = map(binding.value(), ({ type }) => wire(type, at));
    scope.branch.set(binding, { at, wires });
    return wires;
  }
  if (binding.hasEquation) refuse(`${at.text} is defined twice`, at);
  binding.hasEquation = true;
  return binding.value();
}

export function rightSide(p: Parser): Expression {
  p.expect("=");
  const value = expression(p);
  p.expect(";");
  return value;
}

export function equation(p: Parser, targets: readonly Token[]): Statement {
  const value = rightSide(p);
  return (scope) => {
    const wires = list(targets.map((at) => target(scope, at)));
    define(wires, value(scope));
  };
}

function annotation(p: Parser, block: Block): Statement | undefined {
  const at = p.next();
  let meaning: Statement | undefined;
  if (at.kind === "%PROPERTY") {
    p.accept(":");
    meaning = property(p, block);
  } else if (at.kind === "%MAIN") {
    if (p.accept(":")) p.expect("true");
    p.accept(";");
    block.marked = at;
  } else if (!p.accept(";")) {
    // The names of %IVC and %REALIZABLE steer other tools, and are skipped.
    p.list(name, ",", ";");
  }
  if (!at.text.startsWith("--")) p.expect(closerOf(at));
  return meaning;
}

/** A statement that defines streams. */
export function definition(p: Parser): Statement {
  const special = p.byForm((form) => form.statement?.(p));
  if (special) return special;
  return equation(p, p.sees("(") ? p.parenthesized(name) : p.list(name, ","));
}

function statement(p: Parser, block: Block): Statement | undefined {
  const at = p.peek();
  if (/^%./.test(at.kind)) return annotation(p, block);
  if (p.accept("assert")) {
    block.assertion ??= at;
    return stated("assumed", claim(p));
  }
  return p.acceptKeyword("check") ? property(p, block) : definition(p);
}

/** Reads by `rule` up to `closer`. */
export function blockOf(
  p: Parser,
  rule: (p: Parser, block: Block) => Statement | undefined,
  closer: string,
  locals: Variable[] = [],
): Block {
  const block: Block = { locals, statements: [], properties: [], imports: [] };
  while (!p.accept(closer)) {
    const at = p.peek();
    const meaning = rule(p, block);
    if (meaning) block.statements.push(placed(at, meaning));
  }
  if (closer === "tel" && !p.accept(";")) p.accept(".");
  return block;
}

/** What follows the word `var`. */
function variables(p: Parser, into: Variable[]): void {
  do {
    for (const local of group(p)) into.push(local);
    p.expect(";");
  } while (p.peek().kind === "name");
}

function body(p: Parser): Block {
  const locals: Variable[] = [];
  while (!p.accept("let")) {
    if (p.accept("const")) constants(p, locals);
    else if (p.accept("var")) variables(p, locals);
    else p.fail('"var", "const" or "let"');
  }
  return blockOf(p, statement, "tel", locals);
}

/** After a function's signature, constants are its own only if "var" or "let" comes next. */
function bodyFollows(p: Parser): boolean {
  const start = p.index;
  while (p.accept("const")) constants(p, []);
  const { kind } = p.peek();
  p.index = start;
  return kind === "var" || kind === "let";
}

/** Begins a declaration, at its name. */
export function signature(p: Parser, kind: Declaration["kind"]): Declaration {
  const at = name(p);
  p.calls = { byName: new Map(), count: 0 };
  p.stateless = undefined;
  const inputs = p.parenthesized(() => group(p, p.accept("const")), ";").flat();
  p.expect("returns");
  const outputs = p.parenthesized(group, ";").flat();
  p.accept(";");
  return { kind, at, inputs, outputs, calls: p.calls };
}

/** What follows the word `node` or `function`. */
export function node(p: Parser, kind: "node" | "function"): Declaration {
  const head = signature(p, kind);
  const contract = p.byForm((form) => form.specification?.(p));
  if (kind === "function") p.stateless = kind;
  if (kind === "node" || bodyFollows(p)) return { ...head, contract, body: body(p) };
  if (contract) refuse("a function with a contract must have a body, or be imported", head.at);
  return head;
}
