// The grammar of types and of declared names, with their meaning.
import { demand } from "../../refusal.ts";
import { lazily, placed, within } from "./bounds.ts";
import { constant, postfix, size } from "./expressions.ts";
import type { Meaning, Program, Scope, Variable } from "./instances.ts";
import { name, type Parser } from "./parser.ts";
import { BOOL, INT, integer, REAL, type Scalar, wire } from "./signals.ts";
import { addOnce, find, type Token } from "./tokens.ts";
import { compound, repeat, type Value } from "./values.ts";

type Type = Meaning<Value>;

/** Nothing for `*`, an open end. */
function bound(p: Parser): Meaning<bigint> | undefined {
  return p.accept("*") ? undefined : size(p);
}

function subrange(p: Parser, at: Token): Type {
  p.expect("[");
  const lowest = bound(p);
  p.expect(",");
  const highest = bound(p);
  p.expect("]", "of", "int");
  return (scope) => {
    const low = lowest?.(scope);
    const high = highest?.(scope);
    demand(low === undefined || high === undefined || low <= high, "this subrange is empty");
    return wire({ ...INT, low, high }, at);
  };
}

function basicType(p: Parser): Type {
  const at = p.peek();
  const special = p.byForm((form) => form.type?.(p));
  if (special) return special;
  if (p.accept("[")) {
    const types = p.list(type, ",", "]");
    return (scope) => {
      const parts = types.map((part) => part(scope));
      return compound("tuple", parts);
    };
  }
  if (p.accept("subrange")) return subrange(p, at);
  for (const basic of [BOOL, INT, REAL]) {
    if (p.accept(basic.name)) return () => wire(basic, at);
  }
  name(p);
  return (scope) => find(scope.types, at, "type")(scope);
}

export function type(p: Parser): Type {
  const start = p.peek();
  let result = placed(start, within(start, basicType, p));
  while (p.peek().kind === "^" || p.peek().kind === "[") {
    const at = p.next();
    const element = result;
    const count = at.kind === "^" ? size(p, postfix) : size(p);
    if (at.kind === "[") p.expect("]");
    result = placed(at, (scope) => repeat(element(scope), count(scope)));
  }
  return result;
}

/** `a, b : type` */
export function group(p: Parser, constant = false): (Variable & { readonly type: Type })[] {
  const names = p.list(name, ",");
  p.expect(":");
  const plain = type(p);
  const refined = names.length === 1 && p.byForm((form) => form.declared?.(p, names[0], plain));
  const shared = refined || plain;
  return names.map((at) => ({ at, constant, type: shared }));
}

/** An enum's values are global constants. */
function enumType(p: Parser, at: Token, program: Program): Type {
  p.expect("{");
  const names = p.list(name, ",", "}");
  const labels = names.map(({ text }) => text);
  const high = BigInt(names.length - 1);
  const scalar: Scalar = { name: at.text, sort: "Int", low: 0n, high, labels };
  for (const [i, label] of names.entries()) {
    program.constants.push({ at: label, constant: true, value: () => integer(i, scalar) });
  }
  return () => wire(scalar, at);
}

function recordType(p: Parser, at: Token): Type {
  p.expect("{");
  const fields = new Map<string, Type>();
  for (const field of p.list(group, ";", "}").flat()) addOnce(fields, field.at, field.type);
  return (scope) => {
    const parts = [...fields.values()].map((part) => part(scope));
    return compound("record", parts, { name: at.text, fields: [...fields.keys()] });
  };
}

export function typeDefinition(p: Parser, at: Token, program: Program): Type {
  if (p.accept("enum")) return enumType(p, at, program);
  if (p.accept("struct") || p.peek().kind === "{") return recordType(p, at);
  return type(p);
}

export function declareType({ types }: Program, at: Token, definition: Type): void {
  // Wherever the type is first used, its definition sees only the global names.
  const global = (scope: Scope): Value => definition({ ...scope, names: scope.names.slice(-1) });
  addOnce(types, at, lazily(at.text, at, global));
}

/** One of the entries after the word `type`. */
export function typeEntry(p: Parser): void {
  if (p.byForm((form) => form.typeEntry?.(p))) return;
  const at = name(p);
  p.expect("=");
  const definition = typeDefinition(p, at, p.program);
  p.expect(";");
  declareType(p.program, at, definition);
}

export function constantEntry(p: Parser, into: Variable[]): void {
  const declared = p.nameBefore("=") ? [{ at: name(p), constant: true }] : group(p, true);
  const value = declared.length === 1 && p.accept("=") ? constant(p) : undefined;
  p.expect(";");
  for (const variable of declared) into.push({ ...variable, value });
}

/** What follows the word `const`. */
export function constants(p: Parser, into: Variable[]): void {
  do constantEntry(p, into);
  while (p.nameBefore(",", ":", "="));
}
