// Decides what of two models is taken to be equal, and what is compared.

import { findByName, isParameter, matchByName, plainName } from "../../search/observer/names.ts";
import { relationalRegisters } from "../../search/observer/structure.ts";
import { conjunctsOf } from "../../system/relation.ts";
import {
  type Comparison,
  choicesOfRegisters,
  chosenRegisters,
  overflowWidthOf,
  typesOfFreeValues,
} from "../../trusted/equivalence.ts";
import type { Pair } from "../../trusted/files.ts";
import {
  demand,
  isSafety,
  type Named,
  type Stream,
  type System,
  substitution,
  subterms,
  type Term,
} from "../../trusted/terms.ts";
import { pairFirstValues } from "./first-values.ts";
import type { LeftOut } from "./report.ts";

export interface Plan {
  readonly comparison: Comparison;
  /** The pairs of first values that can reach what is compared. */
  readonly unguarded: readonly Pair[];
  readonly leftOut: readonly LeftOut[];
}

type Kind = "inputs" | "firstValues" | "outputs";

const NO_PARTNER = "it has no partner";
/** The stream that says which run-time error an SMV model has met. */
const WHICH_ERROR = "run-time error";

/** The streams of one model, by what they can be paired as. */
interface Interface {
  readonly system: System;
  readonly inputs: readonly Stream[];
  readonly outputs: readonly Stream[];
  readonly properties: readonly Stream[];
  /** The registers whose first value is free. */
  readonly firstValues: readonly Named[];
}

export const OVERFLOW_PORT = "overflow";

/** Two designs that both have the port are compared on it, as on any output. */
function hasOverflowPort(first: System, second: System): boolean {
  const [ours, theirs] = [first, second].map((side) => overflowWidthOf(side, OVERFLOW_PORT));
  return ours !== undefined && theirs === undefined && !second.bare;
}

/** The terms that the transition relation says more of than their types. */
function movedIn({ registers, assumptions, trans }: System): Set<Term> {
  const after = substitution(new Map(registers.map(({ variable, next }) => [variable, next])));
  const types = new Set(
    conjunctsOf(assumptions.flatMap(({ term, typing }) => (typing ? after(term) : []))),
  );
  return new Set(subterms(conjunctsOf([trans]).filter((part) => !types.has(part))));
}

function interfaceOf(system: System): Interface {
  const moved = movedIn(system);
  const chosen = system.hasSymbols ? chosenRegisters(system) : new Set();
  const unconstrained = relationalRegisters(system).filter(({ next }) => !moved.has(next));
  const free = new Set(unconstrained.map(({ variable }) => variable));
  const asserted = new Set(system.properties.filter(isSafety).map(({ term }) => term));
  const stated = new Set(system.properties.map(({ name }) => name));
  const isInput = ({ name, term, role }: Stream): boolean =>
    role === "input" ||
    (chosen.has(term) && name === term.name) ||
    (system.bare && (isParameter(name) || free.has(term)));
  return {
    system,
    inputs: system.streams.filter(isInput),
    outputs: system.streams.filter(({ role }) => role === "output"),
    properties: system.streams.filter(({ name, term }) =>
      system.bare ? asserted.has(term) : stated.has(name),
    ),
    firstValues: system.registers
      .filter(({ first }) => !first)
      .map(({ variable }) => ({ name: variable.name, term: variable })),
  };
}

/** Beside an integer, a Boolean counts as 0 or 1. */
function comparable([a, b]: readonly Named[]): boolean {
  return (
    a.term.sort === b.term.sort ||
    [a, b].every(({ term }) => term.sort === "Bool" || term.sort === "Int")
  );
}

/** A pair of records or arrays stands for the pairs of their scalars. */
function scalarPairs([a, b]: Pair, sides: readonly Interface[]): Pair[] {
  const [first, second] = sides.map(({ system }) => system.streams);
  const paths = first
    .map(({ name }) => plainName(name))
    .filter((name) => name.startsWith(`${a}.`) || name.startsWith(`${a}[`))
    .map((name) => name.slice(a.length))
    .filter((path) => findByName(second, b + path));
  return paths.length > 0 && !findByName(first, a) ? paths.map((p) => [a + p, b + p]) : [[a, b]];
}

function register(name: string): string {
  return name.replace(/^pre\s+(.*)$/s, "$1~pre");
}

/** What the user's pair is of, and the names in full. */
function classify(pair: Pair, sides: readonly Interface[]): [Kind, Pair] {
  const streams = sides.map(({ system }, i) => findByName(system.streams, pair[i]));
  const firsts = sides.map(({ firstValues }, i) => findByName(firstValues, register(pair[i])));
  const refusal = `cannot pair ${pair[0]} with ${pair[1]}`;
  for (const i of [0, 1]) {
    demand(streams[i] ?? firsts[i], `${refusal}: there is no stream or first value ${pair[i]}`);
  }
  const [a, b] = streams;
  if (!a || !b) {
    const [c, d] = firsts;
    demand(c && d, `${refusal}: only one of them is a first value`);
    demand(c.term.sort === d.term.sort, `${refusal}: they are ${c.term.sort} and ${d.term.sort}`);
    return ["firstValues", [c.name, d.name]];
  }
  demand(comparable([a, b]), `${refusal}: they are ${a.term.sort} and ${b.term.sort}`);
  const isInput = [a, b].map((stream, i) => sides[i].inputs.includes(stream));
  const declared = isInput.filter((_, i) => !sides[i].system.bare);
  const inputs = declared.length > 0 ? !declared.includes(false) : isInput.includes(true);
  return [inputs ? "inputs" : "outputs", [a.name, b.name]];
}

