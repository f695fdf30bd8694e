// What it takes for a value to be of a type, beyond the type check: its subranges and predicates.
import { type Context, clockOf, refuse, siteOf, specified } from "../design/design.ts";
import { all, type Gate, type Value, within } from "../design/gates.ts";
import { isRefined, leavesOf, partsOf, type Type } from "../design/types.ts";
import type { Form } from "../syntax/syntax.ts";
import { withName } from "./bindings.ts";
import { guard } from "./clocks.ts";
import { slice } from "./compounds.ts";
import { demandType, evaluate, formula, startOf } from "./expressions.ts";
import { readType } from "./type-expressions.ts";

/** Where a type is used. Its `name` sets the state and the calls of its predicates apart. */
export interface Use {
  readonly name: string;
  readonly at: number;
  /** Whether the value is that of a constant expression. */
  readonly constant: boolean;
}

export function rangesOf(type: Type, { gates }: Value): { path: string; holds: Gate }[] {
  return leavesOf(type).flatMap(({ path, range, labels }, i) =>
    range && !labels ? { path, holds: within(gates[i], range) } : [],
  );
}

export function predicatesOf(context: Context, type: Type, value: Value, use: Use): Gate[] {
  const { design, instance, branch, part } = context;
  const found: Gate[] = [];
  const visit = (own: Type, offset: number): void => {
    if (!isRefined(own)) return;
    let next = offset;
    for (const inner of partsOf(own)) {
      visit(inner, next);
      next += inner.width;
    }
    for (const index of own.predicates ?? []) {
      const { name, expression, scope } = design.predicates[index];
      const element = `~${use.name}~${found.length}`;
      const place: Context = { design, scope, instance, branch, part, element, inPredicate: true };
      const subject = slice(value, own, offset);
      const inner = withName(place, use.constant ? "constant" : "bound", name, subject);
      found.push(formula(inner, expression, "the predicate of a refinement type"));
    }
  };
  design.meter.descend(use.at);
  visit(type, 0);
  design.meter.ascend();
  return found;
}

export function membership(context: Context, type: Type, value: Value, use: Use): Gate[] {
  const ranges = rangesOf(type, value).map(({ holds }) => holds);
  return [...ranges, ...predicatesOf(context, type, value, use)];
}

export function ascription(context: Context, written: Form<"ascription">): Value {
  const { at, operand, text } = written;
  const { meter } = context.design;
  if (!context.instance) refuse(context, at, "a constant expression cannot hold a type ascription");
  const before = meter.varying;
  const value = evaluate(context, operand);
  const type = readType(context, written.type);
  demandType(context, startOf(operand), value, type, "the expression before the colon");
  const [site, after] = [siteOf(context, at), meter.varying];
  const parts = membership(context, type, value, { name: site, at, constant: before === after });
  // What the predicates mention does not make the value itself vary.
  meter.varying = after;
  if (parts.length === 0) return value;
  const { instance } = context;
  const gate = guard(clockOf(context), all(parts));
  instance.ascriptions.push({
    name: specified(instance).prefix + text,
    gate,
    kind: "invariant",
    site,
  });
  return value;
}
