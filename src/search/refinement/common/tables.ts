// Guesses at an abstraction that goes through a table, as that of a cache, a ring buffer or a page
// table does: by the value of an index, a register of the specification is one or another of the
// implementation's. Perhaps it is so only in some mode.
import type { Task } from "../../../runtime/task.ts";
import { isArray } from "../../../system/values.ts";
import {
  equal,
  FALSE,
  integer,
  mentioning,
  not,
  type System,
  type Term,
  TRUE,
} from "../../../trusted/terms.ts";
import { allOf, anyOf, opposite } from "./folding.ts";
import { samplesOf } from "./samples.ts";

/** A formula, with a bit for each sample in which it holds. */
interface Fact {
  readonly term: Term;
  readonly bits: Int32Array;
}

const MOST_TERMS = 400;
const MOST_VALUES = 64;
const MOST_GUESSES = 2000;

function both(a: Fact, b: Fact): Fact {
  return { term: allOf([a.term, b.term]), bits: a.bits.map((word, i) => word & b.bits[i]) };
}

function entails(a: Fact, b: Fact): boolean {
  for (let i = 0; i < a.bits.length; i++) if (a.bits[i] & ~b.bits[i]) return false;
  return true;
}

function either(a: Fact, b: Fact): Fact {
  return { term: anyOf([a.term, b.term]), bits: a.bits.map((word, i) => word | b.bits[i]) };
}

/** The number of samples in which it holds. */
function sizeOf({ bits }: Fact): number {
  let size = 0;
  for (let word of bits) for (; word !== 0; word &= word - 1) size++;
  return size;
}

class Samples {
  private readonly columns: Map<Term, Float64Array>;
  readonly always: Fact;
  readonly never: Fact;

  constructor(
    terms: readonly Term[],
    private readonly rows: readonly (readonly number[])[],
  ) {
    this.columns = new Map(
      terms.map((term, i) => [term, Float64Array.from(rows, (row) => row[i])]),
    );
    this.always = this.fact(TRUE, () => true);
    this.never = this.fact(FALSE, () => false);
  }

  private column(term: Term): Float64Array {
    return this.columns.get(term) as Float64Array;
  }

  private fact(term: Term, holds: (row: number) => boolean): Fact {
    const bits = new Int32Array(Math.ceil(this.rows.length / 32));
    for (let row = 0; row < this.rows.length; row++) if (holds(row)) bits[row >> 5] |= 1 << row;
    return { term, bits };
  }

  equation(a: Term, b: Term): Fact {
    const [ours, theirs] = [this.column(a), this.column(b)];
    return this.fact(equal(a, b), (row) => ours[row] === theirs[row]);
  }

  /** One for each value from the least that the term takes to the greatest, unless those are too many. */
  cases(term: Term): Fact[] {
    const column = this.column(term);
    const low = column.reduce((a, b) => Math.min(a, b));
    const count = column.reduce((a, b) => Math.max(a, b)) - low + 1;
    if (term.sort === "Real" || !Number.isSafeInteger(low) || !(count <= MOST_VALUES)) return [];
    const values = Array.from({ length: count }, (_, i) => low + i);
    const has = (value: number): Term =>
      term.sort !== "Bool" ? equal(term, integer(value)) : value ? term : not(term);
    return values.map((value) => this.fact(has(value), (row) => column[row] === value));
  }
}

/** For each case, the facts that hold just there; but none unless every case has one. */
function tableOf(mode: Fact, cases: readonly Fact[], facts: readonly Fact[]): Term[] {
  const open = facts.filter((fact) => !entails(mode, fact));
  const found: Term[] = [];
  for (const each of cases) {
    const holding = open.filter((fact) => entails(each, fact));
    if (holding.length === 0) return [];
    for (const { term } of holding) found.push(anyOf([opposite(each.term), term]));
  }
  return found;
}

/** Candidate invariants of a system in which a specification follows. There are none if it fails to. */
export function* tableHints(system: System): Task<Term[]> {
  const [ours, theirs] = ["impl.", "spec."].map((prefix) =>
    system.registers
      .map(({ variable }) => variable)
      .filter((v) => v.name.startsWith(prefix) && !isArray(v)),
  );
  const unsteady = mentioning(
    system.streams.map(({ term }) => term),
    system.inputs,
  );
  const defined = system.streams.flatMap(({ name, term }) =>
    name.startsWith("impl.") && term.args.length > 0 && !isArray(term) && !unsteady.has(term)
      ? term
      : [],
  );
  const state = [...new Set([...defined, ...ours])];
  if (theirs.length === 0 || state.length + theirs.length > MOST_TERMS) return [];
  const terms = [system.properties[0].term, ...state, ...theirs];
  const rows = yield* samplesOf(system, terms);
  if (rows.length === 0 || rows.some(([follows]) => follows === 0)) return [];
  const samples = new Samples(terms, rows);

  const cases = new Map(state.map((term) => [term, samples.cases(term)]));
  const flags = ours.flatMap((term) =>
    cases.get(term)?.length === 2 ? (cases.get(term) as Fact[]) : [],
  );
  const indices = [...cases].flatMap(([{ sort }, all]) =>
    sort === "Int" && all.length > 1 ? [all] : [],
  );
  const families: Fact[][] = [];
  for (const register of theirs) {
    families.push(
      state
        .filter(({ sort }) => sort === register.sort)
        .map((term) => samples.equation(register, term)),
    );
    yield;
  }

  const guesses = new Set<Term>();
  /** By register of the specification: the samples that some guess accounts for. */
  const covered = theirs.map(() => samples.never);
  const values = theirs.map((register) => samples.cases(register));
  for (const mode of [samples.always, ...flags.toSorted((a, b) => sizeOf(b) - sizeOf(a))]) {
    // A register that is steady is equal to many others by chance.
    const varies = (i: number, where: Fact): boolean =>
      !values[i].some((value) => entails(where, value));
    const open = [...theirs.keys()].filter((i) => !entails(mode, covered[i]) && varies(i, mode));
    const add = (i: number, found: readonly Term[]): boolean => {
      for (const term of found) guesses.add(term);
      if (found.length > 0) covered[i] = either(covered[i], mode);
      return found.length > 0;
    };
    for (const i of open) {
      const equations = families[i].filter((fact) => entails(mode, fact));
      add(
        i,
        equations.map(({ term }) => anyOf([opposite(mode.term), term])),
      );
    }
    for (const index of open.length > 0 ? indices : []) {
      const all = index.map((each) => both(mode, each));
      const seen = all.filter((each) => sizeOf(each) > 0);
      const isTelling = (i: number): boolean =>
        seen.filter((each) => varies(i, each)).length > Math.max(1, seen.length / 2);
      const served = open.filter((i) => isTelling(i) && add(i, tableOf(mode, all, families[i])));
      // What an index points to is often marked as valid.
      if (served.length > 0) for (const term of tableOf(mode, all, flags)) guesses.add(term);
      yield;
    }
  }
  return [...guesses].slice(0, MOST_GUESSES);
}
