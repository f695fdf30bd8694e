// A system as states and steps. A state gives each register a value; inputs belong to the steps.
import { and, apply, equal, integer, not, symbol, type Term } from "../../formulas.ts";
import { substitution, subterms } from "../../kernel/traverse.ts";
import { demand } from "../../refusal.ts";
import type { System } from "../../system.ts";
import { demandDistinct, stepVariables, wellFormed } from "../../well-formed.ts";

/** An integer variable is from `low` to `high` at every step of every run. It is yet to be proved. */
export interface Bound {
  readonly variable: string;
  readonly low: bigint;
  readonly high: bigint;
}

export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

export interface Structure {
  readonly system: System;
  /** By register: the variable that has its value after the step. */
  readonly primes: ReadonlyMap<Term, Term>;
  /** By bounded variable, the primed ones too. */
  readonly ranges: ReadonlyMap<Term, Range>;
  /** A term over the registers, after the step. */
  readonly after: (term: Term) => Term;
  readonly assumed: Term;
  /** That each register with a first value has it. */
  readonly firsts: readonly Term[];
  /** That the inputs and successors make a step from this state, to one whose integers fit. */
  readonly legal: Term;
  /** That the primed variables are the state after a step. */
  readonly step: Term;
  /** That each bounded variable fits in its bits. Some values meet this. */
  readonly fits: Term;
}

const MOST_BITS = 256;

/** Where the inputs are a part of the state, as in Lustre, they become registers. */
export function withInputsInState(system: System): System {
  if (system.bare || system.inputsOnSteps) return system;
  const latched = system.inputs.map((variable) => ({
    variable,
    next: symbol(`%next.${variable.name}`, variable.sort),
  }));
  return wellFormed({
    ...system,
    bare: true,
    inputs: [],
    registers: [...system.registers, ...latched],
    successors: [...system.successors, ...latched.map(({ next }) => next)],
  });
}

export function widthOf({ low, high }: Range): number {
  return low === high ? 0 : (high - low).toString(2).length;
}

/** The binary digits of `term - low`, the lowest first, as formulas. */
export function bitsOf(term: Term, range: Range): Term[] {
  let rest = range.low === 0n ? term : apply("-", [term, integer(range.low)]);
  return Array.from({ length: widthOf(range) }, () => {
    const digit = apply("mod", [rest, integer(2)]);
    rest = apply("div", [rest, integer(2)]);
    return apply("<", [integer(0), digit]);
  });
}

export function within(term: Term, { low, high }: Range): Term[] {
  return [apply("<=", [integer(low), term]), apply("<=", [term, integer(high)])];
}

/** The values that the bits can stand for: exactly one for each choice of them. */
export function widened(range: Range): Range {
  return { low: range.low, high: range.low + (1n << BigInt(widthOf(range))) - 1n };
}

function rangesOf(system: System, primes: Structure["primes"], bounds: readonly Bound[]) {
  const primed = new Set(primes.values());
  const all = [...system.inputs, ...system.successors, ...primes.keys()];
  const variables = new Map(all.filter((v) => !primed.has(v)).map((v) => [v.name, v]));
  const names = bounds.map(({ variable }) => variable);
  demandDistinct(names, "the bound on");
  const ranges = new Map<Term, Range>();
  for (const { variable: name, low, high } of bounds) {
    const variable = variables.get(name);
    demand(variable?.sort === "Int", `${name} is no integer variable that can have a bound`);
    demand(low <= high, `the bounds on ${name} leave it no value`);
    demand(widthOf({ low, high }) <= MOST_BITS, `the bounds on ${name} are over the limit`);
    ranges.set(variable, { low, high });
    ranges.set(primes.get(variable) ?? variable, { low, high });
  }
  return ranges;
}

/** No symbol in a text can have a bar in its name. */
function copyOf({ name, sort }: Term): Term {
  return symbol(`|next.${name}`, sort);
}

function linksOf({ registers }: System, primes: Structure["primes"]): Term[] {
  return registers.flatMap(({ variable, next }) => {
    const primed = primes.get(variable) as Term;
    return primed === next ? [] : [equal(primed, next)];
  });
}

export function structureOf(system: System, bounds: readonly Bound[]): Structure {
  const unpaired = new Set(system.successors);
  const primes = new Map<Term, Term>();
  for (const { variable, next } of system.registers) {
    primes.set(variable, unpaired.delete(next) ? next : copyOf(variable));
  }
  const ranges = rangesOf(system, primes, bounds);
  const firsts: Term[] = [];
  const nextsFit: Term[] = [];
  for (const { variable, first, next } of system.registers) {
    if (first) firsts.push(equal(variable, first));
    const range = ranges.get(variable);
    if (!range) continue;
    const start = first?.value?.n ?? range.low;
    demand(range.low <= start && start <= range.high, `${variable.name} starts out of its bounds`);
    if (next !== primes.get(variable)) nextsFit.push(...within(next, widened(range)));
  }
  const assumed = and(system.assumptions.map(({ term }) => term));
  return {
    system,
    primes,
    ranges,
    after: substitution(new Map(primes)),
    assumed,
    firsts,
    legal: and([assumed, system.trans, ...nextsFit]),
    step: and([assumed, system.trans, ...linksOf(system, primes)]),
    fits: and([...ranges].flatMap(([variable, range]) => within(variable, widened(range)))),
  };
}

/** The bounded variables whose bounds are not conjuncts of the assumptions as they stand. */
export function unstatedIn({ system, primes, ranges, assumed }: Structure): Set<Term> {
  const stated = new Set(subterms([assumed], ({ op, args }) => (op === "and" ? args : [])));
  const isStated = (variable: Term, range: Range): boolean =>
    within(variable, range).every((bound) => stated.has(bound));
  const primed = new Set(primes.values());
  const own = [...stepVariables(system), ...system.successors.filter((each) => !primed.has(each))];
  return new Set(
    own.filter((each) => ranges.has(each) && !isStated(each, ranges.get(each) as Range)),
  );
}

/** The ways in which a bound could fail: at the start, for an input, and by a step. */
export function boundsViolations(structure: Structure): Term[] {
  const { system, primes, ranges, assumed, firsts, step } = structure;
  const bounded = (variables: readonly Term[]): Term =>
    and(variables.flatMap((v) => (ranges.has(v) ? within(v, ranges.get(v) as Range) : [])));
  const [state, inputs] = [bounded([...primes.keys()]), bounded(system.inputs)];
  const later = substitution(
    new Map([...primes, ...system.inputs.map((v) => [v, copyOf(v)] as const)]),
  );
  const kept = and([bounded(system.successors), later(state)]);
  return [
    and([system.init, ...firsts, assumed, not(state)]),
    and([state, assumed, not(inputs)]),
    and([state, inputs, step, later(assumed), not(kept)]),
  ];
}
