// The grammar of nodes and contracts. A statement's meaning is what it adds to the system.
import { placed, refuse } from "./bounds.ts";
import { constants, group } from "./declarations.ts";
import { call, condition, expression, literal } from "./expressions.ts";
import type { Block, Declaration, Duty, Meaning, Scope, Variable } from "./instances.ts";
import { bind, lookUp, record } from "./instances.ts";

import { BOOL, INT, integer, junction, operation, type Signal, wire } from "./signals.ts";

import { closerOf, name, type Parser, type Token } from "./tokens.ts";
import { define, list, mismatch, scalar, type Value } from "./values.ts";

type Statement = Meaning<void>;
type Condition = Meaning<Signal>;
type Claim = { readonly text: string; readonly holds: Condition };

function claim(p: Parser, rule: (p: Parser) => Condition = condition): Claim {
  const label = p.peek().kind === "string" ? p.take("string").text.slice(1, -1) : undefined;
  const [start, holds] = [p.index, rule(p)];
  const text = label?.replace(/\s+/g, " ") ?? p.textFrom(start);
  p.expect(";");
  return { text, holds };
}

function stated(kind: Duty, { text, holds }: Claim): Statement {
  return (scope) => record(scope, kind, scope.owner + text, holds(scope));
}

function provided(p: Parser): Condition {
  const holds = condition(p);
  if (!p.accept("provided")) return holds;
  const premise = condition(p);
  return (scope) => operation(BOOL, "=>", premise(scope), holds(scope));
}

function unreached(p: Parser): Condition {
  const goal = condition(p);
  const bound = (word: string) => (p.accept(word) ? scalar(literal(p), INT) : undefined);
  const exactly = bound("at");
  const [from, until] = [exactly ?? bound("from"), exactly ?? bound("within")];
  return (scope) => {
    const parts = [goal(scope)];
    if (from) parts.push(operation(BOOL, "<=", from, scope.state.step(scope.clock)));
    if (until) parts.push(operation(BOOL, "<=", scope.state.step(scope.clock), until));
    return operation(BOOL, "not", junction("and", parts));
  };
}

function property(p: Parser): Statement {
  if (!p.nameBefore(";") && p.accept("reachable")) return stated("reachable", claim(p, unreached));
  if (p.nameBefore("name", "string", "not")) p.accept("invariant");
  return stated("invariant", claim(p, provided));
}

function target(scope: Scope, at: Token): Value {
  const binding = lookUp(scope, at);
  if (binding.by !== "equation") refuse(`${at.text} is an input or a constant`, at);
  if (binding.hasEquation) refuse(`${at.text} is defined twice`, at);
  binding.hasEquation = true;
  return binding.value();
}

/** The scope in which the index `at` of an element-wise definition is `i`. */
function element(outer: Scope, at: Token, i: number): Scope {
  const scope = { ...outer, names: [new Map(), ...outer.names], element: `${outer.element}[${i}]` };
  bind(scope, { at, constant: true, value: () => integer(i) }, at.text);
  return scope;
}

/** `indices` are the `i` and `j` of `A[i][j] = …`. */
function equation(p: Parser, targets: Token[], indices: Token[] = []): Statement {
  const value = expression(p.expect("="));
  p.expect(";");
  const assign = (outer: Scope, wires: Value, n: number): void => {
    const at = indices[n];
    if (!at) define(wires, value(outer));
    else if (wires.kind !== "array") mismatch("an array", wires);
    else for (const [i, part] of wires.parts.entries()) assign(element(outer, at, i), part, n + 1);
  };
  return (scope) => assign(scope, list(targets.map((at) => target(scope, at))), 0);
}

function annotation(p: Parser, block: Block): Statement | undefined {
  const at = p.take(p.peek().kind);
  let meaning: Statement | undefined;
  if (at.kind === "%PROPERTY") {
    p.accept(":");
    meaning = property(p);
  } else if (at.kind === "%MAIN") {
    if (p.accept(":")) p.expect("true");
    p.accept(";");
    block.marked = at;
  } else if (!p.accept(";")) p.list(name, ",", ";");
  if (at.text[0] !== "-") p.expect(closerOf(at));
  return meaning;
}

