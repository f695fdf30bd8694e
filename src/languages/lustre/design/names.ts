// Looking names up, and saying what is wrong with one that is unknown.

import { suggestion } from "../../../runtime/suggest.ts";
import type { Name } from "../syntax/syntax.ts";
import { unsupportedWord } from "../syntax/unsupported.ts";
import { type Binding, type Context, refuse, type Scope } from "./design.ts";

function findUpTo(context: Context, text: string, end?: Scope): Binding | undefined {
  for (let scope: Scope | undefined = context.scope; scope && scope !== end; scope = scope.outer) {
    const binding = scope.bindings.get(text);
    if (binding) return binding;
  }
  return undefined;
}

export function find(context: Context, text: string): Binding | undefined {
  return findUpTo(context, text);
}

export function findLocal(context: Context, text: string): Binding | undefined {
  return findUpTo(context, text, context.design.globals);
}

export function lookUp(context: Context, name: Name): Binding {
  const binding = find(context, name.text);
  if (binding) return binding;
  const visible: Scope[] = [];
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.outer)
    visible.push(scope);
  const hidden = whyHidden(context, name.text);
  if (hidden) refuse(context, name.at, `${name.text} ${hidden}`);
  const candidates = visible.flatMap(({ bindings }) => [...bindings.keys()]);
  const what = context.instance ? "stream or constant" : "constant";
  return refuseUnknown(context, what, name, [...candidates, "true", "false", "pre", "not"]);
}

function whyHidden({ design, instance, part }: Context, text: string): string | undefined {
  const named = ({ name }: { name: Name }): boolean => name.text === text;
  if (part === "contract" && instance?.node.locals.some(named)) {
    return "is a local of the body, which the contract cannot see";
  }
  const items = instance?.node.contract ?? [];
  if (items.some((item) => item.kind === "ghost" && item.variables.some(named))) {
    return "is a ghost of the contract, which the body cannot see";
  }
  if (design.declarations.nodes.has(text)) return `is a node: call it, as in ${text}(…)`;
  if (text.startsWith("!")) return "is not declared; negation is written not";
  return text === "_" ? "for a discarded result is not supported: declare a local" : undefined;
}

export function refuseUnknown(
  context: Context,
  what: string,
  { text, at }: Name,
  candidates: Iterable<string>,
): never {
  const { files, declarations } = context.design;
  for (const { type } of declarations.types.values()) {
    if (type.kind === "unread" && type.members.includes(text)) throw type.reason;
  }
  const construct = unsupportedWord(text);
  if (construct) throw files.unsupported(at, construct);
  return refuse(context, at, `there is no ${what} ${text}${suggestion(text, candidates)}`);
}
