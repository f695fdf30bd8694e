// The meaning of expressions, with their type check.
import type { Operator } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { grow, refuse, within } from "./bounds.ts";
import { instantiate, staticInteger } from "./declare.ts";
import { addOnce } from "./parse-declarations.ts";
import { find, lookUp, type Scope } from "./scope.ts";
import * as signals from "./signals.ts";
import { tick } from "./state.ts";
import type { Call, Expression, Link } from "./syntax.ts";
import type { Token } from "./tokens.ts";
import * as values from "./values.ts";

type Signal = signals.Signal;
type Value = values.Value;
const { BOOL, INT, REAL, choose, integer, junction, operation } = signals;
const { compound, like, map, mismatch, scalar, zip } = values;

export function evaluate(scope: Scope, e: Expression): Value {
  return within(e.at, () => meaning(scope, e));
}

export function condition(scope: Scope, e: Expression): Signal {
  return within(e.at, () => scalar(meaning(scope, e), BOOL));
}

export function evaluateAll(scope: Scope, expressions: readonly Expression[]): Value[] {
  const results: Value[] = [];
  for (const e of expressions) results.push(evaluate(scope, e));
  return results;
}

function meaning(scope: Scope, e: Expression): Value {
  grow(1);
  switch (e.kind) {
    case "name":
      return lookUp(scope, e.at).value();
    case "literal":
      return signals.literal(e.at.text);
    case "mode": {
      const wire = signals.wire(BOOL, `::${e.path.join("::")}`, e.at);
      scope.instance.references.push({ path: e.path, wire });
      return wire;
    }
    case "prefix":
      if (e.at.kind === "pre") return pre(scope, e.at, e.operand);
      return unary(e.at.kind, evaluate(scope, e.operand));
    case "chain":
      return chain(scope, evaluate(scope, e.first), e.links);
    case "if": {
      const test = condition(scope, e.args[0]);
      return select(test, evaluate(scope, e.args[1]), evaluate(scope, e.args[2]));
    }
    case "list":
      return values.list(evaluateAll(scope, e.args));
    case "tuple":
      return compound("tuple", evaluateAll(scope, e.args));
    case "array":
      return array(evaluateAll(scope, e.args));
    case "repeat":
      return values.repeat(evaluate(scope, e.args[0]), staticInteger(scope, e.args[1]));
    case "record":
      return record(scope, e.at, e.fields);
    case "field": {
      const base = parted(evaluate(scope, e.operand));
      return base.parts[fieldIndex(base, e.at)];
    }
    case "index":
      return index(scope, e.at, parted(evaluate(scope, e.args[0])), e.args[1]);
    case "update":
      return update(scope, e.at, e.args);
    case "call":
      return values.list(outputs(scope, e).map((output) => output.value()));
    case "condact":
      return condact(scope, e.call, e.args);
  }
}

function select(test: Signal, yes: Value, no: Value): Value {
  return zip(yes, no, (a: Signal, b: Signal) => choose(test, a, b));
}

function unary(op: string, value: Value): Signal {
  if (op === "not") return operation(BOOL, "not", scalar(value, BOOL));
  if (op === "real") return operation(REAL, "to_real", scalar(value, INT));
  if (op === "floor") return operation(INT, "to_int", scalar(value, REAL));
  const x = scalar(value, INT, REAL);
  return operation(x.type === REAL ? REAL : INT, "-", x);
}

function chain(scope: Scope, first: Value, links: readonly Link[]): Value {
  let result = first;
  for (const { at, operand } of links) {
    const right = evaluate(scope, operand);
    result = within(at, () => binary(scope, at.kind, result, right));
  }
  return result;
}

function binary(scope: Scope, op: string, a: Value, b: Value): Value {
  switch (op) {
    case "->":
      demand(!scope.stateless, 'a function has no memory, so it cannot use "->"');
      return select(scope.globals.state.init(scope.instance.clock), a, b);
    case "=": {
      const equal = zip(a, b, (x: Signal, y: Signal) => operation(BOOL, "=", x, y));
      return equal.kind === "scalar" ? equal : junction("and", values.leaves(equal));
    }
    case "<>":
      return unary("not", binary(scope, "=", a, b));
    case "xor":
      return binary(scope, "<>", scalar(a, BOOL), b);
    case "and":
    case "or":
    case "=>":
      return operation(BOOL, op, scalar(a, BOOL), scalar(b, BOOL));
    case "div":
    case "mod":
      return operation(INT, op, scalar(a, INT), scalar(b, INT));
    case "/":
      return operation(REAL, op, scalar(a, REAL), scalar(b, REAL));
  }
  const x = scalar(a, INT, REAL);
  const y = scalar(b, x.type);
  if (op === "<" || op === "<=") return operation(BOOL, op, x, y);
  if (op === ">" || op === ">=") return operation(BOOL, op === ">" ? "<" : "<=", y, x);
  return operation(x.type === REAL ? REAL : INT, op as Operator, x, y);
}

function siteName(scope: Scope, what: string, { origin, line, column }: Token): string {
  return `${scope.instance.prefix}%${what}~${origin}${line}~${column}${scope.element}`;
}

