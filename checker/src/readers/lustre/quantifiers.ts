// The forms `forall` and `exists`. One over a finite range is written out. Any other stands for
// its body on a free value, which witnesses.ts allows only where that means the same.
import { demand } from "../../refusal.ts";
import { placed, within } from "./bounds.ts";
import { type } from "./declarations.ts";
import { expression, IMPLICATION, site } from "./expressions.ts";
import type { Expression, Meaning, Scope } from "./instances.ts";
import { lazyBranch } from "./lazy.ts";
import { isInteger } from "./operators.ts";
import { type Form, name, type Parser } from "./parser.ts";
import { membership, standingFor } from "./refinements.ts";
import * as signals from "./signals.ts";
import { BOOL, type Signal } from "./signals.ts";
import type { Token } from "./tokens.ts";
import { leaves, scalar, type Value } from "./values.ts";
import { demandWitnessed } from "./witnesses.ts";

const MOST_VALUES = 10_000n;
const TEMPORAL = ["pre", "->", "fby", "last"];

interface Binder {
  readonly at: Token;
  readonly type: Meaning<Value>;
  readonly site: Meaning<string>;
  /** The `Q` of `x : T | Q`. */
  readonly guard?: Expression;
}

interface Quantifier {
  readonly at: Token;
  readonly body: Expression;
  readonly isTemporal: boolean;
  readonly isAdded: boolean;
}

/** `low + gap <= high` */
interface Comparison {
  readonly low: Expression;
  readonly high: Expression;
  readonly gap: bigint;
}

/** Whether it is made of numbers, `+`, `-`, `*` and names other than `unknown`. */
function isArithmetic({ plain, isLiteral, applies }: Expression, unknown: string[]): boolean {
  if (plain) return !unknown.includes(plain.text);
  if (!applies) return isLiteral === true;
  const { left, operator, right } = applies;
  const isSimple = ["+", "-", "*"].includes(operator);
  return isSimple && isArithmetic(right, unknown) && (!left || isArithmetic(left, unknown));
}

/** The comparisons among the parts of a conjunction. */
function comparisonsIn({ applies }: Expression): Comparison[] {
  if (!applies?.left) return [];
  const { left, operator, right } = applies;
  if (operator === "and") return [...comparisonsIn(left), ...comparisonsIn(right)];
  const gap = operator.length === 1 ? 1n : 0n;
  if (operator === "<" || operator === "<=") return [{ low: left, high: right, gap }];
  return operator === ">" || operator === ">=" ? [{ low: right, high: left, gap }] : [];
}

/** What the body says must hold of a value for it to matter. */
function premisesOf(word: string, body: Expression): Comparison[] {
  if (word === "exists") return comparisonsIn(body);
  const { operator, left } = body.applies ?? {};
  return left && (operator === "=>" || operator === "==>") ? comparisonsIn(left) : [];
}

/** The tightest static bounds that its type and the comparisons put on the first of `binders`. */
function boundsOf(scope: Scope, { at, body }: Quantifier, binders: Binder[], declared: Signal) {
  const [{ at: variable, guard }] = binders;
  const unknown = binders.map((binder) => binder.at.text);
  const known = (e: Expression): bigint | undefined =>
    isArithmetic(e, unknown) ? signals.staticValue(scalar(e(scope), signals.INT)) : undefined;
  const isVariable = (e: Expression): boolean => e.plain?.text === variable.text;
  let { low, high } = declared.type;
  for (const one of [...(guard ? comparisonsIn(guard) : []), ...premisesOf(at.text, body)]) {
    const below = isVariable(one.high) ? known(one.low) : undefined;
    const above = isVariable(one.low) ? known(one.high) : undefined;
    if (below !== undefined && (low === undefined || low < below + one.gap)) low = below + one.gap;
    if (above !== undefined && (high === undefined || above - one.gap < high))
      high = above - one.gap;
  }
  return { low, high };
}

/** The values of the first of `binders`, if they are few. */
function valuesOf(scope: Scope, q: Quantifier, binders: Binder[], declared: Value) {
  if (declared.kind !== "scalar") return undefined;
  if (declared.type === BOOL) return ["false", "true"].map(signals.literal);
  const { low, high } = isInteger(declared) ? boundsOf(scope, q, binders, declared) : declared.type;
  if (low === undefined || high === undefined || high - low >= MOST_VALUES) return undefined;
  const length = Math.max(0, Number(high - low) + 1);
  const kind = declared.type.labels ? declared.type : signals.INT;
  return Array.from({ length }, (_, i) => signals.integer(low + BigInt(i), kind));
}

function quantified(outer: Scope, q: Quantifier, binders: Binder[]): Signal {
  if (binders.length === 0) return scalar(q.body(outer), BOOL);
  const [binder, ...others] = binders;
  const isUniversal = q.at.text === "forall";
  const declared = binder.type(outer);
  const instance = (value: Value, element: string): Signal => {
    const scope = standingFor({ ...outer, element }, binder.at, value);
    const parts = membership(scope, binder.site(scope), declared, value);
    if (binder.guard) parts.push(scalar(binder.guard(scope), BOOL));
    const rest = (inner: Scope): Signal => within(q.at, () => quantified(inner, q, others), 0);
    if (parts.length === 0) return rest(scope);
    const premise = signals.junction("and", parts);
    const holds = rest(
      q.isTemporal ? scope : lazyBranch(scope, premise, "then", binder.site(scope)),
    );
    return signals.operation(BOOL, isUniversal ? "=>" : "and", premise, holds);
  };
  const values = valuesOf(outer, q, binders, declared);
  if (values) {
    const parts = values.map((value, i) => instance(value, `${outer.element}[${i}]`));
    return signals.junction(isUniversal ? "and" : "or", parts);
  }
  demand(!q.isAdded, "in --property, a quantifier over an unbounded range is not supported");
  const name = `${outer.prefix}%witness~${binder.site(outer)}`;
  const witness = outer.state.arbitrary(name, declared);
  const result = instance(witness, outer.element);
  demandWitnessed(outer.state, q.at, leaves(witness), result);
  return result;
}

/** `a, b : T`, or `a : T | Q` */
function binders(p: Parser): Binder[] {
  const names = p.list(name, ",");
  p.expect(":");
  const shared = type(p);
  const guard = names.length === 1 && p.accept("|") ? expression(p) : undefined;
  return names.map((at) => ({ at, type: shared, site: site(p, at), guard }));
}

function quantifier(p: Parser): Expression | undefined {
  if (!p.sees("forall", "(") && !p.sees("exists", "(")) return undefined;
  let ahead = 2;
  while (p.peek(ahead).kind === "name" && p.peek(ahead + 1).kind === ",") ahead += 2;
  if (p.peek(ahead).kind !== "name" || p.peek(ahead + 1).kind !== ":") return undefined;
  const start = p.index;
  const at = p.next();
  demand(p.stateless !== "constant", "a constant cannot hold a quantifier");
  const all = p.parenthesized(binders, ";").flat();
  const names = new Set(all.map((binder) => binder.at.text));
  demand(names.size === all.length, "this quantifier binds a name twice");
  const body = expression(p, IMPLICATION);
  const isTemporal = p.tokens.slice(start, p.index).some(({ text }) => TEMPORAL.includes(text));
  const q = { at, body, isTemporal, isAdded: p.origin !== "" };
  return placed(at, (scope) => quantified(scope, q, all));
}

export const FORM: Form = { layer: "lustre:quantifiers", primary: quantifier };
