// Guesses at an invariant of a periodic strategy, from some turns of its loop: at each place, what
// has stayed the same always will, and what has only risen or only fallen will go on so.
import { valuesAlong } from "../../system/trace/complete.ts";
import { isNumber, isNumeric, valueTerm } from "../../system/values.ts";
import {
  and,
  apply,
  equal,
  implies,
  not,
  Q,
  type Rational,
  type System,
  sameValue,
  type Term,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";
import { thresholdsOf } from "./closing.ts";
import { upTo } from "./lassos.ts";
import { atOneOf, PLACE, placesOf } from "./periodic.ts";

const MOST_PAIRED = 10;

function is(term: Term, value: Value): Term {
  if (typeof value === "boolean") return value ? term : not(term);
  return equal(term, valueTerm(value, term.sort));
}

/** What a term's values at one place, turn by turn, suggest. */
function trendOf(term: Term, values: readonly Value[]): Term | undefined {
  const [first] = values;
  if (values.every((value) => sameValue(value, first))) return is(term, first);
  if (!isNumber(first)) return undefined;
  const numbers = values as readonly Rational[];
  const bound = valueTerm(first, term.sort);
  if (numbers.every((number) => !Q.less(number, first))) return apply("<=", [bound, term]);
  return numbers.every((number) => !Q.less(first, number)) ? apply("<=", [term, bound]) : undefined;
}

/** `run` is one of `driven`, which has the registers of `system`. Its loop is of the steps `loop` to `places` - 1. */
export function trendsOf(
  system: System,
  driven: System,
  run: Trace,
  loop: number,
  places: number,
): Term[] {
  const registers = system.registers.map(({ variable }) => variable);
  const states = valuesAlong(driven, run, registers) as Value[][];
  const isMoving = (i: number): boolean => !sameValue(states[loop][i], states[places][i]);
  const moving = registers.filter((v, i) => isNumeric(v) && isMoving(i)).slice(0, MOST_PAIRED);
  const gaps = moving.flatMap((a, i) =>
    moving.slice(i + 1).flatMap((b) => (a.sort === b.sort ? apply("-", [a, b]) : [])),
  );
  const terms = [
    ...new Set([...registers, ...thresholdsOf(system).map(({ sum }) => sum), ...gaps]),
  ];
  const rows = valuesAlong(driven, run, terms) as Value[][];
  const turnsAt = (place: number): Value[][] =>
    rows.filter((_, step) => step >= place && (step - place) % (places - loop) === 0);
  const turns = upTo(places)
    .slice(loop)
    .map((place) => [place, turnsAt(place)] as const);
  const trends = terms.flatMap((term, i) =>
    turns.map(
      ([place, at]) =>
        [
          place,
          trendOf(
            term,
            at.map((row) => row[i]),
          ),
        ] as const,
    ),
  );

  const stateAt = (step: number): Term => and(registers.map((v, i) => is(v, states[step][i])));
  const start = driven.registers[driven.registers.length - 1].variable;
  return [
    atOneOf(upTo(places)),
    implies(start, and([is(PLACE, Q.ZERO), stateAt(0)])),
    ...upTo(loop).map((place) => implies(atOneOf([place]), stateAt(place))),
    ...[...placesOf(trends)].flatMap(([trend, at]) => {
      if (!trend) return [];
      return at.length === places ? trend : implies(atOneOf(at), trend);
    }),
  ];
}
