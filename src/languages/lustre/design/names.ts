// Looking names up, and saying what is wrong with one that is unknown.

import { suggestion } from "../../../runtime/suggest.ts";
import type { Name } from "../syntax/syntax.ts";
import { unsupportedWord } from "../syntax/unsupported.ts";
import { type Binding, type Context, refuse, type Scope } from "./design.ts";

export function lookUp(context: Context, name: Name): Binding {
  const visible: Scope[] = [];
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.outer) {
    const binding = scope.bindings.get(name.text);
    if (binding) return binding;
    visible.push(scope);
  }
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
  const unknown = `there is no ${what} ${text}${suggestion(text, candidates)}`;
  return refuse(context, at, unsupportedWord(text) ?? unknown);
}
