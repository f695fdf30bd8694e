// The grammar of expressions. Each rule returns the meaning of what it has read.

import { demand } from "../../refusal.ts";
import { placed, refuse, within } from "./bounds.ts";
import { enter, lookUp, type Meaning, outputsOf, type Scope } from "./instances.ts";
import * as operators from "./operators.ts";

import * as signals from "./signals.ts";
import { addOnce, find, name, type Parser, type Token } from "./tokens.ts";
import * as values from "./values.ts";

type Signal = signals.Signal;
type Value = values.Value;
/** `plain` is set where the expression is just a name. */
export type Expression = Meaning<Value> & { plain?: Token };

/** Loosest first. The first two group to the right. */
const LEVELS = ["->", "=>", "or xor", "and", "= <> < <= > >=", "+ -", "* / div mod"];
const LEVEL = new Map(LEVELS.flatMap((row, i) => row.split(" ").map((op) => [op, i] as const)));

/** An expression whose operators are at `loosest` or bind tighter. */
export function expression(p: Parser, loosest = 0): Expression {
  const first = within(p.peek(), operand, p);
  const links: [Token, Expression][] = [];
  for (let at = p.peek(); (LEVEL.get(at.kind) ?? -1) >= loosest; at = p.peek()) {
    const level = LEVEL.get(p.take(at.kind).kind) as number;
    if (at.kind === "->") remembers(p, at);
    const right = (): Expression => expression(p, level < 2 ? level : level + 1);
    // An outermost operator and its operand count as one level of nesting.
    links.push([at, loosest === 0 && level > 0 ? right() : within(at, right, p)]);
  }
  if (links.length === 0) return first;
  return (scope) => {
    let left = within(links[0][0], first, scope);
    for (const [at, right] of links) {
      left = within(at, (a) => operators.binary(scope, at.kind, a, right(scope)), left);
    }
    return left;
  };
}

export function condition(p: Parser): Meaning<Signal> {
  const [at, value] = [p.peek(), expression(p)];
  return placed(at, (scope) => values.scalar(value(scope), signals.BOOL));
}

export function constant(p: Parser, rule: (p: Parser) => Expression = expression): Expression {
  const outer = p.stateless;
  p.stateless = "constant";
  const value = rule(p);
  p.stateless = outer;
  return value;
}

export function size(p: Parser, rule?: typeof postfix): Meaning<bigint> {
  const [at, value] = [p.peek(), constant(p, rule)];
  return placed(at, (scope) => operators.staticInteger(value(scope)));
}

function remembers(p: Parser, at: Token): void {
  if (p.stateless) refuse(`a ${p.stateless} has no memory, so it cannot use ${at.text}`, at);
}

/** The name of a variable that belongs to this one occurrence of `at`. */
function site({ origin }: Parser, what: string, { line, column }: Token): Meaning<string> {
  return ({ prefix, element }) => `${prefix}%${what}~${origin}${line}~${column}${element}`;
}

function pre(p: Parser, at: Token, delayed: Expression): Expression {
  remembers(p, at);
  const occurrence = site(p, "pre", at);
  return placed(at, (scope) => {
    const named = delayed.plain && lookUp(scope, delayed.plain);
    const register = named && !named.variable.constant ? `${named.name}~pre` : occurrence(scope);
    return scope.state.pre(register, delayed(scope), scope.clock);
  });
}

function operand(p: Parser): Expression {
  const at = p.peek();
  if (["pre", "not", "-", "real", "floor"].includes(at.kind)) {
    p.index++;
    const inner = within(at, operand, p);
    if (at.kind === "pre") return pre(p, at, inner);
    return placed(at, (scope) => operators.unary(at.kind, inner(scope)));
  }
  let result = postfix(p);
  while (p.accept("^")) {
    const [element, count] = [result, size(p, postfix)];
    result = placed(at, (scope) => values.repeat(element(scope), count(scope)));
  }
  return result;
}

export function postfix(p: Parser): Expression {
  let result = primary(p);
  while ([".", ".%", "[", "{"].includes(p.peek().kind))
    result = placed(p.peek(), suffix(p, result));
  return result;
}

function suffix(p: Parser, base: Expression): Expression {
  const at = p.take(p.peek().kind);
  if (at.kind === "." || at.kind === ".%") {
    const key = at.kind === "." ? name(p).text : operators.staticInteger(literal(p));
    return (scope) => operators.project(base(scope), key);
  }
  if (at.kind === "{") return updates(p, base, named(name(p)), "}");
  const [first, outside] = [expression(p), site(p, "index", at)];
  if (!p.accept("]")) return updates(p, base, first, "]");
  return (scope) => operators.index(scope, outside(scope), base(scope), first(scope));
}

function updates(p: Parser, base: Expression, first: Expression, end: string): Expression {
  let count = 0;
  const all = p.list(() => [count++ ? expression(p) : first, expression(p.expect(":="))], ";", end);
  return (scope) =>
    all.reduce((old, [key, value]) => {
      const field = old.kind === "record" ? key.plain?.text : undefined;
      return operators.update(old, field ?? key(scope), value(scope));
    }, base(scope));
}

export function literal(p: Parser, kind = "number"): Signal {
  return within(p.peek(), signals.literal, p.take(kind).text);
}

function named(at: Token): Expression {
  return Object.assign((scope: Scope) => lookUp(scope, at).value(), { plain: at });
}

