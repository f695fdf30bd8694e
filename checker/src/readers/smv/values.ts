// The values of expressions, and how they are compared and chosen between.
import { FALSE, integer, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import type { WordType } from "../../system.ts";
import type { Word } from "../../words/index.ts";
import type { Site } from "./site.ts";
import { alike, and, between, equal, ite, or } from "./terms.ts";
import { DEEPEST } from "./tokens.ts";

/** A value that is one term. */
export type Scalar =
  | { readonly kind: "boolean" | "number"; readonly term: Term }
  /** `term` is a position in `labels`, from 0. A label is a symbolic constant or a numeral. */
  | { readonly kind: "label"; readonly term: Term; readonly labels: readonly string[] }
  /** `word` has more on how `term` was computed. */
  | { readonly kind: "word"; readonly term: Term; readonly type: WordType; readonly word?: Word }
  /** An unbounded array. */
  | { readonly kind: "map"; readonly term: Term };

export interface Range {
  readonly kind: "range";
  readonly low: bigint;
  readonly high: bigint;
}

/** Where the branches are sets or labels, which no `ite` can join until their use is known. */
interface Cases {
  readonly kind: "cases";
  /** One fewer than `parts`. */
  readonly guards: readonly Term[];
  readonly parts: readonly Value[];
  readonly isSet: boolean;
  readonly depth: number;
}

interface Union {
  readonly kind: "union";
  readonly parts: readonly Value[];
  readonly depth: number;
}

export type Value = Scalar | Range | Cases | Union;

/** The most elements that a range is written out to. */
const LONGEST_RANGE = 65_536n;

export function boolean(term: Term): Scalar {
  return { kind: "boolean", term };
}

export function number(term: Term): Scalar {
  return { kind: "number", term };
}

export function isNumeral(label: string): boolean {
  return /^-?\d/.test(label);
}

export function isSet(value: Value): boolean {
  return value.kind === "cases" ? value.isSet : value.kind === "union" || value.kind === "range";
}

export function describe(value: Value): string {
  if (isSet(value)) return "a set";
  if (value.kind === "boolean") return "a Boolean";
  if (value.kind === "number") return value.term.sort === "Int" ? "an integer" : "a real";
  if (value.kind === "word") {
    return `${value.type.signed ? "a signed" : "an unsigned"} word[${value.type.width}]`;
  }
  return value.kind === "map" ? `an unbounded array ${value.term.sort}` : "a symbolic value";
}

function depthOver(parts: readonly Value[], site: Site): number {
  const depth =
    1 + parts.reduce((most, part) => Math.max(most, "depth" in part ? part.depth : 0), 0);
  if (depth > DEEPEST) site.refuse(`sets and cases are nested over ${DEEPEST} levels deep`);
  return depth;
}

export function union(parts: readonly Value[], site: Site): Value {
  return parts.length === 1 ? parts[0] : { kind: "union", parts, depth: depthOver(parts, site) };
}

/** The first of `terms` whose guard holds, or else the last. */
export function firstOf(guards: readonly Term[], terms: readonly Term[]): Term {
  return guards.reduceRight((later, guard, i) => ite(guard, terms[i], later), terms[guards.length]);
}

export function cases(guards: readonly Term[], parts: readonly Value[], site: Site): Value {
  const [first] = parts;
  if (parts.length === 1) return first;
  if (parts.some((part) => part.kind === "label" || !("term" in part))) {
    return {
      kind: "cases",
      guards,
      parts,
      isSet: parts.some(isSet),
      depth: depthOver(parts, site),
    };
  }
  if (parts.some(({ kind }) => kind === "boolean")) {
    const terms = parts.map((part) => asBoolean(part, site));
    return boolean(firstOf(guards, terms));
  }
  const scalars = parts as readonly Scalar[];
  for (const part of scalars) demandAlike(scalars[0], part, site);
  const term = firstOf(guards, alike(scalars.map((scalar) => scalar.term)));
  return first.kind === "word" ? { kind: "word", term, type: first.type } : { ...scalars[0], term };
}

function demandAlike(a: Scalar, b: Scalar, site: Site): void {
  if (a.kind === b.kind && (a.kind === "number" || describe(a) === describe(b))) return;
  site.refuse(`${describe(a)} and ${describe(b)} do not go together`);
}

/** A term for a value, from one for each leaf. `join` combines those of a set's members. */
export function fold(
  root: Value,
  leaf: (value: Scalar | Range) => Term,
  join: (terms: Term[]) => Term,
): Term {
  const done = new Map<Value, Term>();
  const visit = (value: Value): Term => {
    spend(4);
    let term = done.get(value);
    if (term) return term;
    if (value.kind === "union") term = join(value.parts.map(visit));
    else if (value.kind === "cases") term = firstOf(value.guards, value.parts.map(visit));
    else term = leaf(value);
    done.set(value, term);
    return term;
  };
  return visit(root);
}

export function leavesOf(value: Value): (Scalar | Range)[] {
  const leaves: (Scalar | Range)[] = [];
  const visit = (leaf: Scalar | Range): Term => {
    leaves.push(leaf);
    return TRUE;
  };
  fold(value, visit, and);
  return leaves;
}

/** An integer that can only be 0 or 1 will do, as in older SMVs. */
export function asBoolean(value: Value, site: Site): Term {
  if (value.kind === "boolean") return value.term;
  if (value.kind !== "number" || !site.ranges.isWithin(value.term, 0n, 1n)) {
    site.refuse(`a Boolean is needed here, not ${describe(value)}`);
  }
  site.noteOldStyle();
  return equal(value.term, integer(1));
}

/** That a label's value is one that `test` accepts. */
export function hasLabel(
  { term, labels }: Scalar & { kind: "label" },
  test: (label: string) => Term,
): Term {
  spend(labels.length);
  const tests = labels.map((label, i) => [test(label), i] as const);
  const possible = tests.filter(([holds]) => holds !== FALSE);
  return or(possible.map(([holds, i]) => and([equal(term, integer(i)), holds])));
}

/** That a scalar is the constant `label`. */
export function isLabel(value: Scalar, label: string): Term {
  if (value.kind === "label") {
    const position = value.labels.indexOf(label);
    return position < 0 ? FALSE : equal(value.term, integer(position));
  }
  return isNumeral(label) ? equal(value.term, integer(BigInt(label))) : FALSE;
}

function same(a: Scalar, b: Scalar, site: Site): Term {
  const isEnumerable = ({ kind }: Scalar): boolean => kind === "label" || kind === "number";
  if (a.kind === "label" && b.kind === "label") {
    const [short, long] = a.labels.length <= b.labels.length ? [a, b] : [b, a];
    if (short.labels.every((label, i) => label === long.labels[i])) return equal(a.term, b.term);
    return hasLabel(short, (label) => isLabel(long, label));
  }
  if (a.kind === "label" && isEnumerable(b)) return hasLabel(a, (label) => isLabel(b, label));
  if (b.kind === "label" && isEnumerable(a)) return same(b, a, site);
  const kinds = [a.kind, b.kind];
  if (kinds.includes("boolean") && kinds.includes("number")) {
    const bit = (a.kind === "number" ? a : b).term;
    if (site.ranges.isWithin(bit, 0n, 1n)) return equal(asBoolean(a, site), asBoolean(b, site));
  }
  demandAlike(a, b, site);
  return equal(a.term, b.term);
}

function elementsOf({ low, high }: Range, site: Site): Scalar[] {
  if (high - low >= LONGEST_RANGE) site.refuse(`this range has over ${LONGEST_RANGE} elements`);
  return Array.from({ length: Number(high - low) + 1 }, (_, i) => number(integer(low + BigInt(i))));
}

function leafWithin(a: Scalar, b: Scalar | Range, site: Site): Term {
  if (b.kind !== "range") return same(a, b, site);
  if (a.kind === "number" && a.term.sort === "Int") return between(b.low, a.term, b.high);
  return or(elementsOf(b, site).map((each) => same(a, each, site)));
}

/** That every value of `part` is a value of `whole`. Where neither is a set, that they are equal. */
export function included(part: Value, whole: Value, site: Site): Term {
  const isMember = (a: Scalar): Term => fold(whole, (b) => leafWithin(a, b, site), or);
  const areMembers = (leaf: Scalar | Range): Term =>
    leaf.kind === "range" ? and(elementsOf(leaf, site).map(isMember)) : isMember(leaf);
  return fold(part, areMembers, and);
}
