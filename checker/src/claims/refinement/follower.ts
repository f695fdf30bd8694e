// A specification that follows an implementation, by a strategy. Nothing of it is assumed.
import { and, equal, FALSE, implies, symbol, type Term, TRUE } from "../../formulas.ts";
import { substitution, subterms } from "../../kernel/traverse.ts";
import { readStrategy, type Strategy } from "../../methods/strategy.ts";
import { carry, type Link, renaming } from "../../observer.ts";
import { demand } from "../../refusal.ts";
import type { Register, System } from "../../system.ts";
import { demandOver, stepVariables, wellFormed } from "../../well-formed.ts";

/** Whether each run of `impl` is matched by a run of `spec`: one as long, that meets the links. */
export interface Inclusion {
  readonly impl: System;
  readonly spec: System;
  readonly links: readonly Link[];
}

/** The two systems with their variables renamed, before the specification's choices are made. */
export interface Sides extends Inclusion {
  /** True at the first step only. */
  readonly start: Term;
  /** By input of the specification: its value where the step is not the run's last. */
  readonly moving: ReadonlyMap<Term, Term>;
  /** That the specification has this step, and shows what the implementation does. */
  readonly legalStep: Term;
  /** The same with the `moving` inputs, and that the specification has the move from the step. */
  readonly legalMove: Term;
  /** The specification's, with the `moving` inputs. */
  readonly registers: readonly Register[];
}

/** The value that an input has at the next step. */
export function foreseen({ name, sort }: Term): Term {
  return symbol(`%next.${name}`, sort);
}

/** The same runs, in which these inputs are chosen a step earlier. */
export function latched(system: System, inputs: readonly Term[]): System {
  if (inputs.length === 0) return system;
  const early = new Set(inputs);
  const registers = inputs.map((variable) => ({ variable, next: foreseen(variable) }));
  return {
    ...system,
    bare: true,
    inputs: system.inputs.filter((input) => !early.has(input)),
    registers: [...system.registers, ...registers],
    successors: [...system.successors, ...inputs.map(foreseen)],
  };
}

function renamed(system: System, prefix: string, rename: (term: Term) => Term): System {
  return {
    inputs: system.inputs.map(rename),
    registers: system.registers.map(({ variable, first, next }) => {
      return { variable: rename(variable), first, next: rename(next) };
    }),
    assumptions: carry(system.assumptions, "", rename),
    properties: [],
    streams: carry(system.streams, prefix, rename),
    bare: system.bare,
    init: rename(system.init),
    trans: rename(system.trans),
    successors: system.successors.map(rename),
  };
}

export function sidesOf(inclusion: Inclusion): Sides {
  const left = substitution(renaming(inclusion.impl, "impl."));
  const right = substitution(renaming(inclusion.spec, "spec."));
  const impl = renamed(inclusion.impl, "impl.", left);
  const spec = renamed(inclusion.spec, "spec.", right);
  const links = inclusion.links.map(({ terms: [a, b], atFirst }): Link => {
    return { terms: [left(a), right(b)], atFirst };
  });
  const equations = (first: boolean): Term[] =>
    links.flatMap(({ terms: [a, b], atFirst = false }) => (atFirst === first ? equal(b, a) : []));
  const start = symbol("%start", "Bool");
  const legalStep = and([
    implies(start, and([spec.init, ...equations(true)])),
    ...spec.assumptions.map(({ term }) => term),
    ...equations(false),
  ]);
  const moving = new Map(spec.inputs.map((x) => [x, symbol(`%move.${x.name}`, x.sort)]));
  const inMove = substitution(new Map(moving));
  const legalMove = inMove(and([legalStep, spec.trans]));
  const registers = spec.registers.map((each) => ({ ...each, next: inMove(each.next) }));
  return { impl, spec, links, start, moving, legalStep, legalMove, registers };
}

/** The names that a strategy may use. */
export function vocabularyOf(sides: Sides): System {
  const { impl, spec, start, moving, legalMove } = sides;
  const ofImpl = [...impl.inputs, ...impl.successors, ...impl.inputs.map(foreseen)];
  return {
    ...impl,
    inputs: [...ofImpl, ...spec.inputs, ...moving.values(), ...spec.successors, start],
    registers: [...impl.registers, ...sides.registers],
    streams: [...impl.streams, ...spec.streams],
    trans: and([impl.trans, legalMove]),
    successors: [],
  };
}

export function readChoices(sides: Sides, text: string, file: string): Strategy {
  return readStrategy(vocabularyOf(sides), text, file);
}

/** Returns a term for every choice. Each is set once and not from another, so none can block. */
function choicesOf(sides: Sides, { choices, firsts, memory }: Strategy): Map<Term, Term> {
  const { impl, spec, start, moving } = sides;
  demand(memory.size === 0, "this strategy can have no register of its own");
  const all = new Map(choices);
  for (const [input, copy] of moving) {
    if (!all.has(copy) && choices.has(input)) all.set(copy, choices.get(input) as Term);
  }
  const termOf = (variable: Term): Term => {
    const term = all.get(variable);
    demand(term, `the strategy does not choose ${variable.name}`);
    return term;
  };
  const [ofStep, ofMove] = [spec.inputs, [...moving.values(), ...spec.successors]];
  const state = [...stepVariables(impl), ...spec.registers.map(({ variable }) => variable), start];
  const ahead = [...impl.successors, ...impl.inputs.map(foreseen)];
  demandOver(ofStep.map(termOf), state, "the choice of an input");
  demandOver(ofMove.map(termOf), [...state, ...ahead], "the choice of a move");
  demand(
    all.size === ofStep.length + ofMove.length,
    "only the specification's choices can be made",
  );

  const unset = new Set(spec.registers.flatMap(({ variable, first }) => (first ? [] : variable)));
  for (const variable of firsts.keys()) {
    demand(unset.has(variable), `${variable.name} is no free first value of the specification`);
  }
  demandOver([...firsts.values()], stepVariables(impl), "a first value");
  for (const [variable, term] of [...all, ...firsts]) {
    demand(variable.sort === term.sort, `${variable.name} is given a term of another sort`);
  }
  return all;
}

/**
 * Each run of the implementation extends to one of the result. Where its one property holds at every
 * step of that, the specification has a matching run.
 */
export function follow(sides: Sides, strategy: Strategy): System {
  const { spec, start } = sides;
  const choices = choicesOf(sides, strategy);
  const read = new Set(subterms([...choices.values()]));
  const impl = latched(
    sides.impl,
    sides.impl.inputs.filter((input) => read.has(foreseen(input))),
  );
  const chosen = substitution(choices);
  // A move counts only if the implementation gets to the step after it.
  const moved = symbol("%moved", "Bool");
  const settings = [...strategy.firsts].map(([variable, term]) => equal(variable, term));
  const term = and([moved, chosen(sides.legalStep)]);
  return wellFormed({
    ...impl,
    registers: [
      ...impl.registers,
      ...sides.registers.map((register) => ({ ...register, next: chosen(register.next) })),
      { variable: start, first: TRUE, next: FALSE },
      { variable: moved, first: TRUE, next: chosen(sides.legalMove) },
    ],
    init: and([impl.init, ...settings].filter((part) => part !== TRUE)),
    properties: [{ name: "the specification follows", kind: "invariant", term }],
    streams: [...impl.streams, ...carry(spec.streams, "", chosen)],
  });
}
