// What evaluating an expression gives: its value, its run-time errors, and what it mentions.
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import type { Site } from "./site.ts";
import { and, not, or } from "./terms.ts";
import { DEEPEST } from "./tokens.ts";
import { asBoolean, cases, type Value } from "./values.ts";

/** For each run-time error, by its place and cause: when it happens. The value is then arbitrary. */
export type Faults = ReadonlyMap<string, Term>;

/**
 * Bits for what the text of an expression mentions, through definitions too. `next` is the operator,
 * and `successor` the next value of a variable that can change.
 */
export const USES = { input: 1, next: 2, successor: 4, ltl: 8, ctl: 16 } as const;
export const OF_A_MOVE = USES.input | USES.successor;
export const TEMPORAL = USES.ltl | USES.ctl;

/** An array with bounds. An element is evaluated only when it is asked for. */
export interface Row {
  readonly kind: "row";
  readonly low: bigint;
  readonly high: bigint;
  readonly at: (index: bigint) => Result;
  /** How many arrays it is built on, one inside the other. */
  readonly depth?: number;
}

export interface Result {
  readonly value: Value | Row;
  readonly faults: Faults;
  readonly uses: number;
}

export const NONE: Faults = new Map();

export function pure(value: Result["value"], uses = 0): Result {
  return { value, faults: NONE, uses };
}

export function merged(all: readonly Faults[]): Faults {
  const some = all.filter(({ size }) => size > 0);
  if (some.length <= 1) return some[0] ?? NONE;
  const faults = new Map<string, Term>();
  for (const each of some) {
    spend(4 * each.size);
    for (const [cause, when] of each) faults.set(cause, or([faults.get(cause) ?? FALSE, when]));
  }
  return faults;
}

/** The faults that can still happen where `guard` holds, there. */
export function under(guard: Term, faults: Faults, { ranges }: Site): Faults {
  if (guard === TRUE || faults.size === 0) return faults;
  const guarded = [...faults].map(([cause, when]) => [cause, and([guard, when])] as const);
  return new Map(guarded.filter(([, when]) => !ranges.never(when)));
}

export function fault(when: Term, cause: string, site: Site): Faults {
  if (site.ranges.never(when)) return NONE;
  const { file, line, column } = site.at;
  const place = `${file.startsWith("--") ? `${file}:` : ""}${line}:${column}`;
  return new Map([[`${cause} at ${place}`, when]]);
}

export function anyOf(faults: Faults): Term {
  return or([...faults.values()]);
}

export function usesOf(operands: readonly Result[]): number {
  return operands.reduce((uses, operand) => uses | operand.uses, 0);
}

/** The result of an operator that needs all its operands. */
export function strict(value: Result["value"], operands: readonly Result[], own = NONE): Result {
  return {
    value,
    faults: merged([...operands.map(({ faults }) => faults), own]),
    uses: usesOf(operands),
  };
}

export function valueIn({ value }: Result, site: Site): Value {
  return value.kind === "row" ? site.refuse("an array cannot stand here: give an index") : value;
}

export function truthOf(result: Result, site: Site): Term {
  return asBoolean(valueIn(result, site), site);
}

export function indicesOf({ low, high }: Pick<Row, "low" | "high">): bigint[] {
  spend(Number(high - low));
  return Array.from({ length: Number(high - low) + 1 }, (_, i) => low + BigInt(i));
}

/** The element of an array, with whatever finding the array itself took. */
export function elementAt(array: Result, index: bigint): Result {
  const element = (array.value as Row).at(index);
  return strict(element.value, [array, element]);
}

/** Checks that all are arrays with the bounds of the first. */
export function rowOf(arrays: readonly Result[], site: Site): Row {
  const first = arrays[0].value as Row;
  for (const { value } of arrays) {
    const fits = value.kind === "row" && value.low === first.low && value.high === first.high;
    if (!fits) site.refuse("an array goes only with an array of the same bounds");
  }
  return first;
}

/** The first branch whose guard holds, or else the last. Only its faults happen. */
export function branch(guards: readonly Term[], branches: readonly Result[], site: Site): Result {
  const last = guards.includes(TRUE) ? guards.indexOf(TRUE) : guards.length;
  const faults: Faults[] = [];
  let reached = TRUE;
  const lastFaulty = branches.findLastIndex((each, i) => i <= last && each.faults.size > 0);
  for (let i = 0; i <= lastFaulty; i++) {
    const guard = guards[i] ?? TRUE;
    faults.push(under(reached, under(guard, branches[i].faults, site), site));
    reached = and([reached, not(guard)]);
  }
  const common = { faults: merged(faults), uses: usesOf(branches) };
  if (branches.some(({ value }) => value.kind === "row")) {
    const at = (index: bigint): Result => {
      const elements = branches.map((array) => elementAt(array, index));
      return branch(guards, elements, site);
    };
    return { ...common, value: builtOn(branches, at, site) };
  }
  const values = branches.map((each) => valueIn(each, site));
  return { ...common, value: cases(guards, values, site) };
}

/** An array that is built on others must not evaluate theirs again at each use. */
export function builtOn(arrays: readonly Result[], element: Row["at"], site: Site): Row {
  const row = rowOf(arrays, site);
  const depth =
    1 + arrays.reduce((most, { value }) => Math.max(most, (value as Row).depth ?? 0), 0);
  if (depth > DEEPEST) site.refuse(`writes and cases are nested over ${DEEPEST} levels deep`);
  const known = new Map<bigint, Result>();
  const at = (index: bigint): Result => {
    if (!known.has(index)) known.set(index, element(index));
    return known.get(index) as Result;
  };
  return { ...row, at, depth };
}
