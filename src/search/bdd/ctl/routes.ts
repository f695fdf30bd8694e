// One route from each of some states, all followed at once. A strategy that is defined only on its
// routes has a far shorter proof than one for every state that could do the same.
import type { Task } from "../../../runtime/task.ts";
import { type Edge, ONE, ZERO } from "../../../solvers/bdd/core/nodes.ts";
import { choicesOf, madeBy } from "../finite/choices.ts";
import type { FiniteSystem } from "../finite/finite.ts";

/** The states that are visited, and the one step that each of them takes, if it takes one. */
export class Routes {
  states = ZERO;
  moves = ZERO;

  constructor(private readonly finite: FiniteSystem) {}

  /** Returns the states in which the steps end. They lead into `known` wherever they can. */
  *step(from: Edge, to: Edge, known: Edge, condition = ONE): Task<Edge> {
    const { finite } = this;
    const { bdd } = finite;
    const mark = bdd.mark();
    const joining = yield* finite.moves(from, yield* bdd.run(() => bdd.and(to, known)), condition);
    const joined = yield* finite.statesOf(joining);
    const rest = yield* bdd.run(() => bdd.and(from, joined ^ 1));
    const others = rest === ZERO ? ZERO : yield* finite.moves(rest, to, condition);
    const all = yield* bdd.run(() => bdd.or(joining, others));
    const choices = yield* choicesOf(bdd, all, finite.free);
    const made = yield* bdd.run(() => madeBy(bdd, choices, all));
    const ends = yield* finite.image(made);
    this.moves = yield* bdd.run(() => bdd.or(this.moves, made));
    bdd.release(mark, this.moves, ends);
    return ends;
  }

  /** Leads the states of `from` down the rings. Returns those of the first ring that are new. */
  *descend(from: Edge, rings: readonly Edge[]): Task<Edge> {
    const { bdd } = this.finite;
    let open = yield* bdd.run(() => bdd.and(from, this.states ^ 1));
    this.states = yield* bdd.run(() => bdd.or(this.states, open));
    for (let i = rings.length - 1; i > 0; i--) {
      const layer = yield* bdd.run(() => bdd.and(open, rings[i - 1] ^ 1));
      if (layer === ZERO) continue;
      const ends = yield* this.step(layer, rings[i - 1], this.states);
      open = yield* bdd.run(() =>
        bdd.or(bdd.and(open, rings[i - 1]), bdd.and(ends, this.states ^ 1)),
      );
      this.states = yield* bdd.run(() => bdd.or(this.states, open));
    }
    return open;
  }
}

/** For each justice formula: the routes that lead to a step which meets it, and so on for ever. */
export function* fairRoutes(
  finite: FiniteSystem,
  from: Edge,
  within: Edge,
  rings: readonly (readonly Edge[])[],
): Task<Routes[]> {
  const phases = rings.map(() => new Routes(finite));
  for (let [i, open] = [0, from]; open !== ZERO; i = (i + 1) % phases.length) {
    const ready = yield* phases[i].descend(open, rings[i]);
    const known = phases[(i + 1) % phases.length].states;
    open = ready === ZERO ? ZERO : yield* phases[i].step(ready, within, known, finite.justice[i]);
  }
  return phases;
}
