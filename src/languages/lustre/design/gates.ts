// A gate is a scalar whose term may not be known yet, since a stream can be used before its
// equation. A gate over known terms gets its own at once; causality.ts finds the rest.
import {
  apply,
  integer,
  ite,
  type Operator,
  type Term,
  TRUE,
  type WordType,
} from "../../../trusted/terms.ts";
import { inRange, type Word } from "../../../trusted/words.ts";
import type { Name } from "../syntax/syntax.ts";
import { leavesOf, type Range, type Type } from "./types.ts";

export interface Gate {
  term: Term | undefined;
  inputs: readonly Gate[];
  readonly build: (inputs: Term[]) => Term;
  /** The bounds of its type. They constrain the first value of its `pre`. */
  readonly range: Range | undefined;
  /** A wire's stream, and where that is defined. */
  name: Name | undefined;
  /** For an operator on words: its result, once it has its term. */
  readonly made?: { readonly word?: Word };
}

/** The scalars of an expression, in the order of `leavesOf(type)`. */
export interface Value {
  readonly type: Type;
  readonly gates: readonly Gate[];
}

const NONE: readonly Gate[] = [];
const identity = (inputs: Term[]): Term => inputs[0];
const choice = (inputs: Term[]): Term => apply("ite", inputs);

export function known(term: Term, range?: Range): Gate {
  return { term, inputs: NONE, build: identity, range, name: undefined };
}

export function combine(inputs: readonly Gate[], build: Gate["build"], range?: Range): Gate {
  const terms: Term[] = [];
  for (const { term } of inputs) {
    if (!term) return { term: undefined, inputs, build, range, name: undefined };
    terms.push(term);
  }
  return known(build(terms), range);
}

export function gate(operator: Operator, ...inputs: Gate[]): Gate {
  return combine(inputs, (terms) => apply(operator, terms));
}

/** A gate that stands for a stream until `connect` gives it its definition. */
export function wire(name: Name, range?: Range): Gate {
  return { term: undefined, inputs: NONE, build: identity, range, name };
}

export function connect(target: Gate, source: Gate, at: number): void {
  target.inputs = [source];
  target.term = source.term;
  target.name = { text: (target.name as Name).text, at };
}

export function all(parts: readonly Gate[]): Gate {
  return parts.length > 1
    ? combine(parts, (terms) => apply("and", terms))
    : (parts[0] ?? known(TRUE));
}

export function choose(condition: Gate, yes: Gate, no: Gate): Gate {
  const same = yes.range?.low === no.range?.low && yes.range?.high === no.range?.high;
  return combine([condition, yes, no], choice, same ? yes.range : undefined);
}

export function isChoice({ build }: Gate): boolean {
  return build === choice;
}

/** The same scalars, with the subranges of `type`. */
export function withRanges({ gates }: Value, type: Type): Value {
  return {
    type,
    gates: leavesOf(type).map(({ range }, i) => combine([gates[i]], identity, range)),
  };
}

export function chooseValue(condition: Gate, yes: Value, no: Value): Value {
  return { type: yes.type, gates: yes.gates.map((one, i) => choose(condition, one, no.gates[i])) };
}

export function within(subject: Gate, { low, high }: Range): Gate {
  const bounds: Gate[] = [];
  if (low !== undefined) bounds.push(gate("<=", known(integer(low)), subject));
  if (high !== undefined) bounds.push(gate("<=", subject, known(integer(high))));
  return all(bounds);
}

/** An arbitrary integer as a value of an enum, with no assumption needed. */
export function confine(subject: Gate, range: Range): Gate {
  const inputs = [within(subject, range), subject, known(integer(0))];
  return combine(inputs, choice, range);
}

export function confineToWord(subject: Gate, word: WordType): Gate {
  return combine([subject], ([term]) => ite(inRange(term, word), term, integer(0)));
}

export function scalar(type: Type, only: Gate): Value {
  return { type, gates: [only] };
}
