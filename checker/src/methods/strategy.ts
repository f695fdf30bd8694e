// A system driven by a strategy: terms that make its choices. Nothing is assumed of the result.
import { and, equal, FALSE, implies, symbol, type Term, TRUE } from "../formulas.ts";
import { substitution } from "../kernel/traverse.ts";
import { demand } from "../refusal.ts";
import { itemsOf, nameOf, readSort, Script } from "../smtlib.ts";
import { DEFINITIONAL, type Named, type System } from "../system.ts";
import { demandOver, wellFormed } from "../well-formed.ts";
import { scopeOf } from "./lemmas.ts";

/** A choice that it does not make stays free, so what is proved holds however that is made. */
export interface Strategy {
  /** By input or successor: a term over the registers, the memory and the choices left free. */
  readonly choices: ReadonlyMap<Term, Term>;
  /** By register whose first value is free, the memory's too: a term with no variable. See `Starts`. */
  readonly firsts: ReadonlyMap<Term, Term>;
  /** By register of its own: the next value. */
  readonly memory: ReadonlyMap<Term, Term>;
}

/**
 * Whether the strategy picks some initial state, or is given each. In that case it sets only the
 * first values of its memory, and does so by terms over the system's registers.
 */
export type Starts = "some" | "each";

export interface Driven {
  readonly strategy: Strategy;
  /** It has no assumption or fairness, and cannot block. Its properties and streams are the original's. */
  readonly system: System;
  /** That this step, and the move from it, is one of the original. It is yet to be proved. */
  readonly legal: Term;
  /** The two halves of that. */
  readonly legalStep: Term;
  readonly legalMove: Term;
  /** A term of the original, as a term of the driven system. */
  readonly carry: (term: Term) => Term;
}

/** A file of `define-fun`, `(declare-const m sort)`, and `(choose x t)`, `(first x t)`, `(next m t)`. */
export function readStrategy(system: System, text: string, file: string): Strategy {
  const script = new Script(scopeOf(system));
  const all = [...system.inputs, ...system.successors, ...system.registers.map((r) => r.variable)];
  const variables = new Map(all.map((variable) => [variable.name, variable]));
  const own: Term[] = [];
  const [choices, firsts, memory] = [0, 1, 2].map(() => new Map<Term, Term>());
  const tables = new Map(Object.entries({ choose: choices, first: firsts, next: memory }));
  script.each(text, file, (command) => {
    const head = itemsOf(command)[0]?.text;
    if (head === "define-fun") return script.define(command);
    const [, name, body] = itemsOf(command, 3);
    if (head === "declare-const") {
      const variable = symbol(nameOf(name), readSort(body));
      demand(!variables.has(variable.name), `${variable.name} is already declared`);
      script.declare(name, { parameters: [], body: variable });
      variables.set(variable.name, variable);
      return void own.push(variable);
    }
    const [table, variable] = [tables.get(head), variables.get(nameOf(name))];
    demand(table, "only define-fun, declare-const, choose, first and next are allowed");
    demand(variable, `${name.text} is not a variable`);
    demand(!table.has(variable), `${head} ${name.text} occurs twice`);
    table.set(variable, script.term(body));
  });
  const isOwn = memory.size === own.length && own.every((variable) => memory.has(variable));
  demand(isOwn, "next must be given for the declared registers, and for no other");
  return { choices, firsts, memory };
}

function demandFree(terms: ReadonlyMap<Term, Term>, free: readonly Term[], what: string): void {
  const allowed = new Set(free);
  for (const [variable, term] of terms) {
    demand(allowed.has(variable), `${variable.name} is not ${what}`);
    demand(variable.sort === term.sort, `${variable.name} is given a term of another sort`);
  }
}

/** The result has a run for each meaning of the functions. Where `legal` always holds, so has `system`. */
export function drive(system: System, strategy: Strategy, starts: Starts = "some"): Driven {
  const { choices, firsts, memory } = strategy;
  const isGiven = starts === "each";
  const chosen = [...system.inputs, ...system.successors];
  const own = [...memory].map(([variable, next]) => ({ variable, first: undefined, next }));
  const registers = [...system.registers, ...own];
  const inputs = chosen.filter((variable) => !choices.has(variable));
  const unset = (isGiven ? own : registers)
    .filter(({ first }) => !first)
    .map(({ variable }) => variable);
  demandFree(choices, chosen, "an input or a successor");
  demandFree(firsts, unset, "a register with a free first value");
  // Each value is then set once, and not from itself, so that the equations always have a solution.
  demandOver([...choices.values()], [...inputs, ...registers.map((r) => r.variable)], "a choice");
  const given = isGiven ? system.registers.map(({ variable }) => variable) : [];
  demandOver([...firsts.values()], given, "a first value");

  const carry = substitution(new Map(choices));
  const carried = <T extends Named>(item: T): T => ({ ...item, term: carry(item.term) });
  const start = symbol("%strategy.start", "Bool");
  const assumed = system.assumptions.map(({ term }) => term);
  const settings = [...firsts].map(([variable, term]) => equal(variable, term));
  const driven: System = {
    ...DEFINITIONAL,
    inputs,
    registers: [
      ...registers.map((register) => ({ ...register, next: carry(register.next) })),
      { variable: start, first: TRUE, next: FALSE },
    ],
    init: and(isGiven ? [system.init, ...settings] : settings),
    assumptions: [],
    properties: system.properties.map((property) => {
      return { ...carried(property), formula: property.formula && carry(property.formula) };
    }),
    streams: system.streams.map(carried),
  };
  const ofStep = [...(isGiven ? [] : [implies(start, system.init)]), ...assumed];
  return {
    strategy,
    system: wellFormed(driven),
    legal: carry(and([...ofStep, system.trans])),
    legalStep: carry(and(ofStep)),
    legalMove: carry(system.trans),
    carry,
  };
}
