// A cycle that is never taken: on each way round it, one condition would have to go both ways.
// Each signal on it gets the term that follows the branches, and drops those that cannot be taken.
import { ite, type Term } from "../../formulas.ts";
import type { Position } from "../../refusal.ts";
import { grow, within } from "./bounds.ts";
import type { Form } from "./parser.ts";
import { isChoice, resolve, type Signal } from "./signals.ts";

/** A condition on the way here, with its value. */
interface Fact {
  readonly test: Term;
  readonly value: boolean;
}

/** The signals that `start` depends on and that depend on it. */
function knotOf(start: Signal): Set<Signal> {
  const users = new Map<Signal, Signal[]>([[start, []]]);
  for (const signal of users.keys()) {
    for (const arg of signal.args.filter(({ term }) => !term)) {
      if (!users.has(arg)) users.set(arg, []);
      users.get(arg)?.push(signal);
    }
  }
  grow(users.size >> 4);
  const knot = new Set([start]);
  for (const signal of knot) for (const user of users.get(signal) ?? []) knot.add(user);
  return knot;
}

function factOf(test: Term, value: boolean): Fact {
  return test.op === "not" ? factOf(test.args[0], !value) : { test, value };
}

/** Whether they are `x = m` and `x = n`, for two numerals. */
function areExclusive(a: Term, b: Term): boolean {
  if (a === b || a.op !== "=" || b.op !== "=" || a.args[0] !== b.args[0]) return false;
  return a.args[1].value !== undefined && b.args[1].value !== undefined;
}

function contradicts(a: Fact, b: Fact): boolean {
  if (a.test === b.test) return a.value !== b.value;
  return a.value && b.value && areExclusive(a.test, b.test);
}

/** Thrown where the branches do lead round. */
class Taken extends Error {}

function termsOn(knot: Set<Signal>, at: Position): Term[] {
  const path = new Set<Signal>();
  const follow = (signal: Signal, facts: Fact[]): Term => {
    if (!knot.has(signal)) return resolve(signal, untangle);
    // An operator on words keeps more than its term, so it has only one.
    if (path.has(signal) || signal.made) throw new Taken();
    path.add(signal);
    const term = within(at, () => build(signal, facts), undefined, 2);
    path.delete(signal);
    return term;
  };
  const build = (signal: Signal, facts: Fact[]): Term => {
    const [condition, yes, no] = signal.args;
    if (!isChoice(signal) || knot.has(condition)) {
      return signal.build(signal.args.map((arg) => follow(arg, facts)));
    }
    const test = follow(condition, facts);
    const [holds, fails] = [factOf(test, true), factOf(test, false)];
    if (facts.some((fact) => contradicts(fact, fails))) return follow(yes, facts);
    if (facts.some((fact) => contradicts(fact, holds))) return follow(no, facts);
    return ite(test, follow(yes, [...facts, holds]), follow(no, [...facts, fails]));
  };
  return [...knot].map((signal) => follow(signal, []));
}

function untangle(start: Signal): boolean {
  const knot = knotOf(start);
  const members = [...knot];
  if (!members.some(isChoice)) return false;
  try {
    const terms = termsOn(knot, members.find(({ at }) => at)?.at as Position);
    for (const [i, member] of members.entries()) member.term = terms[i];
    return true;
  } catch (error) {
    if (error instanceof Taken) return false;
    throw error;
  }
}

export const CYCLES: Form = { layer: "lustre:cycles", untangle };
