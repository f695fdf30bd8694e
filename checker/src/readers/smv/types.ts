// The types of variables, and how a value becomes a variable's.
import { FALSE, integer, type Sort, subterms, symbol, type Term, TRUE } from "../../formulas.ts";
import type { WordType } from "../../system.ts";
import { type Interval, rising } from "./ranges.ts";
import type { Site } from "./site.ts";
import { and, between, equal, ite, not, or, toReal, truth } from "./terms.ts";
import type { Range, Scalar, Value } from "./values.ts";
import {
  asBoolean,
  boolean,
  describe,
  firstOf,
  fold,
  included,
  isLabel,
  isNumeral,
  isSet,
  number,
} from "./values.ts";

export interface Type {
  readonly sort: Sort;
  /** The integers that its term may be. */
  readonly interval?: Interval;
  /** For an enumeration with a symbolic constant: its term is a position among these. */
  readonly labels?: readonly string[];
  readonly word?: WordType;
}

export function enumeration(labels: readonly string[]): Type {
  if (!labels.every(isNumeral)) {
    return { sort: "Int", interval: { low: 0n, high: BigInt(labels.length - 1) }, labels };
  }
  const values = rising(labels.map(BigInt));
  const [low, high] = [values[0], values[values.length - 1]];
  const hasGaps = high - low >= values.length;
  return { sort: "Int", interval: hasGaps ? { low, high, values } : { low, high } };
}

export function scalarOf(term: Term, { sort, labels, word }: Type): Scalar {
  if (word) return { kind: "word", term, type: word };
  if (labels) return { kind: "label", term, labels };
  if (sort === "Int" || sort === "Real") return number(term);
  return sort === "Bool" ? boolean(term) : { kind: "map", term };
}

/** That a term stands for a value of the type. */
export function isOfType(term: Term, { interval }: Type): Term {
  if (!interval) return TRUE;
  const bounds = between(interval.low, term, interval.high);
  if (!interval.values) return bounds;
  return and([bounds, or(interval.values.map((value) => equal(term, integer(value))))]);
}

/** That a number is not of the type. Each branch of an `ite` is judged under its condition. */
function numberOutside(root: Term, type: Type, site: Site): Term {
  const { interval } = type;
  if (!interval) return FALSE;
  const isInside = (term: Term): boolean =>
    !interval.values && site.ranges.isWithin(term, interval.low, interval.high);
  const branches = (term: Term): Term[] =>
    term.op === "ite" && !isInside(term) ? term.args.slice(1) : [];
  const outside = new Map<Term, Term>();
  const under = (guard: Term, term: Term): Term => {
    const when = outside.get(term) as Term;
    return when === FALSE || site.ranges.never(and([guard, when])) ? FALSE : when;
  };
  for (const term of subterms([root], branches)) {
    const [guard, yes, no] = term.args;
    if (isInside(term)) outside.set(term, FALSE);
    else if (term.op !== "ite") outside.set(term, not(isOfType(term, type)));
    else outside.set(term, ite(guard, under(guard, yes), under(not(guard), no)));
  }
  return outside.get(root) as Term;
}

function leafOutside(leaf: Scalar | Range, type: Type, site: Site): Term {
  const { labels, interval } = type;
  if (labels) {
    const values = labels.map(
      (label): Scalar => ({ kind: "label", term: integer(0), labels: [label] }),
    );
    const isSubtype = leaf.kind === "label" && leaf.labels.every((label) => labels.includes(label));
    return isSubtype
      ? FALSE
      : not(included(leaf, { kind: "union", parts: values, depth: 1 }, site));
  }
  if (leaf.kind !== "range") {
    if (leaf.kind !== "label") return numberOutside(leaf.term, type, site);
    const fits = (label: string): Term =>
      isNumeral(label) ? isOfType(integer(BigInt(label)), type) : FALSE;
    return or(leaf.labels.map((label) => and([isLabel(leaf, label), not(fits(label))])));
  }
  if (!interval) return FALSE;
  const { low, high } = leaf;
  const inside = interval.values?.filter((value) => low <= value && value <= high);
  if (inside) return truth(BigInt(inside.length) <= high - low);
  return truth(low < interval.low || interval.high < high);
}

/** That some value of `value` is not of the type. */
export function outsideOf(value: Value, type: Type, site: Site): Term {
  if (type.sort === "Bool" || type.word) return FALSE;
  return fold(value, (leaf) => leafOutside(leaf, type, site), or);
}

/** The term for a scalar in the type. It is arbitrary where the scalar is not of the type. */
function codeOf(value: Scalar, type: Type, site: Site): Term {
  const { sort, labels } = type;
  if (sort === "Bool") return asBoolean(value, site);
  const [needed, given] = [describe(scalarOf(symbol("", sort), type)), describe(value)];
  const refuse = (): never => site.refuse(`${needed} is needed here, not ${given}`);
  if (type.word || value.kind === "word") return needed === given ? value.term : refuse();
  const select = (from: readonly string[], code: (label: string) => Term): Term => {
    const guards = from.slice(0, -1).map((label) => isLabel(value, label));
    return from.length > 0 ? firstOf(guards, from.map(code)) : integer(0);
  };
  const isInteger = value.kind === "number" && value.term.sort === "Int";
  if (labels && value.kind === "label") {
    if (value.labels.every((label, i) => label === labels[i])) return value.term;
    const common = value.labels.filter((label) => labels.includes(label));
    return select(common, (label) => integer(labels.indexOf(label)));
  }
  if (labels?.some(isNumeral) && isInteger) {
    return select(labels.filter(isNumeral), (label) => integer(labels.indexOf(label)));
  }
  if (!labels && sort === "Int" && value.kind === "label" && value.labels.some(isNumeral)) {
    return select(value.labels.filter(isNumeral), (label) => integer(BigInt(label)));
  }
  if (!labels && (value.kind === "number" || value.kind === "map")) {
    const term = sort === "Real" ? toReal(value.term) : value.term;
    if (term.sort === sort) return term;
  }
  return refuse();
}

/**
 * The term for `value` in the type. Of a set it is `choice` if that is a member, and else some
 * member: so it takes exactly the set's values as `choice` takes those of the type.
 */
export function chosen(value: Value, type: Type, choice: () => Term, site: Site): Term {
  const ofLeaf = (leaf: Scalar | Range): Term => {
    if (leaf.kind !== "range") return codeOf(leaf, type, site);
    if (type.sort === "Bool") asBoolean(number(integer(leaf.high)), site);
    const isMember = included(scalarOf(choice(), type), leaf, site);
    const least = codeOf(number(integer(leaf.low)), type, site);
    return site.ranges.never(not(isMember)) ? choice() : ite(isMember, choice(), least);
  };
  const ofMembers = (members: Term[]): Term => {
    const guards = members.map((member) => equal(choice(), member));
    return site.ranges.never(not(or(guards))) ? choice() : firstOf(guards.slice(0, -1), members);
  };
  if (isSet(value) && !["Bool", "Int", "Real"].includes(type.sort)) {
    site.refuse("there are no sets of arrays");
  }
  return fold(value, ofLeaf, ofMembers);
}
