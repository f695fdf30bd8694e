// A cycle that is never taken, since each way round it needs a test to go both ways. A knot is a
// strongly connected set of gates, and each is unfolded under what the tests on the way have said.
import { apply, type Term } from "../../../trusted/terms.ts";
import { LUSTRE_LIMITS } from "../syntax/limits.ts";
import { type Gate, isChoice } from "./gates.ts";

/** Thrown with the gates of a cycle that can be taken, or with none if it is too long to tell. */
export class Taken extends Error {
  constructor(readonly cycle?: readonly Gate[]) {
    super("a cycle");
  }
}

/** A test with its value, the facts before it, and what has been unfolded under them all. */
interface Facts {
  readonly last?: { readonly test: Term; readonly value: boolean; readonly before: Facts };
  readonly unfolded: Map<Gate, Term>;
}

function factOf(test: Term, value: boolean): [Term, boolean] {
  return test.op === "not" ? factOf(test.args[0], !value) : [test, value];
}

function exclude(a: Term, b: Term): boolean {
  const areTests = a.op === "=" && b.op === "=" && a.args[0] === b.args[0];
  return areTests && a !== b && [a, b].every(({ args }) => args[1].value !== undefined);
}

function contradicts(facts: Facts, ...asked: [Term, boolean]): boolean {
  const [test, value] = factOf(...asked);
  for (let fact = facts.last; fact; fact = fact.before.last) {
    if (fact.test === test && fact.value !== value) return true;
    if (value && fact.value && exclude(fact.test, test)) return true;
  }
  return false;
}

function adding(before: Facts, ...given: [Term, boolean]): Facts {
  const [test, value] = factOf(...given);
  return { last: { test, value, before }, unfolded: new Map() };
}

function unfold(members: readonly Gate[], spend: () => void): void {
  const knot = new Set(members);
  const path = new Set<Gate>();
  const follow = (gate: Gate, facts: Facts): Term => {
    const known = knot.has(gate) ? facts.unfolded.get(gate) : gate.term;
    if (known) return known;
    if (path.has(gate)) throw new Taken([...path].slice([...path].indexOf(gate)));
    if (gate.made || 2 * path.size > LUSTRE_LIMITS.nesting) throw new Taken();
    spend();
    path.add(gate);
    const [condition, yes, no] = gate.inputs;
    const test = isChoice(gate) && !knot.has(condition) && condition.term;
    let term: Term;
    if (!test) term = gate.build(gate.inputs.map((input) => follow(input, facts)));
    else if (contradicts(facts, test, false)) term = follow(yes, facts);
    else if (contradicts(facts, test, true)) term = follow(no, facts);
    else {
      const taken = follow(yes, adding(facts, test, true));
      term = apply("ite", [test, taken, follow(no, adding(facts, test, false))]);
    }
    path.delete(gate);
    facts.unfolded.set(gate, term);
    return term;
  };
  const none: Facts = { unfolded: new Map() };
  for (const member of members) member.term = follow(member, none);
}

/** Gives a term to `root` and all that it needs, knot by knot, by Tarjan's algorithm. */
export function untie(root: Gate, spend: () => void): void {
  const places = new Map<Gate, number>();
  const waiting: Gate[] = [];
  const path: { gate: Gate; next: number; lowest: number }[] = [];
  const visit = (gate: Gate): void => {
    places.set(gate, waiting.length);
    path.push({ gate, next: 0, lowest: waiting.length });
    waiting.push(gate);
  };
  for (visit(root); path.length > 0; ) {
    const top = path[path.length - 1];
    const input = top.gate.inputs[top.next++];
    if (input?.term) continue;
    if (input) {
      const place = places.get(input);
      if (place === undefined) visit(input);
      else top.lowest = Math.min(top.lowest, place);
      continue;
    }
    path.pop();
    if (top.lowest === places.get(top.gate)) unfold(waiting.splice(top.lowest), spend);
    else path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, top.lowest);
  }
}
