// `any` and `choose`: an arbitrary value, and the assumption that it meets its condition.
import {
  type Context,
  clockOf,
  type Instance,
  refuse,
  siteOf,
  specified,
  varying,
} from "../design/design.ts";
import { all, type Value } from "../design/gates.ts";
import { findLocal } from "../design/names.ts";
import type { Type } from "../design/types.ts";
import type { Form } from "../syntax/syntax.ts";
import { arbitraryValue, uninterpreted } from "./arbitrary.ts";
import { sizedType, withName } from "./bindings.ts";
import { guard } from "./clocks.ts";
import { demandMayRestrict } from "./duties.ts";
import { formula } from "./expressions.ts";
import { membership } from "./refinements.ts";

const MEMORYLESS = { place: "a choose", advice: "it is a function of what it mentions" };

export function choice(outer: Context, written: Form<"choice">): Value {
  const { word, at, name, condition, text } = written;
  const instance = varying(outer, at, word);
  const context = word === "any" ? outer : { ...outer, memoryless: MEMORYLESS, inChoose: true };
  const type = sizedType(context, written.type);
  const site = siteOf(context, at);
  const value =
    word === "any"
      ? arbitraryValue(instance.circuit, `${instance.prefix}%any~${site}`, type)
      : chosen(context, written, type);
  const parts = membership(context, type, value, { name: site, at, constant: false });
  if (name && condition) {
    parts.push(
      formula(withName(context, "bound", name, value), condition, `the condition of ${word}`),
    );
  }
  if (parts.length === 0) return value;
  demandMayRestrict(context, at, `this ${word} has a condition`);
  const gate = guard(clockOf(context), all(parts));
  instance.choices.push({ name: specified(instance).prefix + text, gate, kind: "invariant", site });
  return value;
}

/** All instances of a node share the function, so equal arguments give equal choices. */
function chosen(context: Context, { at, name, names }: Form<"choice">, type: Type): Value {
  if (context.inPredicate) refuse(context, at, "choose cannot stand in the predicate of a type");
  const { node, circuit } = context.instance as Instance;
  const mentioned = [...new Set(names)].filter((text) => text !== name?.text);
  const args = mentioned.flatMap((text) => findLocal(context, text)?.value().gates ?? []);
  context.design.meter.spend(at, args.length * type.width);
  const owner = node.kind === "contract" ? `%${node.name.text}` : node.name.text;
  const site = siteOf({ ...context, element: "" }, at);
  return uninterpreted(circuit, `${owner}~choose~${site}~${args.length}`, type, args);
}
