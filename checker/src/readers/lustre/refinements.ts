// The forms `subtype { x : T | P }`, `x : T | P` and `(e : T)`.
import { grow, placed, refuse } from "./bounds.ts";
import { type } from "./declarations.ts";
import { condition, site } from "./expressions.ts";
import type { Binding, Expression, Meaning, Scope } from "./instances.ts";
import { nested, record } from "./instances.ts";
import { type Form, name, type Parser } from "./parser.ts";
import { alias, isSubrange, junction, range, type Signal } from "./signals.ts";
import type { Token } from "./tokens.ts";
import { leaves, type Value, zip } from "./values.ts";

type Type = Meaning<Value>;

/** The scope in which the name `at` stands for `value`. */
export function standingFor(outer: Scope, at: Token, value: Value): Scope {
  const scope = nested(outer);
  // Like a constant it is no stream, so each `pre` of it has a register of its own.
  const variable = { at, constant: true };
  scope.names[0].set(at.text, { variable, name: at.text, by: "definition", value: () => value });
  return scope;
}

/** The predicate sees the names where the type is written, and belongs to the instance that uses it. */
function refined(p: Parser, at: Token, base: Type): Type {
  const { calls } = p;
  p.calls = { byName: new Map(), count: 0, ofType: true };
  const holds = condition(p);
  p.calls = calls;
  return (scope) => {
    const plain = base(scope);
    const predicate = (user: Scope, value: Value): Signal =>
      holds(standingFor({ ...user, names: scope.names, last: undefined }, at, value));
    return { ...plain, predicates: [...(plain.predicates ?? []), predicate] };
  };
}

function subtype(p: Parser): Type | undefined {
  if (!p.sees("subtype", "{")) return undefined;
  p.expect("subtype", "{");
  const at = name(p);
  p.expect(":");
  const base = type(p);
  p.expect("|");
  const result = refined(p, at, base);
  p.expect("}");
  return result;
}

/** The predicates of `type` and of its parts, on `value`. `use` tells apart their calls and sites. */
function predicatesOn(scope: Scope, use: string, type: Value, value: Value): Signal[] {
  const found: Signal[] = [];
  const visit = (declared: Value, part: Value): void => {
    if (declared.kind !== "scalar" && part.kind !== "scalar") {
      grow(declared.parts.length >> 4);
      for (const [i, inner] of declared.parts.entries()) visit(inner, part.parts[i]);
    }
    for (const predicate of declared.predicates ?? []) {
      found.push(predicate({ ...scope, element: `~${use}~${found.length}` }, part));
    }
  };
  visit(type, value);
  return found;
}

/** All that `type` says of `value`: first its subranges, then its predicates. */
export function membership(scope: Scope, use: string, type: Value, value: Value): Signal[] {
  const typed = zip(type, value, (declared, signal) => alias(signal, declared.type));
  const ranges = leaves(typed).filter((leaf) => isSubrange(leaf.type));
  return [...ranges.map(range), ...predicatesOn(scope, use, type, value)];
}

function constraint(scope: Scope, { name, declared, value }: Binding): Signal | undefined {
  const parts = declared ? predicatesOn(scope, name, declared, value()) : [];
  return parts.length > 0 ? junction("and", parts) : undefined;
}

function ascription(p: Parser, inner: Expression, start: number): Expression | undefined {
  const colon = p.peek();
  if (!p.accept(":")) return undefined;
  if (p.stateless === "constant") refuse("a constant cannot hold a type ascription", colon);
  const ascribed = type(p);
  p.expect(")");
  const text = p.textFrom(start);
  const here = site(p, colon);
  const meaning = (scope: Scope): Value => {
    const value = inner(scope);
    const parts = membership(scope, here(scope), ascribed(scope), value);
    const state = () => record(scope, "invariant", scope.owner + text, junction("and", parts));
    if (parts.length > 0) scope.stated.push({ site: here(scope), record: state });
    return value;
  };
  return placed(colon, meaning);
}

export const FORM: Form = {
  layer: "lustre:refinements",
  type: subtype,
  declared: (p, at, base) => (p.accept("|") ? refined(p, at, base) : undefined),
  constraint,
  enclosed: ascription,
};
