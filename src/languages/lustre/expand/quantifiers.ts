// A quantifier is written out over its values. With too many, it is one case on an arbitrary
// witness, and witnesses.ts checks at the end that this is exact.
import { FALSE, integer, or, TRUE } from "../../../trusted/terms.ts";
import { enter } from "../design/declarations.ts";
import { type Context, type Instance, refuse, siteOf } from "../design/design.ts";
import { all, combine, type Gate, gate, known, scalar, type Value } from "../design/gates.ts";
import { find } from "../design/names.ts";
import { BOOL, INT, type Type } from "../design/types.ts";
import { UNBOUNDED } from "../design/witnesses.ts";
import { LUSTRE_LIMITS } from "../syntax/limits.ts";
import type { Binder, Expression, Form } from "../syntax/syntax.ts";
import { arbitraryValue } from "./arbitrary.ts";
import { withName } from "./bindings.ts";
import { lazyBranch } from "./clocks.ts";
import { evaluate, formula } from "./expressions.ts";
import { membership } from "./refinements.ts";
import { readType } from "./type-expressions.ts";

type Quantifier = Form<"quantifier">;

export function quantifier(context: Context, written: Quantifier): Value {
  if (!context.instance)
    refuse(context, written.at, "a constant expression cannot hold a quantifier");
  const names = new Map<string, Binder>();
  for (const binder of written.binders) enter(context.design.files, names, binder);
  return scalar(BOOL, over(context, written, 0));
}

/** The quantifier from its binder of this index on. */
function over(context: Context, written: Quantifier, index: number): Gate {
  const binder = written.binders[index];
  if (!binder) return formula(context, written.body, "the body of a quantifier");
  const { design, element = "" } = context;
  design.meter.descend(binder.name.at);
  const type = readType(context, binder.type);
  const values = valuesOf(context, written, index, type);
  const cases = values?.map((value, k) =>
    caseOf({ ...context, element: `${element}[${k}]` }, written, index, type, value, "constant"),
  );
  const result = !cases
    ? onWitness(context, written, index, type)
    : written.all
      ? all(cases)
      : combine(cases, or);
  design.meter.ascend();
  return result;
}

function caseOf(
  context: Context,
  written: Quantifier,
  index: number,
  type: Type,
  value: Value,
  kind: "constant" | "bound",
): Gate {
  const { name, condition } = written.binders[index];
  const use = { name: siteOf(context, name.at), at: name.at, constant: kind === "constant" };
  const inner = withName(context, kind, name, value);
  const parts = membership(context, type, value, use);
  if (condition) parts.push(formula(inner, condition, "the condition of a quantifier"));
  context.design.meter.spend(name.at, 1 + parts.length);
  if (parts.length === 0) return over(inner, written, index + 1);
  const premise = all(parts);
  const place = written.temporal ? inner : lazyBranch(inner, "then", name.at, premise);
  return gate(written.all ? "=>" : "and", premise, over(place, written, index + 1));
}

function onWitness(context: Context, written: Quantifier, index: number, type: Type): Gate {
  const { design, part } = context;
  const { prefix, circuit } = context.instance as Instance;
  const { at } = written.binders[index].name;
  if (typeof part === "number") {
    throw design.files.unsupported(written.at, `${UNBOUNDED} in a --property`);
  }
  design.meter.varying++;
  design.meter.spend(at, type.width);
  const from = circuit.choices.length;
  const witness = arbitraryValue(circuit, `${prefix}%witness~${siteOf(context, at)}`, type);
  const inputs = circuit.choices.slice(from);
  const only = caseOf(context, written, index, type, witness, "bound");
  circuit.witnesses.push({ at: written.at, all: written.all, inputs, only });
  return only;
}

function valuesOf(context: Context, written: Quantifier, index: number, type: Type) {
  if (type.kind === "bool") return [FALSE, TRUE].map((term) => scalar(BOOL, known(term)));
  if (type.kind === "enum")
    return type.labels.map((_, k) => scalar(type, known(integer(k), type.range)));
  if (type.kind !== "int") return undefined;
  let { low, high } = type.range ?? {};
  for (const bound of boundsOf(context, written, index)) {
    if (bound.isUpper) high = high === undefined || bound.value < high ? bound.value : high;
    else low = low === undefined || bound.value > low ? bound.value : low;
  }
  if (low === undefined || high === undefined || high - low >= LUSTRE_LIMITS.cases)
    return undefined;
  const [least, length] = [low, high < low ? 0 : Number(high - low) + 1];
  return Array.from({ length }, (_, k) => scalar(INT, known(integer(least + BigInt(k)))));
}

/** The leaves of the tree in which `split` gives the children of each branching expression. */
function leaves(root: Expression, split: (e: Expression) => Expression[] | false): Expression[] {
  const found: Expression[] = [];
  for (const open = [root]; open.length > 0; ) {
    const next = open.pop() as Expression;
    const children = split(next);
    if (children) open.push(...children);
    else found.push(next);
  }
  return found;
}

function sidesOf(expression: Expression, operators: readonly string[]): Expression[] | false {
  const isOne = expression.kind === "binary" && operators.includes(expression.operator);
  return isOne && [expression.left, expression.right];
}

/** The inclusive bounds that plain comparisons give the name at this index. */
function* boundsOf(context: Context, { all: isForall, binders, body }: Quantifier, index: number) {
  const { name, condition } = binders[index];
  const later = binders.slice(index).map((binder) => binder.name.text);
  const premise = isForall ? (sidesOf(body, ["=>", "==>"]) || [])[0] : body;
  const parts = [condition, premise].flatMap((whole) =>
    whole ? leaves(whole, (e) => sidesOf(e, ["and", "and then"])) : [],
  );
  for (const part of parts) {
    const sides = sidesOf(part, ["<", "<=", ">", ">="]) || [];
    const own = sides.findIndex((side) => side.kind === "name" && side.text === name.text);
    const limit = own < 0 ? undefined : knownNumber(context, sides[1 - own], later);
    if (limit === undefined) continue;
    const { operator } = part as Form<"binary">;
    const isUpper = operator.startsWith("<") === (own === 0);
    const gap = operator.endsWith("=") ? 0n : 1n;
    yield { isUpper, value: isUpper ? limit - gap : limit + gap };
  }
}

function knownNumber(context: Context, expression: Expression, unbound: readonly string[]) {
  const operands = leaves(expression, (e) =>
    e.kind === "unary" && e.operator === "-" ? [e.operand] : sidesOf(e, ["+", "-", "*"]),
  );
  const isKnown = (e: Expression): boolean =>
    e.kind === "name"
      ? !unbound.includes(e.text) && find(context, e.text)?.kind === "constant"
      : e.kind === "number";
  if (!operands.every(isKnown)) return undefined;
  const { type, gates } = evaluate(context, expression);
  return type.kind === "int" ? gates[0].term?.value?.n : undefined;
}
