// What the value of a property rests on: in any run, and in one given run.

import {
  and,
  isVariable,
  pathConditions,
  type System,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import { statedAssumptions } from "../words.ts";
import type { StepObserver } from "./complete.ts";

/** One term that reads all that the property does: of a temporal one, its atoms and the fairness. */
export function termOfProperty(system: System, index: number): Term {
  const property = system.properties[index];
  return property.formula
    ? and(pathConditions({ ...system, properties: [property] }))
    : property.term;
}

/** The terms that `goal` or one of `others` reads, at this step or an earlier one. */
export function coneOf(system: System, goal: Term, others: readonly Term[] = []): Set<Term> {
  const nexts = new Map(system.registers.map(({ variable, next }) => [variable, [next]]));
  return new Set(subterms([goal, ...others, system.trans], (term) => nexts.get(term) ?? term.args));
}

/** The arguments that are enough to give `term` its value. */
function deciding(
  term: Term,
  valueAt: (term: Term) => Value | undefined,
  isClean: (term: Term) => boolean,
): readonly Term[] {
  const { op, args } = term;
  if (op === "ite") return [args[0], valueAt(args[0]) ? args[1] : args[2]];
  if (op !== "and" && op !== "or" && op !== "=>") return args;
  const decides = (i: number): boolean => op === "or" || (op === "=>" && i === 1);
  const enough = args.filter((arg, i) => valueAt(arg) === decides(i));
  return enough.length > 0 ? [enough.find(isClean) ?? enough[0]] : args;
}

export interface ArbitraryValueTracker {
  readonly observe: StepObserver;
  /** The registers whose free first value reaches the goal at the last step observed. */
  readonly firstValues: () => Term[];
  /** The inputs for an element out of range that reach it, or an assumption on the way. */
  readonly indices: () => Term[];
}

/** Follows each free first value, and each index out of range, through a run as one bit of a mask. */
export function trackArbitraryValues(system: System, goal: Term): ArbitraryValueTracker {
  const outside = system.inputs.filter(({ name }) => name.includes("%index~"));
  const assumed = outside.length > 0 ? statedAssumptions(system).map(({ term }) => term) : [];
  const cone = coneOf(system, goal, assumed);
  const registers = system.registers.filter(({ variable }) => cone.has(variable));
  const isStartChosen = system.bare || system.inputsOnSteps;
  const free = isStartChosen ? [] : registers.filter(({ first }) => !first).map((r) => r.variable);
  const indices = outside.filter((input) => cone.has(input));
  const bits = new Map([...free, ...indices].map((variable, i) => [variable, 1n << BigInt(i)]));
  const bitOf = (variable: Term): bigint => bits.get(variable) as bigint;
  const order = subterms([goal, ...assumed, ...registers.map(({ next }) => next)]);
  let state = new Map(free.map((variable) => [variable, bitOf(variable)]));
  let ofGoal = 0n;
  let ofAssumptions = 0n;

  const observe: StepObserver = (valueAt) => {
    const masks = state;
    for (const input of indices) masks.set(input, bitOf(input));
    ofGoal = 0n;
    if (masks.size === 0) return;
    const isClean = (term: Term): boolean => !masks.has(term);
    const maskOf = (terms: readonly Term[]): bigint =>
      terms.reduce((all, term) => all | (masks.get(term) ?? 0n), 0n);
    for (const term of order) {
      if (isVariable(term) || term.args.every(isClean)) continue;
      const mask = maskOf(deciding(term, valueAt, isClean));
      if (mask) masks.set(term, mask);
    }
    ofGoal = maskOf([goal]);
    ofAssumptions |= maskOf(assumed);
    const carried = registers.filter(({ next }) => masks.has(next));
    state = new Map(carried.map(({ variable, next }) => [variable, maskOf([next])]));
  };
  return {
    observe,
    firstValues: () => free.filter((variable) => ofGoal & bitOf(variable)),
    indices: () => indices.filter((input) => (ofGoal | ofAssumptions) & bitOf(input)),
  };
}
