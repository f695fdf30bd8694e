// A strategy that goes round a loop by the same rules for ever, while numbers may grow.

import type { Task } from "../../runtime/task.ts";
import { Evaluation, toScalar, toValue } from "../../solvers/smt/model/evaluate.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { valuesAlong } from "../../system/trace/complete.ts";
import { valueTerm } from "../../system/values.ts";
import type { Strategy } from "../../trusted/paths.ts";
import {
  and,
  equal,
  integer,
  isVariable,
  ite,
  not,
  or,
  type System,
  substitution,
  subterms,
  symbol,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { assumed } from "../common/unrolling.ts";
import { definedBy, generalize } from "../strategy/choices.ts";
import type { Lasso } from "./question.ts";

/** The strategy's memory: the step of the candidate that it is to imitate. */
export const PLACE = symbol("%place", "Int");

export function atOneOf(places: readonly number[]): Term {
  return or(places.map((place) => equal(PLACE, integer(place))));
}

/** The places of each distinct item. */
export function placesOf<T>(items: Iterable<readonly [place: number, item: T]>): Map<T, number[]> {
  const groups = new Map<T, number[]>();
  for (const [place, item] of items) groups.set(item, [...(groups.get(item) ?? []), place]);
  return groups;
}

/** The term of the place that the strategy is at. */
export function byPlace(terms: readonly Term[]): Term {
  const groups = [...placesOf(terms.entries())].sort(([, a], [, b]) => b.length - a.length);
  return groups.slice(1).reduce((rest, [term, at]) => ite(atOneOf(at), term, rest), groups[0][0]);
}

/**
 * Each choice keeps its distance from the nearest bound on it. The bounds are those of the step, of
 * the assumptions at the next, and of the `kept` formulas, which are to have the candidate's values.
 */
export function* imitating(
  system: System,
  { trace, loop }: Lasso,
  kept: readonly Term[],
): Task<Strategy | undefined> {
  const chosen = [...system.successors, ...system.inputs];
  const registers = system.registers.map(({ variable }) => variable);
  const isRegister = new Set(registers);
  const shifted = substitution(
    new Map(system.registers.map(({ variable, next }) => [variable, next])),
  );
  const isOfState = (term: Term): boolean =>
    subterms([term]).every((t) => !isVariable(t) || isRegister.has(t));
  const later = conjunctsOf([assumed(system)])
    .filter(isOfState)
    .map(shifted);
  const step = and([assumed(system), system.trans, ...later]);
  const defined = yield* definedBy(step, new Set(chosen));
  const open = chosen.filter((variable) => !defined.has(variable));
  const resolved = substitution(new Map(defined));
  const watched = [...kept, ...kept.filter(isOfState).map(shifted)].map(resolved);

  const variables = [...registers, ...chosen];
  const rows = valuesAlong(system, trace, variables);
  if (rows.some((row) => row.includes(undefined))) return undefined;
  const cases: Map<Term, Term>[] = [];
  for (const row of rows) {
    const values = new Map(variables.map((variable, i) => [variable, toScalar(row[i] as Value)]));
    const evaluation = new Evaluation((term) => values.get(term));
    const valueAt = (term: Term): Value => toValue(evaluation.value(term));
    const literals = watched.map((term) => (valueAt(term) ? term : not(term)));
    cases.push(generalize(and([...literals, resolved(step)]), open, isRegister, valueAt));
    yield;
  }

  const made = new Map(
    open.map((v) => [v, byPlace(cases.map((choices) => choices.get(v) as Term))]),
  );
  const filled = substitution(new Map(made));
  const firsts = system.registers.flatMap(({ variable, first }, i) =>
    first ? [] : [[variable, valueTerm(rows[0][i] as Value, variable.sort)] as const],
  );
  const next = byPlace(rows.map((_, place) => integer(place + 1 < trace.steps ? place + 1 : loop)));
  return {
    choices: new Map([...made, ...[...defined].map(([v, term]) => [v, filled(term)] as const)]),
    firsts: new Map([...firsts, [PLACE, integer(0)]]),
    memory: new Map([[PLACE, next]]),
  };
}
