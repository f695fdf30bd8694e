// The observer of two models, for `kcert equiv` and `kcert vhdl`.

import type { Pair } from "./certificate/pairs.ts";
import { and, equal, integer, ite, type Term, TRUE } from "./formulas.ts";
import { typesOfFreeValues } from "./free-types.ts";
import { carry, type Link, product, sharedFunctions, type Wiring } from "./observer.ts";
import { type OverflowPort, withOverflowPort } from "./overflow.ts";
import { goByLabel, relabelled } from "./paired-labels.ts";
import { differInSign, stated, typingsOf, withOtherSign } from "./paired-words.ts";
import { demand } from "./refusal.ts";
import type { Named, Property, Stream, System } from "./system.ts";
import { demandDistinct, wellFormed } from "./well-formed.ts";

export interface Comparison {
  readonly inputs: readonly Pair[];
  readonly firstValues: readonly Pair[];
  readonly outputs: readonly Pair[];
  /** Free values of the first model that have no partner, and are assumed to be of their types. */
  readonly typed?: readonly string[];
  /** An output of the first model that is compared with none, and says when the others may differ. */
  readonly overflow?: OverflowPort;
}

export interface Observer {
  readonly system: System;
  /** The outputs of either model that no pair compares. */
  readonly uncompared: readonly string[];
  /** What is taken to be equal, in words. */
  readonly wired: readonly string[];
  /** The paired inputs and first values. Two runs that meet these are one run of the observer. */
  readonly links: readonly Link[];
}

type Paired = Pick<Stream, "name" | "term" | "word" | "labels">;

export function pairName([a, b]: Pair): string {
  return a === b ? a : `${a} = ${b}`;
}

/** Beside an integer, a Boolean counts as 0 or 1. */
function like(term: Term, other: Term): Term {
  return term.sort === "Bool" && other.sort === "Int" ? ite(term, integer(1), integer(0)) : term;
}

function same(a: Term, b: Term): Term {
  return equal(like(a, b), like(b, a));
}

function resolve<T extends Named>(
  pairs: readonly Pair[],
  sides: (readonly T[])[],
  what: string,
): T[][] {
  const tables = sides.map((items) => new Map(items.map((item) => [item.name, item])));
  return pairs.map((pair) =>
    pair.map((name, side) => {
      const item = tables[side].get(name);
      demand(item, `${name} is not ${what} of the ${side === 0 ? "first" : "second"} model`);
      return item;
    }),
  );
}

/** Those that start at any value and take an input's: SMV's free variables, where it has CTL. */
export function chosenRegisters({ inputs, registers, streams }: System): Set<Term> {
  const named = new Set(streams.map(({ term }) => term));
  const choices = new Set(inputs.filter((input) => !named.has(input)));
  const chosen = registers.filter(({ first, next }) => !first && choices.has(next));
  return new Set(chosen.map(({ variable }) => variable));
}

/** By chosen register: the input whose value it takes. */
export function choicesOfRegisters(system: System): Map<Term, Term> {
  const chosen = chosenRegisters(system);
  const registers = system.registers.filter(({ variable }) => chosen.has(variable));
  return new Map(registers.map(({ variable, next }) => [variable, next]));
}

/** A bare relation does not say which of its variables are inputs. */
function inputsOf(system: System): Stream[] {
  const chosen = chosenRegisters(system);
  return system.streams.filter(
    ({ role, term }) => system.bare || role === "input" || chosen.has(term),
  );
}

function firstValuesOf({ registers, streams }: System): Paired[] {
  const types = new Map(streams.map(({ term, word, labels }) => [term, { word, labels }]));
  const free = registers.filter(({ first }) => !first).map(({ variable }) => variable);
  return free.map((term) => ({ name: term.name, term, ...types.get(term) }));
}

/** The type of each named free value of the first model, which no pair may have set. */
function typesOf(first: System, names: readonly string[], wiring: Wiring): [Term, Term][] {
  demandDistinct(names, "the typed value");
  const types = new Map([...typesOfFreeValues(first)].map((entry) => [entry[0].name, entry]));
  return names.map((name) => {
    const entry = types.get(name);
    demand(entry, `${name} is not a free value of the first model with a type that can be met`);
    demand(!wiring.has(entry[0]), `${name} is paired, so its type must be proved`);
    return entry;
  });
}

