// What the maker of the first model knows of its state, as candidate invariants of the observer.

import { readConjuncts } from "../../trusted/checker.ts";
import type { Comparison } from "../../trusted/equivalence.ts";
import {
  and,
  apply,
  equal,
  integer,
  or,
  type System,
  stepVariables,
  substitution,
  type Term,
} from "../../trusted/terms.ts";

/** A register of the first model holds the value of one of the second. */
export interface Tie {
  readonly ours: string;
  readonly theirs: string;
  /** A Boolean register of the second model. While that is true, the tie need not hold. */
  readonly unless?: string;
  /** The least and the greatest value. */
  readonly bounds?: readonly [bigint, bigint];
}

/** Plain data, so that any thread can take it. Nothing in it is trusted. */
export interface Guide {
  readonly ties: readonly Tie[];
  /** Texts of conjuncts over the second model, in SMT-LIB. */
  readonly lemmas: readonly string[];
  /** Whether they show that no overflow is possible. */
  readonly neverOverflows: boolean;
}

export function guidedHints(observer: System, second: System, guide: Guide): Term[] {
  const variables = new Map(stepVariables(observer).map((variable) => [variable.name, variable]));
  const ties = guide.ties.flatMap(({ ours, theirs, unless, bounds }) => {
    const [a, b] = [variables.get(`a.${ours}`), variables.get(`b.${theirs}`)];
    if (!a || !b) return [];
    const flag = unless === undefined ? [] : (variables.get(`b.${unless}`) ?? []);
    const ends = bounds?.map((end) => integer(end));
    const range = ends ? [and([apply("<=", [ends[0], b]), apply("<=", [b, ends[1]])])] : [];
    return [equal(a, b), ...range].map((fact) => or([flag, fact].flat()));
  });
  const renaming = stepVariables(second).map(
    (v) => [v, variables.get(`b.${v.name}`) ?? v] as const,
  );
  const lemmas = guide.lemmas.flatMap((text) => readConjuncts(second, text, "the lemmas"));
  return [...ties, ...lemmas.map(substitution(new Map(renaming)))];
}

/** Once the overflow port is high, the two sides may part. */
export function whileLow(observer: System, { overflow }: Comparison, hints: Term[]): Term[] {
  const flag = overflow && observer.streams.find(({ name }) => name === `a.${overflow.port}`);
  return flag ? hints.map((hint) => or([equal(flag.term, integer(1)), hint])) : hints;
}
