// The grammar of types and of declared names, with their meaning.
import { demand } from "../../refusal.ts";
import { lazily, placed, within } from "./bounds.ts";
import { constant, postfix, size } from "./expressions.ts";
import type { Meaning, Program, Scope, Variable } from "./instances.ts";

import { BOOL, INT, integer, REAL, wire } from "./signals.ts";
import { addOnce, find, name, type Parser, type Token } from "./tokens.ts";
import { compound, repeat, type Value } from "./values.ts";

function basicType(p: Parser): Meaning<Value> {
  const at = p.peek();
  if (p.accept("[")) {
    const parts = p.list(type, ",", "]");
    const all = (scope: Scope): Value[] => parts.map((part) => part(scope));
    return (scope) => compound("tuple", all(scope));
  }
  if (p.accept("subrange")) {
    const bounds = ["[", ","].map((word) => (p.expect(word).accept("*") ? undefined : size(p)));
    p.expect("]", "of", "int");
    return (scope) => {
      const [low, high] = bounds.map((bound) => bound?.(scope));
      demand(low === undefined || low <= (high ?? low), "this subrange is empty");
      return wire({ ...INT, low, high }, at);
    };
  }
  const basic = [BOOL, INT, REAL].find((candidate) => p.accept(candidate.name));
  if (!basic) name(p);
  return (scope) => (basic ? wire(basic, at) : find(scope.types, at, "type")(scope));
}

function type(p: Parser): Meaning<Value> {
  let result = placed(p.peek(), within(p.peek(), basicType, p));
  for (let at = p.peek(); p.accept("^") || p.accept("["); at = p.peek()) {
    const [element, count] = [result, size(p, at.kind === "^" ? postfix : undefined)];
    if (at.kind === "[") p.expect("]");
    result = placed(at, (scope) => repeat(element(scope), count(scope)));
  }
  return result;
}

export function group(p: Parser, constant = false): Required<Omit<Variable, "value">>[] {
  const [names, shared] = [p.list(name, ","), type(p.expect(":"))];
  return names.map((at) => ({ at, constant, type: shared }));
}

/** An enum's values are global constants. */
function typeDefinition(p: Parser, at: Token, program: Program): Meaning<Value> {
  if (p.accept("enum")) {
    const names = p.expect("{").list(name, ",", "}");
    const [labels, high] = [names.map(({ text }) => text), BigInt(names.length - 1)];
    const scalar = { name: at.text, sort: "Int", low: 0n, high, labels } as const;
    for (const [i, label] of names.entries()) {
      program.constants.push({ at: label, constant: true, value: () => integer(i, scalar) });
    }
    return () => wire(scalar, at);
  }
  if (!p.accept("struct") && p.peek().kind !== "{") return type(p);
  const fields = new Map<string, Meaning<Value>>();
  const declared = p.expect("{").list(group, ";", "}").flat();
  for (const field of declared) addOnce(fields, field.at, field.type);
  return (scope) => {
    const parts = [...fields.values()].map((part) => part(scope));
    return compound("record", parts, { name: at.text, fields: [...fields.keys()] });
  };
}

export function types(p: Parser, program: Program): void {
  do {
    const at = name(p);
    p.reject("<", "type parameters");
    p.reject(";", "abstract types");
    const definition = typeDefinition(p.expect("="), at, program);
    const global = (scope: Scope): Value => definition({ ...scope, names: scope.names.slice(-1) });
    addOnce(program.types, at, lazily(at.text, at, global));
    p.expect(";");
  } while (p.nameBefore("="));
}

export function constants(p: Parser, into: Variable[]): void {
  do {
    const declared = p.nameBefore("=") ? [{ at: name(p), constant: true }] : group(p, true);
    const value = declared.length === 1 && p.accept("=") ? constant(p) : undefined;
    for (const variable of declared) into.push({ ...variable, value });
    p.expect(";");
  } while (p.nameBefore(",", ":", "="));
}
