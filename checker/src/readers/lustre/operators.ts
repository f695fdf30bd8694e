// What the operators do to values, with their type check.
import { demand } from "../../refusal.ts";
import { grow } from "./bounds.ts";
import type { Scope } from "./instances.ts";
import type { Signal } from "./signals.ts";
import * as signals from "./signals.ts";
import type { Token } from "./tokens.ts";
import type { Compound, Value } from "./values.ts";
import { compound, leaves, mismatch, scalar, zip } from "./values.ts";

const { BOOL, INT, REAL, integer, operation } = signals;

export function select(test: Signal, yes: Value, no: Value): Value {
  return zip(yes, no, (a, b) => signals.choose(test, a, b));
}

export function unary(op: string, value: Value): Signal {
  if (op === "not") return operation(BOOL, "not", scalar(value, BOOL));
  if (op === "real") return operation(REAL, "to_real", scalar(value, INT));
  if (op === "floor") return operation(INT, "to_int", scalar(value, REAL));
  const x = scalar(value, INT, REAL);
  return operation(x.type === REAL ? REAL : INT, "-", x);
}

function equal(a: Value, b: Value): Signal {
  const pairs = zip(a, b, (x, y) => operation(BOOL, "=", x, y));
  return pairs.kind === "scalar" ? pairs : signals.junction("and", leaves(pairs));
}

/** Two integers, two reals, or two words of one type. */
function numbers(a: Value, b: Value): [Signal, Signal] {
  const x = a.kind === "scalar" && a.type.word ? a : scalar(a, INT, REAL);
  return [x, scalar(b, x.type)];
}

export function isInteger(value: Value): boolean {
  return value.kind === "scalar" && value.type.name === INT.name;
}

export function binary(scope: Scope, op: string, a: Value, b: Value): Value {
  const word = a.kind === "scalar" && a.type.word?.operate(op, a, b);
  if (word) return word;
  switch (op) {
    case "->":
      return select(scope.state.init(scope.clock), a, b);
    case "=":
      return equal(a, b);
    case "<>":
      return operation(BOOL, "not", equal(a, b));
    case "xor":
      return operation(BOOL, "not", equal(scalar(a, BOOL), b));
    case "and":
    case "or":
    case "=>":
      return operation(BOOL, op, scalar(a, BOOL), scalar(b, BOOL));
    case "div":
    case "mod":
      return operation(INT, op, scalar(a, INT), scalar(b, INT));
    case "/":
      if (isInteger(a)) return binary(scope, "div", a, b);
      return operation(REAL, op, scalar(a, REAL), scalar(b, REAL));
    case "<":
    case "<=":
      return operation(BOOL, op, ...numbers(a, b));
    case ">":
    case ">=": {
      const [x, y] = numbers(a, b);
      return operation(BOOL, op === ">" ? "<" : "<=", y, x);
    }
    case "+":
    case "-":
    case "*": {
      const [x, y] = numbers(a, b);
      return operation(x.type === REAL ? REAL : INT, op, x, y);
    }
    default:
      return mismatch("a machine integer", a);
  }
}

export function staticInteger(value: Value): bigint {
  const known = signals.staticValue(scalar(value, INT));
  demand(known !== undefined, "this must be an integer that is known from the text alone");
  return known;
}

/** The place of a record's field by its name, or of a tuple's part by its number. */
function placeIn(base: Value, key: string | bigint): [Compound, number] {
  const kind = typeof key === "string" ? "record" : "tuple";
  if (base.kind !== kind) return mismatch(kind === "tuple" ? "a tuple or array" : "a record", base);
  grow(base.parts.length >> 6);
  const place = base.record?.fields.indexOf(`${key}`) ?? Number(key);
  demand(base.parts[place], `the ${kind} has no part ${key}`);
  return [base, place];
}

export function project(value: Value, key: string | bigint): Value {
  const [base, place] = placeIn(value, key);
  return base.parts[place];
}

function isAt(i: Signal, k: number): Signal {
  return operation(BOOL, "=", i, integer(k));
}

/** `name` is that of the input that stands for an element out of range. */
export function index({ state }: Scope, at: Token, name: string, base: Value, key: Value): Value {
  if (base.kind !== "array") return project(base, staticInteger(key));
  const { parts } = base;
  const i = scalar(key, INT);
  const known = signals.staticValue(i);
  if (known !== undefined && known >= 0 && known < parts.length) return parts[Number(known)];
  let result = state.arbitrary(name, parts[0]);
  if (known === undefined) {
    for (let k = parts.length - 1; k >= 0; k--) result = select(isAt(i, k), parts[k], result);
  }
  return state.mark(result, { kind: "access", at, index: i, size: parts.length });
}

function updatePart(old: Value, key: string | bigint, value: Value): Value {
  const [base, place] = placeIn(old, key);
  const checked = zip(base.parts[place], value);
  return compound(base.kind, base.parts.with(place, checked), base.record);
}

/** `key` is the name of a field, or an index. An index out of range changes nothing. */
export function update(old: Value, key: string | Value, value: Value): Value {
  if (typeof key === "string") return updatePart(old, key, value);
  if (old.kind !== "array") return updatePart(old, staticInteger(key), value);
  const i = scalar(key, INT);
  const known = signals.staticValue(i);
  zip(old.parts[0], value);
  const parts = old.parts.map((part, k) => {
    if (known === undefined) return select(isAt(i, k), value, part);
    return BigInt(k) === known ? value : part;
  });
  return compound("array", parts);
}
