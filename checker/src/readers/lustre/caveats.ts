// Says where JKind or Kind 2 reads the text differently, if the main node depends on the place.
import type { Remark } from "../../refusal.ts";
import { factsOf, staysWithin } from "./intervals.ts";
import type { Access, Delay } from "./places.ts";
import { isBounded, type Signal, termOf } from "./signals.ts";
import type { State } from "./state.ts";
import type { Token } from "./tokens.ts";
import { type Condition, conditionOf, type Use, usesOf } from "./uses.ts";

/** How far above an index the tests on it are looked for. */
const MOST_USERS = 64;

type Uses = ReadonlyMap<Signal, Use>;
type AddNote = (at: Token, message: string) => void;
/** A `pre` whose first value can be used. */
type Unguarded = Delay & { readonly register: string };

function conditionsAround(signal: Signal, uses: Uses): Condition[] {
  const conditions: Condition[] = [];
  let part = signal;
  for (let i = 0; i < MOST_USERS; i++) {
    const user = uses.get(part)?.user;
    if (!user) break;
    const position = user.args.indexOf(part);
    const condition = position === user.args.lastIndexOf(part) && conditionOf(user, position);
    if (condition) conditions.push(condition);
    part = user;
  }
  return conditions;
}

function noteAccess({ at, index, size }: Access, note: AddNote): void {
  const range = `outside 0 to ${size - 1}`;
  if (index.constant && termOf(index).value) {
    note(at, `this index is ${range}, so the value is arbitrary; JKind refuses it`);
  } else {
    note(at, `if this index is ${range}, the value is arbitrary; JKind reads the last element`);
  }
}

/** Whether the signal is a stream, or a part of one, and not computed on the spot. */
function isStream(signal: Signal): boolean {
  if (signal.at) return true;
  return !signal.constant && signal.args.length === 0;
}

function noteFirstValue({ at, operand, temporal, active }: Delay, note: AddNote): void {
  const first = "the first value of this pre";
  if (isBounded(operand.type) && (temporal || active)) {
    note(at, `${first} is taken to be within its type; in JKind it can be any integer`);
  } else if (!temporal && !isStream(operand)) {
    note(at, `${first} is arbitrary; JKind computes it, with pre moved onto each stream inside`);
  }
}

/** Calls `found` on each delay, with the first that has the same key, if they differ by `trait`. */
function pairs(
  delays: readonly Unguarded[],
  key: (delay: Unguarded) => string,
  trait: (delay: Unguarded) => unknown,
  found: (first: Unguarded, other: Unguarded) => void,
): void {
  const firsts = new Map<string, Unguarded>();
  const reported = new Set<Unguarded>();
  for (const delay of delays) {
    const first = firsts.get(key(delay));
    if (!first) firsts.set(key(delay), delay);
    else if (trait(first) !== trait(delay) && !reported.has(first)) {
      reported.add(first);
      found(first, delay);
    }
  }
}

/** JKind expands equal calls once, and replaces a stream that only copies another. */
function noteSharing(delays: readonly Unguarded[], note: AddNote): void {
  const where = ({ at }: Unguarded): string => `${at.line}:${at.column}`;
  const clock = ({ active }: Unguarded): string => (active ? `${termOf(active).id}` : "");
  pairs(
    delays,
    ({ register }) => register,
    ({ at }) => at,
    (first, other) => {
      const both = `this pre and the one at ${where(other)}`;
      note(first.at, `${both} have the same first value; Kind 2 gives each its own`);
    },
  );
  pairs(
    delays.filter(({ operand }) => isStream(operand)),
    (delay) => `${termOf(delay.operand).id} ${clock(delay)}`,
    ({ register }) => register,
    (first, other) => {
      if (first.at === other.at) return;
      const both = `this pre and the one at ${where(other)} delay the same value`;
      note(first.at, `${both}, and each has its own first value; JKind can give them the same`);
    },
  );
  const calls = new Map<readonly Signal[], number>();
  const texts = new Map<string, number>();
  for (const { given } of delays) {
    if (calls.has(given)) continue;
    const text = given.map((signal) => termOf(signal).id).join(" ");
    if (!texts.has(text)) texts.set(text, texts.size);
    calls.set(given, texts.get(text) as number);
  }
  pairs(
    delays,
    (delay) => `${delay.at.file} ${where(delay)} ${clock(delay)} ${calls.get(delay.given)}`,
    ({ prefix }) => prefix,
    ({ at }) => {
      const each = "this pre has its own first value in each of two calls with equal arguments";
      note(at, `${each}; JKind can take them as one call`);
    },
  );
}

function byPosition({ at: a }: { at: Token }, { at: b }: { at: Token }): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

/** The main node depends on what its properties, its assumptions and its outputs use. */
function usesOfMain(state: State): Uses {
  const outputs = state.streams.filter(({ role }) => role === "output");
  const roots = [...state.properties, ...state.assumptions, ...outputs].map(({ signal }) => signal);
  return usesOf(roots, (signal) => state.nextOf(signal));
}

/** In the order of the text, each once. The system must be finished. */
export function caveatsOf(state: State): Remark[] {
  const notes = [...state.notes];
  const note: AddNote = (at, message) => notes.push({ at, message });
  const uses = usesOfMain(state);
  const assumed = factsOf(
    state.assumptions.map(({ signal }) => ({ test: termOf(signal), value: true })),
  );
  const delayed = (signal: Signal): Signal | undefined => {
    const place = state.places.get(signal);
    const isGuarded = place?.kind === "delay" && uses.get(signal)?.guard === place.init;
    return isGuarded ? place.operand : undefined;
  };
  const unguarded: Unguarded[] = [];
  for (const [signal, place] of state.places) {
    const use = uses.get(signal);
    if (!use) continue;
    if (place.kind === "difference") note(place.at, place.message);
    else if (place.kind === "access") {
      const range = { low: 0, high: place.size - 1 };
      const here = factsOf(conditionsAround(signal, uses));
      if (!staysWithin(place.index, range, { assumed, here, delayed })) noteAccess(place, note);
    } else if (use.guard !== place.init) {
      noteFirstValue(place, note);
      unguarded.push({ ...place, register: termOf(signal).name });
    }
  }
  noteSharing(unguarded.sort(byPosition), note);

  const caveats = new Map<string, Remark>();
  for (const { at, message } of notes.sort(byPosition)) {
    const position = { file: at.file, line: at.line, column: at.column };
    caveats.set(`${at.file}:${at.line}:${at.column} ${message}`, { message, position });
  }
  return [...caveats.values()];
}
