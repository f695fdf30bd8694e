// The forms `any { x : T | P }`, `choose { x : T | P }`, `any@<T>` and `choose@<T>`.
import { demand } from "../../refusal.ts";
import { placed, refuse } from "./bounds.ts";
import { type } from "./declarations.ts";
import { condition, site } from "./expressions.ts";
import { type Expression, type Meaning, record, type Scope } from "./instances.ts";
import { type Form, name, type Parser } from "./parser.ts";
import { membership, standingFor } from "./refinements.ts";
import { junction, type Signal } from "./signals.ts";
import type { Token } from "./tokens.ts";
import { leaves, type Value } from "./values.ts";

interface Description {
  readonly type: Meaning<Value>;
  readonly holds?: (scope: Scope, value: Value) => Signal;
}

function description(p: Parser): Description {
  if (p.accept("@")) {
    p.expect("<");
    const only = type(p);
    p.expect(">");
    return { type: only };
  }
  p.expect("{");
  const at = name(p);
  p.expect(":");
  const base = type(p);
  p.expect("|");
  const predicate = condition(p);
  p.expect("}");
  return { type: base, holds: (scope, value) => predicate(standingFor(scope, at, value)) };
}

/** The names from the index `start` on, but for fields and the one that is chosen. */
function namesFrom(p: Parser, start: number): string[] {
  const tokens = p.tokens.slice(start, p.index);
  const mode = tokens.find(({ kind }) => kind === "::");
  if (mode) refuse("choose cannot refer to a mode", mode);
  const names = tokens.filter(({ kind }, i) => kind === "name" && tokens[i - 1]?.kind !== ".");
  const chosen = tokens[0].kind === "{" ? names[0].text : undefined;
  return [...new Set(names.map(({ text }) => text))].filter((text) => text !== chosen);
}

/** `choose` is one function for all instances, of the node's own names that its text has. */
function chosen(scope: Scope, p: Parser, at: Token, mentioned: string[], like: Value): Value {
  const tables = scope.names.slice(0, -1);
  const args = mentioned.flatMap((text) => {
    const binding = tables.find((table) => table.has(text))?.get(text);
    return binding ? leaves(binding.value()) : [];
  });
  const owner = `${scope.node.kind === "contract" ? "%" : ""}${scope.node.at.text}`;
  const place = `${p.origin}${at.line}~${at.column}`;
  return scope.state.applied(`${owner}~choose~${place}~${args.length}`, like, args);
}

function choice(p: Parser): Expression | undefined {
  const word = p.peek().text;
  if (word !== "any" && word !== "choose") return undefined;
  if (!p.sees(word, "@") && !p.sees(word, "{", "name", ":")) return undefined;
  const start = p.index;
  const at = p.next();
  demand(p.stateless !== "constant", `a constant cannot use ${word}`);
  demand(word === "any" || !p.calls.ofType, "choose is not supported in the predicate of a type");
  const { type, holds } = word === "any" ? description(p) : p.withoutMemory("choice", description);
  const mentioned = word === "choose" && namesFrom(p, start + 1);
  const text = p.textFrom(start);
  const here = site(p, at);
  const added = p.origin !== "";
  return placed(at, (scope) => {
    const declared = type(scope);
    const value = mentioned
      ? chosen(scope, p, at, mentioned, declared)
      : scope.state.arbitrary(`${scope.prefix}%any~${here(scope)}`, declared);
    const parts = membership(scope, here(scope), declared, value);
    if (holds) parts.push(holds(scope, value));
    if (parts.length === 0) return value;
    demand(!added, `in --property, ${word} cannot have a condition, which would restrict the runs`);
    const assume = () => record(scope, "assumed", scope.owner + text, junction("and", parts));
    scope.stated.push({ site: here(scope), record: assume });
    return value;
  });
}

export const FORM: Form = { layer: "lustre:choices", primary: choice };