function pre(scope: Scope, at: Token, operand: Expression): Value {
  demand(!scope.stateless, 'a function has no memory, so it cannot use "pre"');
  const { state } = scope.globals;
  const value = evaluate(scope, operand);
  const named = operand.kind === "name" ? lookUp(scope, operand.at) : undefined;
  const name = named && !named.constant ? `${named.name}~pre` : siteName(scope, "pre", at);
  return state.once(name, () => state.pre(name, value, scope.instance.clock));
}

function array(elements: readonly Value[]): Value {
  for (const element of elements) like(elements[0], element);
  return compound("array", elements);
}

function record(scope: Scope, at: Token, fields: readonly Link[]): Value {
  const type = find(scope.globals.types, at, "type")();
  if (type.kind === "scalar" || !type.record) return mismatch("a record type", type);
  const given = new Map<string, Value>();
  for (const field of fields) addOnce(given, field.at, evaluate(scope, field.operand));
  const parts = type.record.fields.map(
    (name) => given.get(name) ?? refuse(`the field ${name} has no value`, at),
  );
  if (given.size > parts.length) for (const field of fields) fieldIndex(type, field.at);
  return like(type, compound("record", parts, type.record));
}

function parted(value: Value): values.Compound<Signal> {
  if (value.kind === "scalar" || value.kind === "list")
    return mismatch("a record, tuple or array", value);
  return value;
}

function fieldIndex(base: values.Compound<signals.Leaf>, at: Token): number {
  grow(base.parts.length >> 6);
  const found = base.record?.fields.indexOf(at.text) ?? -1;
  return found >= 0 ? found : refuse(`${values.describe(base)} has no field ${at.text}`, at);
}

function tupleIndex(scope: Scope, base: values.Compound<Signal>, key: Expression): number {
  if (base.kind !== "tuple") mismatch("a tuple or an array", base);
  const found = Number(staticInteger(scope, key));
  demand(base.parts[found], `the tuple has no part ${found}`);
  return found;
}

function index(scope: Scope, at: Token, base: values.Compound<Signal>, key: Expression): Value {
  if (base.kind !== "array" || at.kind === ".%") return base.parts[tupleIndex(scope, base, key)];
  const i = scalar(evaluate(scope, key), INT);
  const known = signals.staticValue(i);
  if (known !== undefined && base.parts[Number(known)]) return base.parts[Number(known)];
  const outside = map(base.parts[0], ({ type }: Signal, path) => {
    const name = siteName(scope, "index", at) + path;
    const signal = signals.unknown(type, name);
    scope.globals.state.indexInputs.push({ name, signal });
    return signals.arbitrary(signal);
  });
  if (known !== undefined) return outside;
  const is = (k: number): Signal => operation(BOOL, "=", i, integer(k));
  return base.parts.reduceRight((rest, part, k) => select(is(k), part, rest), outside);
}

function update(scope: Scope, at: Token, [target, key, replacement]: readonly Expression[]): Value {
  const base = parted(evaluate(scope, target));
  const value = evaluate(scope, replacement);
  const replace = (place: number): Value => {
    const parts = base.parts.map((part, k) => (k === place ? like(part, value) : part));
    return compound(base.kind, parts, base.record);
  };
  if (key.kind === "name" && (base.record || at.kind === "{")) {
    return replace(fieldIndex(base, key.at));
  }
  if (base.kind !== "array") return replace(tupleIndex(scope, base, key));
  like(base.parts[0], value);
  const i = scalar(evaluate(scope, key), INT);
  const known = signals.staticValue(i);
  if (known !== undefined) return replace(Number(known));
  const is = (k: number): Signal => operation(BOOL, "=", i, integer(k));
  const parts = base.parts.map((part, k) => select(is(k), value, part));
  return compound("array", parts);
}

function outputs(scope: Scope, call: Call, active?: Signal) {
  const callee = find(scope.globals.nodes, call.at, "node or function");
  const pure = callee.kind === "function" && !active;
  demand(!scope.stateless || pure, "a function has no memory, so it can only call functions");
  const args = values.members(evaluateAll(scope, call.args));
  const { signature } = instantiate(scope, call, callee, args, active);
  return [...signature.values()].slice(callee.inputs.length);
}

function condact(scope: Scope, call: Call, [test, ...rest]: readonly Expression[]): Value {
  const { state } = scope.globals;
  const { clock } = scope.instance;
  const on = condition(scope, test);
  const results = outputs(scope, call, clock.active ? junction("and", [clock.active, on]) : on);
  const defaults = values.members(evaluateAll(scope, rest));
  demand(defaults.length === results.length, "condact needs one default for each output");
  const held = results.map(({ name: output, value }, i) =>
    zip(value(), defaults[i], (fresh: Signal, initial: Signal, path) => {
      // It is never read before it is written, so its type needs no assumption.
      const name = `${output}~held${path}`;
      const signal = signals.unknown(fresh.type, name);
      const result = choose(on, fresh, choose(state.init(clock), initial, signal));
      state.registers.push({ name, signal, next: tick(clock, result, signal) });
      return result;
    }),
  );
  return values.list(held);
}
