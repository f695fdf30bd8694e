// What the operators do to values, with their type check.
import type { Operator } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { grow } from "./bounds.ts";
import type { Scope } from "./instances.ts";
import * as signals from "./signals.ts";

import type { Compound, Value } from "./values.ts";
import { compound, leaves, map, mismatch, scalar, zip } from "./values.ts";

type Signal = signals.Signal;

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

export function binary(scope: Scope, op: string, a: Value, b: Value): Value {
  if (op === "->") return select(scope.state.init(scope.clock), a, b);
  if (op === "<>") return unary("not", binary(scope, "=", a, b));
  if (op === "xor") return binary(scope, "<>", scalar(a, BOOL), b);
  if (op === "=") {
    const equal = zip(a, b, (x, y) => operation(BOOL, "=", x, y));
    return equal.kind === "scalar" ? equal : signals.junction("and", leaves(equal));
  }
  if (op === "and" || op === "or" || op === "=>") {
    return operation(BOOL, op, scalar(a, BOOL), scalar(b, BOOL));
  }
  if (op === "div" || op === "mod") return operation(INT, op, scalar(a, INT), scalar(b, INT));
  const x = op === "/" ? scalar(a, REAL) : scalar(a, INT, REAL);
  const y = scalar(b, x.type);
  if (op === "<" || op === "<=") return operation(BOOL, op, x, y);
  if (op === ">" || op === ">=") return operation(BOOL, op === ">" ? "<" : "<=", y, x);
  return operation(x.type === REAL ? REAL : INT, op as Operator, x, y);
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

const is = (i: Signal, k: number): Signal => operation(BOOL, "=", i, integer(k));

/** `name` is that of the input that stands for an element out of range. */
export function index(scope: Scope, name: string, base: Value, key: Value): Value {
  if (base.kind !== "array") return project(base, staticInteger(key));
  const i = scalar(key, INT);
  const known = signals.staticValue(i);
  if (known !== undefined && base.parts[Number(known)]) return base.parts[Number(known)];
  const outside = map(base.parts[0], ({ type }, path) => {
    const input = signals.unknown(type, name + path);
    scope.state.indexInputs.push(input);
    return signals.arbitrary(input);
  });
  if (known !== undefined) return outside;
  return base.parts.reduceRight((rest, part, k) => select(is(i, k), part, rest), outside);
}

/** `key` is the name of a field, or an index. */
export function update(old: Value, key: string | Value, value: Value): Value {
  if (old.kind !== "array" || typeof key === "string") {
    const [base, place] = placeIn(old, typeof key === "string" ? key : staticInteger(key));
    return compound(base.kind, base.parts.with(place, zip(base.parts[place], value)), base.record);
  }
  const known = signals.staticValue(scalar(key, INT));
  zip(old.parts[0], value);
  const fixed = (part: Value, k: number): Value => (k === Number(known) ? value : part);
  const varying = (part: Value, k: number): Value => select(is(scalar(key, INT), k), value, part);
  return compound("array", old.parts.map(known === undefined ? varying : fixed));
}
