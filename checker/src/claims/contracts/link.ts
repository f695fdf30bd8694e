// What holds of a node holds of each of its calls, while the node's assumptions have held there.
// Nothing here trusts a reader to say where a call is: the registers are compared term by term.
import { implies, ite, type Term } from "../../formulas.ts";
import { substitution, subterms } from "../../kernel/traverse.ts";
import { demand } from "../../refusal.ts";
import type { Register, System } from "../../system.ts";
import { isVariable, stepVariables } from "../../well-formed.ts";

/** A system in definitional form, and what is known to hold at every step of its runs. */
export interface Component {
  readonly system: System;
  /** Its streams and variables, by name. */
  readonly terms: ReadonlyMap<string, Term>;
  readonly registers: ReadonlyMap<Term, Register>;
  readonly known: Set<Term>;
}

export function componentOf(system: System): Component {
  demand(!system.bare, "a contract needs a system in definitional form");
  const streams = system.streams.map(({ name, term }) => [name, term] as const);
  const variables = stepVariables(system).map((variable) => [variable.name, variable] as const);
  return {
    system,
    terms: new Map([...streams, ...variables]),
    registers: new Map(system.registers.map((register) => [register.variable, register])),
    known: new Set(system.assumptions.map(({ term }) => term)),
  };
}

export function named({ terms }: Component, name: string): Term {
  const term = terms.get(name);
  demand(term, `the caller has no stream or variable ${name}`);
  return term;
}

/** Where the caller has the callee's variables: under `prefix`, but for those that are `wired`. */
export interface Place {
  readonly prefix: string;
  readonly wired: readonly (readonly [string, string])[];
  /** The steps that the callee takes. By default it takes all. */
  readonly clock?: Term;
  /** A free constant, under which the caller states all that concerns the call. */
  readonly given?: string;
}

export interface Link {
  readonly callee: Component;
  /** A formula of the callee, as the caller's formula that it holds at this step, if that is a tick. */
  readonly atTick: (formula: Term) => Term;
  /** The same, under the `given` constant. */
  readonly stated: (formula: Term) => Term;
  /** The callee's assumptions, less those that are among these facts of the caller. */
  readonly pending: (facts: ReadonlySet<Term>) => Term[];
}

function isFrozen({ registers }: Component, term: Term): boolean {
  return subterms([term]).every((part) => !isVariable(part) || registers.get(part)?.next === part);
}

/** Returns only if the ticks of each run of the caller move as the callee does. */
export function link(caller: Component, callee: Component, place: Place): Link {
  const { prefix, clock } = place;
  const wired = new Map(place.wired);
  const image = new Map<Term, Term>();
  for (const variable of stepVariables(callee.system)) {
    const term = named(caller, wired.get(variable.name) ?? prefix + variable.name);
    demand(term.sort === variable.sort, `${variable.name} has another sort in the caller`);
    image.set(variable, term);
  }
  const carry = substitution(image);
  const atTick = (formula: Term): Term => (clock ? implies(clock, carry(formula)) : carry(formula));

  for (const { variable, first, next } of callee.system.registers) {
    const now = carry(variable);
    if (!first && next === variable && isFrozen(caller, now)) continue;
    const own = caller.registers.get(now);
    demand(own, `${variable.name} is no register in the caller`);
    demand(!first || own.first === first, `${variable.name} starts otherwise in the caller`);
    const moved = clock ? ite(clock, carry(next), now) : carry(next);
    demand(own.next === moved, `${variable.name} moves otherwise in the caller`);
  }

  const given = place.given === undefined ? undefined : named(caller, place.given);
  demand(!given || isFrozen(caller, given), `${place.given} is no constant`);
  const assumed = callee.system.assumptions.map(({ term }) => term);
  return {
    callee,
    atTick,
    stated: (formula) => (given ? implies(given, atTick(formula)) : atTick(formula)),
    pending: (facts) => assumed.filter((one) => !facts.has(carry(one)) && !facts.has(atTick(one))),
  };
}

/** If the callee's assumptions are known to hold at the call, so are its proved properties. */
export function inherit({ known }: Component, { callee, stated, pending }: Link): boolean {
  if (!pending(known).every((assumption) => known.has(stated(assumption)))) return false;
  for (const { term } of callee.system.properties) {
    if (callee.known.has(term)) known.add(stated(term));
  }
  return true;
}
