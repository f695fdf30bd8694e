// The largest simulation, as a fixpoint, and a strategy that stays within it.
import type { Task } from "../../../runtime/task.ts";
import { type Edge, ZERO } from "../../../solvers/bdd/core/nodes.ts";
import { idleValues, valueTerm } from "../../../system/values.ts";
import type { Strategy } from "../../../trusted/paths.ts";
import type { Sides } from "../../../trusted/refinement.ts";
import { apply, integer, ite, type Term, TRUE } from "../../../trusted/terms.ts";
import { choicesOf } from "../../bdd/finite/choices.ts";
import { reachable } from "../../bdd/finite/fixpoints.ts";
import { choice, folding, opposite } from "../common/folding.ts";
import type { Arena } from "./arena.ts";

/** The specification's moves into `winning`, with these of their bits quantified. */
function* answers(arena: Arena, winning: Edge, hidden: readonly number[]): Task<Edge> {
  const { bdd, spec, priming } = arena;
  const after = yield* bdd.run(() => bdd.rename(winning, priming));
  return yield* arena.exists(hidden, [after, ...spec.move, spec.step]);
}

/** The reachable pairs of states from which the specification can follow whatever happens. */
export function* winningStates(arena: Arena): Task<Edge> {
  const { bdd, finite, impl, spec, priming } = arena;
  const mark = bdd.mark();
  const reached = yield* reachable(finite, finite.initial);
  const stuck = yield* arena.exists(impl.inputs, [yield* arena.unmatched(reached, [])]);
  const goesOn = yield* bdd.run(() => bdd.rename(arena.alive, priming));
  let winning = yield* bdd.run(() => bdd.and(reached, stuck ^ 1));
  const [ours, theirs] = [impl, spec].map((side) => [
    ...side.inputs,
    ...side.successors,
    ...side.primed,
  ]);
  for (;;) {
    const answered = yield* answers(arena, winning, theirs);
    const open = yield* bdd.run(() => bdd.simplify(answered, winning) ^ 1);
    const losing = yield* arena.exists(ours, [winning, impl.step, goesOn, ...impl.move, open]);
    if (losing === ZERO) break;
    winning = yield* bdd.run(() => bdd.and(winning, losing ^ 1));
    bdd.release(mark, winning, goesOn);
  }
  bdd.release(mark, winning);
  return winning;
}

export function* isWon(arena: Arena, winning: Edge): Task<boolean> {
  const { bdd, impl, spec } = arena;
  const covered = yield* arena.exists(spec.current, [winning, spec.firsts]);
  return (yield* bdd.run(() => bdd.and(bdd.and(impl.firsts, arena.alive), covered ^ 1))) === ZERO;
}

/** What stands in a strategy for the variables of the implementation that the arena has changed. */
function givenIn({ finite, impl }: Arena, sides: Sides): Map<Term, Term> {
  const free = new Set(
    sides.impl.registers.flatMap(({ variable, first }) => (first ? [] : variable)),
  );
  const image = new Map<Term, Term>();
  for (const { variable, first, next } of impl.system.registers) {
    image.set(finite.structure.primes.get(variable) as Term, next);
    if (first && free.has(variable)) image.set(variable, ite(sides.start, first, variable));
  }
  return image;
}

/** A term for each of the variables, such that they meet the relation wherever some values do. */
function* solved(
  { finite, bdd }: Arena,
  relation: Edge,
  variables: readonly Term[],
  image: Map<Term, Term>,
): Task<Map<Term, Term>> {
  const choices = new Map(yield* choicesOf(bdd, relation, finite.bitsOf(variables)));
  const given = folding(image);
  const nodes = new Map([[0, TRUE]]);
  const formulaOf = (edge: Edge): Term => {
    const formula = nodes.get(edge >> 1) as Term;
    return edge & 1 ? opposite(formula) : formula;
  };
  for (const node of bdd.nodesUnder(choices.values())) {
    const edge = node << 1;
    const bit = given(finite.bits[bdd.variableOf(edge)]);
    nodes.set(node, choice(bit, formulaOf(bdd.high(edge)), formulaOf(bdd.low(edge))));
  }
  const termOf = (variable: Term): Term => {
    const digits = finite.bitsOf([variable]).map((bit) => formulaOf(choices.get(bit) as Edge));
    const low = finite.structure.ranges.get(variable)?.low;
    if (low === undefined) return digits[0];
    const parts = digits.map((digit, i) => choice(digit, integer(1n << BigInt(i)), integer(0)));
    if (low !== 0n || parts.length === 0) parts.push(integer(low));
    return parts.length > 1 ? apply("+", parts) : parts[0];
  };
  return new Map(variables.map((variable) => [variable, termOf(variable)]));
}

export function* strategyWithin(arena: Arena, winning: Edge, sides: Sides): Task<Strategy> {
  const { bdd, impl, spec } = arena;
  const { inputs, successors, registers } = spec.system;
  const ofStep = yield* bdd.run(() => bdd.and(bdd.and(winning, impl.step), spec.step));
  const computed = spec.primed.filter((bit) => !spec.successors.includes(bit));
  const moves = yield* answers(arena, winning, computed);
  const ofMove = yield* bdd.run(() => bdd.and(moves, ofStep));
  const starts = yield* bdd.run(() => bdd.and(bdd.and(winning, impl.firsts), spec.firsts));
  const fixed = [...impl.system.registers, ...registers].flatMap(({ variable, first }) =>
    first ? [[variable, first] as const] : [],
  );
  const unset = registers.flatMap(({ variable, first }) => (first ? [] : variable));
  const now = yield* solved(arena, ofStep, inputs, givenIn(arena, sides));
  const later = yield* solved(arena, ofMove, [...inputs, ...successors], givenIn(arena, sides));
  const first = new Map([...fixed, ...(yield* solved(arena, starts, unset, new Map(fixed)))]);

  // What is outside the arena only keeps to its type.
  const idle = idleValues(sides.spec);
  const from = (terms: ReadonlyMap<Term, Term>, variable: Term): [Term, Term] => [
    variable,
    terms.get(variable) ?? valueTerm(idle(variable), variable.sort),
  ];
  const choices = new Map([
    ...sides.spec.inputs.map((input) => from(now, input)),
    ...sides.spec.successors.map((successor) => from(later, successor)),
    ...inputs.map((input) => [sides.moving.get(input) as Term, from(later, input)[1]] as const),
  ]);
  const free = sides.spec.registers.filter((register) => !register.first);
  return {
    choices,
    firsts: new Map(free.map(({ variable }) => from(first, variable))),
    memory: new Map(),
  };
}
