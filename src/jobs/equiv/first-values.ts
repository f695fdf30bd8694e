// Pairs the arbitrary values with which two models start.

import { groupBy, matchByName } from "../../search/observer/names.ts";
import { isConstant } from "../../search/observer/relations.ts";
import { type Sample, sample } from "../../search/observer/sample.ts";
import { drivers } from "../../search/observer/sampler.ts";
import {
  firstValueBounds,
  readAtFirstStep,
  relationalRegisters,
  shapesOf,
} from "../../search/observer/structure.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { type Comparison, equivalenceObserver } from "../../trusted/equivalence.ts";
import type { Pair } from "../../trusted/files.ts";
import { type Named, type System, subterms, type Term } from "../../trusted/terms.ts";

export interface FirstValues {
  readonly pairs: readonly Pair[];
  /** For each model, the registers whose free first value can reach what is compared. */
  readonly unguarded: readonly ReadonlySet<string>[];
}

/** Pairs items with equal keys, in order. */
function matchByKey(sides: readonly Named[][], keyOf: (item: Named) => unknown): Named[][] {
  const others = groupBy(sides[1], keyOf);
  return sides[0].flatMap((item) => {
    const partner = others.get(keyOf(item))?.shift();
    return partner ? [[item, partner]] : [];
  });
}

/** A bound, without the names in it. */
function limitsIn(bound: Term): string {
  return subterms([bound])
    .map(({ op, name, value }) => (value ? name : op))
    .join();
}

/**
 * Adds to the pairs of `comparison`: by name, then by structure, then by the values that two
 * registers hold after the first step. Guarded registers are paired too: that changes no verdict,
 * and makes them equal from the start, which is the cheapest invariant to prove.
 */
export function pairFirstValues(
  first: System,
  second: System,
  comparison: Comparison,
): FirstValues {
  const { system } = equivalenceObserver(first, second, { ...comparison, firstValues: [] });
  const conditions = conjunctsOf(
    [...system.properties, ...system.assumptions].map(({ term }) => term),
  );
  const bounds = firstValueBounds(system, conditions);
  const others = conditions.filter((condition) => !bounds.has(condition));
  const read = readAtFirstStep(system, [...others, system.init, system.trans]);
  let runs: Sample | undefined;
  const sampled = (): Sample => {
    runs ??= sample(system, true);
    return runs;
  };

  const driven = new Set(drivers(system));
  const free = system.registers.filter(({ variable, first }) => !first && !driven.has(variable));
  const relational = new Set(relationalRegisters(system).map(({ variable }) => variable));
  const declared = ["a.", "b."].map((prefix) =>
    free
      .filter(({ variable }) => variable.name.startsWith(prefix))
      .map(({ variable }) => ({ name: variable.name.slice(prefix.length), term: variable })),
  );
  // Only a run shows which variables of a relation its initial condition leaves open, except
  // where kcert named them after a `pre`.
  const needed = declared.every((side) => side.some(({ term }) => read.has(term)));
  const sides = declared.map((side) =>
    side.filter(
      ({ name, term }) =>
        !relational.has(term) || name.includes("~") || (needed && sampled().open.has(term)),
    ),
  );
  const unguarded = sides.map((side) => side.filter(({ term }) => read.has(term)));

  const pairs = [...comparison.firstValues];
  const single = (items: readonly Named[][]): Named[][] =>
    items.map((side, i) => {
      const taken = new Set(pairs.map((pair) => pair[i]));
      return side.filter(({ name }) => !taken.has(name));
    });
  // A paired value's type must follow from its partner's. Where nothing reads it, that could only
  // make a false difference.
  const limits = new Map([...bounds].map(([bound, variable]) => [variable, limitsIn(bound)]));
  const fits = (a: Term, b: Term): boolean =>
    system.bare || read.has(a) || !limits.has(a) || limits.get(a) === limits.get(b);
  const add = (matched: readonly Named[][]): void => {
    for (const [a, b] of matched) {
      if (a.term.sort === b.term.sort && fits(a.term, b.term)) pairs.push([a.name, b.name]);
    }
  };
  // A name made of a position says little once a file has been edited.
  const [a, b] = single(sides).map((side) => side.filter(({ name }) => !name.includes("%pre~")));
  add(matchByName(a, b));
  if (single(sides).every((side) => side.length > 0)) {
    const shapes = shapesOf(system);
    add(matchByKey(single(sides), ({ term }) => shapes.get(term)));
  }
  if (single(unguarded).every((side) => side.length > 0)) {
    const { later } = sampled();
    const varied = single(unguarded).map((side) =>
      side.filter(({ term }) => !isConstant(later(term))),
    );
    add(matchByKey(varied, ({ term }) => `${term.sort} ${later(term)}`));
  }
  const [c, d] = single(sides);
  add(matchByName(c, d));
  return { pairs, unguarded: unguarded.map((side) => new Set(side.map(({ name }) => name))) };
}