export function equivalenceObserver(
  first: System,
  second: System,
  comparison: Comparison,
): Observer {
  const sides = [first, second];
  const inputs = resolve(comparison.inputs, sides.map(inputsOf), "an input");
  const firsts = resolve(comparison.firstValues, sides.map(firstValuesOf), "a free first value");
  const outputs = resolve(comparison.outputs, [first.streams, second.streams], "a stream");
  demand(outputs.length > 0, "an equivalence must compare something");
  for (const side of [0, 1]) {
    demandDistinct(
      comparison.inputs.map((pair) => pair[side]),
      "the paired input",
    );
    demandDistinct(
      comparison.firstValues.map((pair) => pair[side]),
      "the paired first value",
    );
  }

  // Only beside a bare relation may a pair be a constraint instead of a wire.
  const bare = first.bare || second.bare;
  // A relation's bit-vectors have no sign of their own, so they are paired by their bits.
  const byBits = (a: Paired, b: Paired): boolean => bare && differInSign(a, b);
  const partner = (a: Paired, b: Paired): Term => {
    if (goByLabel(sides, a, b)) return relabelled(b.term, b.labels ?? [], a.labels ?? []);
    return byBits(a, b) ? withOtherSign(b as Required<Paired>) : b.term;
  };
  const wirable = new Set(first.inputs);
  const wiring = new Map(firsts.map(([a, b]) => [a.term, like(partner(a, b), a.term)]));
  const constrained: Paired[][] = [];
  const [ourChoices, theirChoices] = sides.map(choicesOfRegisters);
  for (const [a, b] of inputs) {
    const [own, other] = [ourChoices.get(a.term), theirChoices.get(b.term)];
    // Two registers that start alike, and take the same choice at each step, stay alike.
    const follows = !bare && own && other && wirable.delete(own);
    if (follows) wiring.set(own, like(partner(a, { ...b, term: other }), own));
    if (follows || wirable.delete(a.term)) wiring.set(a.term, like(partner(a, b), a.term));
    else constrained.push([a, b]);
  }
  demand(bare || constrained.length === 0, "a paired input is not a free value");
  const { system, left, right } = product(first, second, wiring);

  const agree = ([a, b]: readonly Paired[]): Property => ({
    name: pairName([a.name, b.name]),
    term: same(left(a.term), right(partner(a, b))),
    kind: "invariant",
  });
  const properties = outputs.map(agree);
  // Where paired words have one type, their ranges rule out no run of either model.
  const [ours, theirs] = sides.map(typingsOf);
  const typesAgree = [...inputs, ...firsts].every(
    ([a, b]) => byBits(a, b) || ours.get(a.term) === theirs.get(b.term),
  );
  const carried = carry(first.assumptions, "", left);
  const ranges = carried.filter(({ typing }) => typing && typesAgree);
  const firstAssumes = carried.filter(({ typing }) => !(typing && typesAgree));
  // An assumption `true` says in words how a model was read, as of a reset, so it must be reported.
  const conventions = firstAssumes.filter(({ term }) => term === TRUE);
  const restrictions = bare ? [...firstAssumes, ...constrained.map(agree)] : conventions;
  const given = [...system.assumptions, ...ranges, ...restrictions];
  const assumptions = typesAgree ? given : given.map(stated);
  const starts = system.init === TRUE ? [] : [system.init];
  const typedFirsts: string[] = [];
  if (comparison.typed) {
    demand(!bare, "beside a bare relation, every type is assumed already");
    for (const [value, type] of typesOf(first, comparison.typed, wiring)) {
      if (wirable.has(value)) {
        assumptions.push({ name: `the type of a.${value.name}`, term: left(type) });
      } else {
        starts.push(left(type));
        typedFirsts.push(`first value ${value.name} is of its type`);
      }
    }
  }
  if (!bare && firstAssumes.length > 0) {
    const term = and(firstAssumes.map(({ term }) => term));
    properties.push({ name: "assumptions of the first model", term, kind: "invariant" });
  }
  for (const [i, side] of [left, right].entries()) {
    const premises = sides[i].properties.filter(({ isPremise }) => isPremise);
    properties.push(...carry(premises, `${"ab"[i]}.`, side));
  }

  const plain = { ...system, init: and(starts), assumptions, properties };
  const { overflow } = comparison;
  const observer = overflow
    ? withOverflowPort({ system: plain, left, right }, sides, comparison, overflow)
    : plain;

  const uncompared = sides.flatMap(({ streams }, side) => {
    const compared = new Set(comparison.outputs.map((pair) => pair[side]));
    if (side === 0 && overflow) compared.add(overflow.port);
    const missed = streams.filter(({ name, role }) => role === "output" && !compared.has(name));
    return missed.map(
      ({ name }) => `${name} (${side === 0 ? "first" : "second"} model, not compared)`,
    );
  });
  const wired = [
    ...comparison.inputs.map(([a, b]) => `input ${a} = ${b}`),
    ...comparison.firstValues.map(([a, b]) => `first value ${a} = ${b}`),
    ...typedFirsts,
    ...sharedFunctions(first, second).map((name) => `function ${name} = ${name}`),
  ];
  const termsOf = ([a, b]: readonly Paired[]): Link["terms"] => {
    return [like(a.term, partner(a, b)), like(partner(a, b), a.term)];
  };
  const links = [
    ...inputs.map((pair) => ({ terms: termsOf(pair) })),
    ...firsts.map((pair) => ({ terms: termsOf(pair), atFirst: true })),
  ];
  return {
    system: wellFormed(observer),
    links,
    uncompared,
    wired,
  };
}