function statement(p: Parser, block: Block): Statement | undefined {
  if (/^%./.test(p.peek().kind)) return annotation(p, block);
  if (p.accept("assert")) return stated("assumed", claim(p));
  if (!p.nameBefore("=", ",", "[") && p.accept("check")) return property(p);
  if (p.peek().kind === "(") return equation(p, p.parenthesized(name));
  p.reject("if", "if blocks");
  const targets = p.list(name, ",");
  const indices: Token[] = [];
  for (; targets.length === 1 && p.accept("["); p.expect("]")) indices.push(name(p));
  return equation(p, targets, indices);
}

function mode(p: Parser): Statement {
  const at = name(p);
  const [requires, ensures]: Claim[][] = [[], []];
  for (p.expect("("); p.accept("require"); ) requires.push(claim(p));
  while (p.accept("ensure")) ensures.push(claim(p));
  p.expect(")", ";");
  return (scope) => {
    const parts = requires.map(({ holds }) => holds(scope));
    const active = junction("and", parts);
    scope.modes.push([`::${at.text}`, active]);
    // A reference must fit exactly one mode, so this refuses a second of the same name.
    scope.references.push([`::${at.text}`, wire(BOOL, at)]);
    for (const { text, holds } of ensures) {
      record(scope, "invariant", scope.owner + text, operation(BOOL, "=>", active, holds(scope)));
    }
  };
}

function item(p: Parser, block: Block): Statement | undefined {
  if (p.accept("guarantee")) return stated("invariant", claim(p));
  if (p.accept("mode")) return mode(p);
  if (p.accept("assume")) {
    // Only the main node's are assumed, and its prefix alone is empty.
    const assumption = claim(p);
    return (scope) => stated(scope.owner ? "invariant" : "assumed", assumption)(scope);
  }
  if (p.accept("var")) {
    const ghosts = p.list(group, ",").flat();
    for (const ghost of ghosts) block.locals.push(ghost);
    const targets = ghosts.map((ghost) => ghost.at);
    return equation(p, targets);
  }
  if (p.accept("import")) {
    const instance = call(p, true);
    p.expect(";");
    return instance;
  }
  if (!p.accept("const")) p.fail("an item of a contract");
  constants(p, block.locals);
  return undefined;
}

function blockOf(p: Parser, rule: typeof statement, closer: string, locals: Block["locals"] = []) {
  const block: Block = { locals, statements: [] };
  for (let at = p.peek(); !p.accept(closer); at = p.peek()) {
    const meaning = rule(p, block);
    if (meaning) block.statements.push(placed(at, meaning));
  }
  if (closer === "tel" && !p.accept(";")) p.accept(".");
  return block;
}

function body(p: Parser): Block {
  const locals: Variable[] = [];
  while (!p.accept("let")) {
    if (p.accept("const")) constants(p, locals);
    else if (!p.accept("var")) p.fail('"var", "const" or "let"');
    else
      do for (const local of group(p)) locals.push(local);
      while (p.expect(";").peek().kind === "name");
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

export function declaration(p: Parser): Declaration {
  const kind = p.take(p.peek().kind).text;
  const imported = kind === "function" && p.nameBefore("name") && p.accept("imported");
  const at = name(p);
  p.reject("<", "type parameters");
  p.calls = new Map();
  p.stateless = undefined;
  const inputs = p.parenthesized(() => group(p, p.accept("const")), ";").flat();
  const outputs = p.expect("returns").parenthesized(group, ";").flat();
  const signature = { kind, at, inputs, outputs, calls: p.calls };
  p.accept(";");
  if (kind === "contract") return { ...signature, contract: blockOf(p.expect("let"), item, "tel") };
  const comment = p.peek().kind === "@contract" && closerOf(p.take("@contract"));
  const contract = comment || p.accept("con") ? blockOf(p, item, comment || "noc") : undefined;
  if (kind === "function") p.stateless = kind;
  const hasBody = kind === "node" || (!imported && bodyFollows(p));
  if (contract && !hasBody) refuse("a contract on a function with no body is not supported", at);
  return { ...signature, contract, body: hasBody ? body(p) : undefined };
}