/**
 * Inputs are paired with inputs, and outputs with outputs or else with local streams. A bare
 * relation declares neither, so any of its variables may serve, and properties count as outputs.
 */
export function matchStreams(
  design: System,
  second: System,
  pairs: readonly Pair[],
): Omit<Plan, "unguarded"> {
  const first = hasOverflowPort(design, second)
    ? { ...design, streams: design.streams.filter(({ name }) => name !== OVERFLOW_PORT) }
    : design;
  const sides = [first, second].map(interfaceOf);
  const found: Record<Kind, Pair[]> = { inputs: [], firstValues: [], outputs: [] };
  for (const pair of pairs.flatMap((pair) => scalarPairs(pair, sides))) {
    const [kind, [a, b]] = classify(pair, sides);
    if (found[kind].some(([c, d]) => a === c && b === d)) continue;
    const clash = kind !== "outputs" && found[kind].find(([c, d]) => a === c || b === d);
    demand(!clash, `cannot pair ${a} with ${b}: one of them is already paired`);
    found[kind].push([a, b]);
  }

  const reasons = new Map<Named, string>();
  const single = <T extends Named>(items: readonly T[], side: number): T[] => {
    const taken = new Set([...found.inputs, ...found.outputs].map((pair) => pair[side]));
    return items.filter(({ name }) => !taken.has(name));
  };
  const match = (kind: Kind, as: readonly Stream[], bs: readonly Stream[]): void => {
    for (const [a, b] of matchByName(single(as, 0), single(bs, 1))) {
      if (comparable([a, b])) found[kind].push([a.name, b.name]);
      else {
        reasons.set(a, `it is ${a.term.sort}, and ${b.name} is ${b.term.sort}`);
        reasons.set(b, `it is ${b.term.sort}, and ${a.name} is ${a.term.sort}`);
      }
    }
  };
  const [a, b] = sides;
  const [aRest, bRest] = sides.map(({ system: { bare, streams } }) =>
    streams.filter(({ name, role }) => (bare || role !== "input") && name !== WHICH_ERROR),
  );
  match("inputs", a.inputs, b.inputs);
  if (second.bare) match("inputs", a.inputs, bRest);
  if (first.bare) match("inputs", aRest, b.inputs);
  match("outputs", a.outputs, b.outputs);
  match("outputs", a.outputs, bRest);
  match("outputs", aRest, b.outputs);
  // SMV declares no outputs, so two such models are compared on all that they both name.
  const hasOutputs = a.outputs.length + b.outputs.length > 0;
  if (!hasOutputs && !(first.bare && second.bare)) match("outputs", aRest, bRest);
  if (first.bare || second.bare || found.outputs.length === 0) {
    match("outputs", a.properties, bRest);
    match("outputs", aRest, b.properties);
  }
  if (first.bare && second.bare && found.outputs.length === 0) match("outputs", aRest, bRest);
  demand(
    found.outputs.length > 0,
    "there is nothing to compare: no output has a partner by name (give one with --pair or --map)",
  );

  const leftOut = sides.flatMap(({ inputs, outputs }, side) =>
    [...single(inputs, side), ...single(outputs, side)].map((stream): LeftOut => {
      const kind = stream.role === "output" ? "output" : "input";
      return { side, kind, name: stream.name, reason: reasons.get(stream) ?? NO_PARTNER };
    }),
  );
  return { comparison: found, leftOut };
}

/** The second model's types are all assumed. Of the first's, those that no partner decides. */
function withTypes(first: System, comparison: Comparison): Comparison {
  const inputs = new Set(comparison.inputs.map(([name]) => name));
  const choices = choicesOfRegisters(first);
  const wired = first.streams.filter(({ name }) => inputs.has(name));
  const paired = new Set([
    ...wired.flatMap(({ term }) => [term.name, choices.get(term)?.name]),
    ...comparison.firstValues.map(([name]) => name),
  ]);
  const names = [...typesOfFreeValues(first).keys()].map(({ name }) => name);
  const typed = names.filter((name) => !paired.has(name));
  return typed.length > 0 ? { ...comparison, typed } : comparison;
}

/** `pairs` are the user's: a name in the first model, then one in the second. */
export function planComparison(first: System, second: System, pairs: readonly Pair[]): Plan {
  const { comparison, leftOut } = matchStreams(first, second, pairs);
  const { pairs: firstValues, unguarded } = pairFirstValues(first, second, comparison);
  // A relation reads all its variables at the first step, so it cannot tell which ones matter.
  const telling = [0, 1].filter((side) => ![first, second][side].bare);
  const matters = (pair: Pair): boolean =>
    telling.length === 0 || telling.some((side) => unguarded[side].has(pair[side]));
  const unpaired = telling.flatMap((side) => {
    const paired = new Set(firstValues.map((pair) => pair[side]));
    return [...unguarded[side]]
      .filter((name) => !paired.has(name))
      .map((name): LeftOut => ({ side, kind: "first value", name, reason: NO_PARTNER }));
  });
  const overflow = hasOverflowPort(first, second) ? { overflow: { port: OVERFLOW_PORT } } : {};
  const matched = { ...comparison, firstValues, ...overflow };
  return {
    comparison: first.bare || second.bare ? matched : withTypes(first, matched),
    unguarded: firstValues.filter(matters),
    leftOut: [...leftOut, ...unpaired],
  };
}
