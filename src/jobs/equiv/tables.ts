// Candidate invariants for two designs that code their control state differently, such as a state and
// a bit count against one slot number. Long random runs show which values go together.
import { hasValue, sameColumn } from "../../search/observer/relations.ts";
import { coneOf } from "../../search/observer/structure.ts";
import { canSimulate, Machine } from "../../search/simulation/machine.ts";
import { Walker } from "../../search/simulation/walker.ts";
import { implies, or, type System, subterms, type Term } from "../../trusted/terms.ts";

const WALKS = 12;
/** The steps of all the walks, times the terms of the observer. */
const EFFORT = 4_000_000;
const MOST_STEPS = 20_000;
/** A part of the state with more values is data, or a counter that has a partner of its own. */
const MOST_VALUES = 24;
const MOST_PARTS = 48;
const MOST_HINTS = 400;

interface Part {
  readonly term: Term;
  readonly side: string;
  /** Its value at each sampled step. */
  readonly column: number[];
}

/** The streams that the registers alone decide. Unlike a register, one has no arbitrary first value. */
function stateStreams(observer: System): Part[] {
  const cone = coneOf(
    observer,
    observer.properties.map(({ term }) => term),
  );
  const moving = new Set(observer.inputs);
  for (const term of subterms(observer.streams.map(({ term }) => term))) {
    if (term.args.some((arg) => moving.has(arg))) moving.add(term);
  }
  // A VHDL stream is arbitrary at a run-time error, so its register stands in for it.
  const reset = observer.registers.flatMap(({ variable, first }) =>
    first ? { name: variable.name, term: variable } : [],
  );
  const named = [...observer.streams, ...reset].filter(
    ({ name, term }) => /^[ab]\.[^%]*$/.test(name) && cone.has(term) && !moving.has(term),
  );
  const parts = new Map(named.map(({ name, term }) => [term, { term, side: name[0], column: [] }]));
  return [...parts.values()].filter(({ term }) => term.sort === "Bool" || term.sort === "Int");
}

function sample(observer: System, parts: readonly Part[]): void {
  const properties = parts.map(({ term }) => ({ name: "", term, kind: "invariant" as const }));
  const machine = new Machine({ ...observer, properties });
  const walker = new Walker(machine);
  const steps = Math.min(MOST_STEPS, EFFORT / machine.values.length) / WALKS;
  for (let walk = 0; walk < WALKS; walk++) {
    walker.walk(walker.start(), steps, () => {
      for (const [i, { term, column }] of parts.entries()) {
        const value = machine.values[machine.properties[i]];
        column.push(term.sort === "Bool" ? Number(value > 0) : value);
      }
      return true;
    });
  }
}

function isOneOf({ term }: Part, values: Iterable<number>): Term {
  return or([...values].flatMap((value) => hasValue(term, value) ?? []));
}

/** For each value of `x` beside which `y` was seen with one value, or with few of its own. */
function implications(x: Part, y: Part, count: number): Term[] {
  const beside = new Map<number, Set<number>>();
  for (const [i, value] of x.column.entries()) {
    beside.set(value, (beside.get(value) ?? new Set<number>()).add(y.column[i]));
  }
  return [...beside]
    .filter(([, values]) => values.size < count && (values.size <= 2 || count <= 8))
    .map(([value, values]) => implies(isOneOf(x, [value]), isOneOf(y, values)));
}

export function tableHints(observer: System): Term[] {
  if (!canSimulate(observer)) return [];
  const all = stateStreams(observer).slice(0, 4 * MOST_PARTS);
  sample(observer, all);
  const values = new Map(all.map((part) => [part, new Set(part.column)]));
  const countOf = (part: Part): number => values.get(part)?.size ?? 0;
  const parts = all
    .filter((part) => countOf(part) > 1 && countOf(part) <= MOST_VALUES)
    .sort((x, y) => countOf(y) - countOf(x))
    .slice(0, MOST_PARTS);
  const domains = parts
    .filter(({ term }) => term.sort === "Int")
    .map((part) => isOneOf(part, values.get(part) ?? []));
  // Two parts that are always equal have an equation among the other hints.
  const isTied = (x: Part): boolean =>
    parts.some((y) => x.side !== y.side && sameColumn(x.column, y.column));
  const loose = parts.filter((part) => !isTied(part));
  const pairs = loose.flatMap((x) => loose.filter((y) => x.side !== y.side).map((y) => [x, y]));
  const tables = pairs.flatMap(([x, y]) => implications(x, y, countOf(y)));
  return [...domains, ...tables.slice(0, MOST_HINTS)];
}