/** Reads a call, or an import with its results. The meaning is the new instance. */
export function call(p: Parser, isImport = false): (caller: Scope, active?: Signal) => Scope {
  const { calls, origin, stateless } = p;
  const at = name(p);
  if (stateless === "constant") refuse("a constant cannot call a node or function", at);
  const [number, order] = [calls.get(at.text) ?? 0, calls.get("") ?? 0];
  calls.set(at.text, number + 1).set("", order + 1);
  const given = p.parenthesized(expression);
  const results = isImport ? p.expect("returns").parenthesized(name).map(named) : [];
  return (caller, active) => {
    const node = isImport ? find(caller.contracts, at, "contract") : find(caller.nodes, at, "node");
    demand(!stateless || node.kind === "function", "a function can only call functions");
    for (let outer: Scope | undefined = caller; outer; outer = outer.caller) {
      if (outer.node === node) refuse(`${at.text} is recursive`, at);
    }
    const args = values.members(given.map((arg) => arg(caller)));
    demand(args.length === node.inputs.length, `${at.text} has ${node.inputs.length} inputs`);
    const fits = !isImport || results.length === node.outputs.length;
    demand(fits, `${at.text} has ${node.outputs.length} outputs`);
    const prefix = `${caller.prefix}${at.text}~${number}${caller.element}.`;
    const owner = isImport ? caller.owner : prefix;
    const clock = active ? { prefix, active } : caller.clock;
    const added = caller.added || origin !== "";
    const bound = [...args, ...results.map((result) => result(caller))];
    const child = enter({ ...caller, node, at, caller, prefix, owner, clock, added }, bound);
    caller.children.push([order, child]);
    return child;
  };
}

function condact(p: Parser): Expression {
  const [test, instance] = [condition(p.expect("(")), call(p.expect(","))];
  const initials = p.accept(",") ? p.list(expression, ",") : [];
  p.expect(")");
  return (scope) => {
    const { state, clock } = scope;
    const on = test(scope);
    const active = clock.active ? signals.junction("and", [clock.active, on]) : on;
    const outputs = outputsOf(instance(scope, active));
    const defaults = values.members(initials.map((initial) => initial(scope)));
    demand(defaults.length === outputs.length, "condact needs one default for each output");
    const results = outputs.map((output, i) =>
      values.zip(output.value(), defaults[i], (fresh, initial, path) => {
        const result = (held: Signal): Signal =>
          signals.choose(on, fresh, signals.choose(state.init(clock), initial, held));
        // It is written before it is read, so its type needs no assumption.
        return result(state.register(`${output.name}~held${path}`, fresh.type, clock, result));
      }),
    );
    return values.list(results);
  };
}

function record(p: Parser): Expression {
  const at = name(p);
  const fields = new Map<string, Expression>();
  p.expect("{").list(() => addOnce(fields, name(p), expression(p.expect("="))), ";", "}");
  return (scope) => {
    const type = find(scope.types, at, "type")(scope);
    if (type.kind === "scalar" || !type.record) return values.mismatch("a record type", type);
    const wanted = type.record.fields;
    const fits = wanted.length === fields.size && wanted.every((field) => fields.has(field));
    if (!fits) refuse(`the fields of ${at.text} are ${wanted.join(", ")}`, at);
    const parts = wanted.map((field) => (fields.get(field) as Expression)(scope));
    return values.zip(type, values.compound("record", parts, type.record));
  };
}

function bracketed(p: Parser): Expression {
  const at = p.take(p.peek().kind);
  const items = p.list(expression, ",");
  p.reject(":", "quantifiers and type ascriptions");
  p.expect(at.kind === "[" ? "]" : at.kind === "{" ? "}" : ")");
  if (at.kind === "(" && items.length === 1) return items[0];
  return placed(at, (scope) => {
    const parts = items.map((item) => item(scope));
    if (at.kind === "[") for (const part of parts) values.zip(parts[0], part);
    if (at.kind === "(") return values.list(parts);
    return values.compound(at.kind === "[" ? "array" : "tuple", parts);
  });
}

function primary(p: Parser): Expression {
  const at = p.peek();
  if (p.nameBefore("(")) {
    const instance = call(p);
    const outputs = (scope: Scope) => outputsOf(instance(scope)).map(({ value }) => value());
    return placed(at, (scope) => values.list(outputs(scope)));
  }
  if (p.nameBefore("{") && p.peek(3).kind === "=") return placed(at, record(p));
  if (at.kind === "name") return named(name(p));
  if (at.kind === "number" || at.kind === "true" || at.kind === "false") {
    const value = literal(p, at.kind);
    return () => value;
  }
  if (["(", "[", "'(", "{"].includes(at.kind)) return bracketed(p);
  if (p.accept("if")) {
    const [test, yes] = [condition(p), expression(p.expect("then"))];
    const no = expression(p.expect("else"));
    return placed(at, (scope) => operators.select(test(scope), yes(scope), no(scope)));
  }
  if (p.accept("::")) {
    const path = p.list(() => `::${name(p).text}`, "::").join("");
    return (scope) => {
      const wire = signals.wire(signals.BOOL, at);
      scope.references.push([path, wire]);
      return wire;
    };
  }
  p.reject("int", 'casts with "int"');

  if (!p.accept("condact")) p.fail("an expression");
  remembers(p, at);
  return placed(at, condact(p));
}
