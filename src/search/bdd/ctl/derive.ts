// The sets, rings and choices that show a goal to hold in some states. Each part of the goal is shown
// only where the parts around it need it: along one path, if that is in few states.
import type { Task } from "../../../runtime/task.ts";
import { type Edge, ONE, ZERO } from "../../../solvers/bdd/core/nodes.ts";
import { type Form, formOf, quantifiedIn } from "../../../trusted/ctl.ts";
import { type Term, temporalParts } from "../../../trusted/terms.ts";
import { type Choice, choicesOf } from "../finite/choices.ts";
import type { FiniteSystem } from "../finite/finite.ts";
import { reachable, ringsTo, ringsToJustice } from "../finite/fixpoints.ts";
import { Path } from "../finite/paths.ts";
import { fairRoutes, Routes } from "./routes.ts";
import { operandsOf, type Satisfaction } from "./satisfaction.ts";

/** A phase of the checker's, in edges. */
export interface BddPhase {
  readonly set: Edge;
  readonly choices: readonly Choice[];
  readonly rings: readonly Edge[];
  readonly justice: readonly number[];
}

/** The phases of one part, and the states in which they need each of its operands. */
interface Shown {
  readonly phases: readonly BddPhase[];
  readonly needs: readonly Edge[];
}

/** Up to this many states each get a path of their own. */
const FEW_STATES = 8;
/** Routes are followed from a set that is at most this share of the states that could do the same. */
const SPARSE = 1 / 64;

class Deriver {
  private readonly finite: FiniteSystem;

  constructor(private readonly sets: Satisfaction) {
    this.finite = sets.finite;
  }

  *show(part: Term, need: Edge): Task<Shown> {
    const { sets } = this;
    const operands: Edge[] = [];
    for (const operand of operandsOf(part)) operands.push(yield* sets.of(operand));
    const [a, b] = operands;
    const all = yield* sets.of(part);
    // A strategy costs by the state, and all else by the size of its BDDs.
    const isSparing = quantifiedIn(part).some((inner) => formOf(inner)?.[0] === "E");
    switch (formOf(part) as Form) {
      case "AX": {
        const phases = [yield* this.phase(isSparing ? need : all)];
        return { phases, needs: [isSparing ? yield* this.finite.image(need) : a] };
      }
      case "AV": {
        const set = isSparing ? yield* this.closure(need, a) : all;
        return { phases: [yield* this.phase(set)], needs: [yield* this.both(set, a), set] };
      }
      case "AF":
        return yield* this.allEventually(need, a, isSparing);
      case "EX":
        return yield* this.someNext(need, a);
      case "EU":
        return yield* this.someUntil(need, a, b, yield* sets.ringsOf(part));
      case "EG":
        return yield* this.someAlways(need, all);
    }
  }

  both(a: Edge, b: Edge): Task<Edge> {
    return this.finite.bdd.run(() => this.finite.bdd.and(a, b));
  }

  private covers(set: Edge, need: Edge): boolean {
    return this.finite.bdd.and(need, set ^ 1) === ZERO;
  }

  private isSparse(need: Edge, all: Edge): boolean {
    const { bdd } = this.finite;
    return bdd.density(need) <= SPARSE * bdd.density(all);
  }

  /** What `from` reaches up to the first state of `stop`. */
  private *closure(from: Edge, stop: Edge): Task<Edge> {
    const { finite } = this;
    if (stop === ZERO && this.covers(from, finite.initial)) return finite.care;
    return yield* reachable(finite, from, stop ^ 1);
  }

  /** Only the reachable states of a set count, and only the states of the set in a ring. */
  private *phase(set: Edge, rings: readonly Edge[] = [], moves?: Edge): Task<BddPhase> {
    const { bdd, care, free } = this.finite;
    const small: Edge[] = [];
    for (const ring of rings) small.push(yield* bdd.run(() => bdd.simplify(ring, set)));
    return {
      set: yield* bdd.run(() => bdd.simplify(set, care)),
      choices: moves === undefined ? [] : yield* choicesOf(bdd, moves, free),
      rings: small,
      justice: [],
    };
  }

  private *allEventually(need: Edge, a: Edge, isSparing: boolean): Task<Shown> {
    const { sets, finite } = this;
    const { remainders } = yield* sets.always(yield* sets.outside(a));
    const rings: Edge[] = [];
    const justice: number[] = [];
    let set = a;
    for (const remainder of remainders) {
      if (this.covers(set, need)) break;
      set = yield* sets.outside(remainder.set);
      rings.push(set);
      justice.push(finite.justice[remainder.justice] === ONE ? 0 : remainder.justice + 1);
    }
    if (isSparing) set = yield* this.closure(need, a);
    const phase = { ...(yield* this.phase(set, rings)), justice };
    return { phases: [phase], needs: [yield* this.both(set, a)] };
  }

  /** The states of one path from each state of `need`, if those are few. */
  private *along(need: Edge, extend: (path: Path) => Task): Task<Edge | undefined> {
    const { finite } = this;
    const { bdd } = finite;
    const paths: Path[] = [];
    for (let rest = need; rest !== ZERO; ) {
      if (paths.length === FEW_STATES) return undefined;
      const state = bdd.pick(rest);
      paths.push(new Path(finite, state));
      rest = bdd.and(rest, finite.stateAt(state) ^ 1);
    }
    let all = ZERO;
    for (const path of paths) {
      yield* extend(path);
      const states = yield* path.states();
      all = yield* bdd.run(() => bdd.or(all, states));
    }
    return all;
  }

  /** `first`, and the choices by which each ring's own states step into the ring before. */
  private *descents(rings: readonly Edge[], first: Edge): Task<Edge> {
    const { finite } = this;
    const { bdd } = finite;
    const mark = bdd.mark();
    let [all, below] = [first, rings[0]];
    for (let i = 1; i < rings.length; i++) {
      const layer = yield* this.both(rings[i], rings[i - 1] ^ 1);
      const moves = yield* finite.moves(layer, below);
      all = yield* bdd.run(() => bdd.or(all, moves));
      below = layer;
      bdd.release(mark, all, below);
    }
    return all;
  }

  private *someNext(need: Edge, a: Edge): Task<Shown> {
    const near = yield* this.along(need, (path) => path.stepInto(a));
    const target = yield* this.both(a, near ?? (yield* this.finite.image(need)));
    const moves = yield* this.finite.moves(need, target);
    return { phases: [yield* this.phase(need, [], moves)], needs: [target] };
  }

  private *someUntil(need: Edge, a: Edge, b: Edge, all: Edge[]): Task<Shown> {
    const { finite } = this;
    let rings = all;
    const near = yield* this.along(need, (path) => path.descend(rings));
    if (near !== undefined) {
      rings = yield* ringsTo(finite, yield* this.both(near, a), yield* this.both(near, b));
    }
    rings = rings.slice(0, rings.findIndex((ring) => this.covers(ring, need)) + 1);
    let set = rings.at(-1) as Edge;
    let moves: Edge;
    if (near === undefined && this.isSparse(need, set)) {
      const routes = new Routes(finite);
      yield* routes.descend(need, rings);
      ({ states: set, moves } = routes);
    } else moves = yield* this.descents(rings, ZERO);
    const needs = [yield* this.both(set, rings[0] ^ 1), yield* this.both(set, rings[0])];
    return { phases: [yield* this.phase(set, rings.slice(1), moves)], needs };
  }

  private *alongRoutes(need: Edge, all: Edge): Task<Shown> {
    const { finite } = this;
    const rings: Edge[][] = [];
    for (const justice of finite.justice) rings.push(yield* ringsToJustice(finite, all, justice));
    const phases: BddPhase[] = [];
    let visited = ZERO;
    for (const [i, { states, moves }] of (yield* fairRoutes(finite, need, all, rings)).entries()) {
      phases.push(yield* this.phase(states, rings[i], moves));
      visited = yield* finite.bdd.run(() => finite.bdd.or(visited, states));
    }
    return { phases, needs: [visited] };
  }

  private *someAlways(need: Edge, all: Edge): Task<Shown> {
    const { finite } = this;
    // That every state has a step is mostly shown by constant choices.
    const isPlain = all === finite.care && finite.justice.every((each) => each === ONE);
    const near = yield* this.along(need, (path) => path.circle(all));
    if (near === undefined && !isPlain && this.isSparse(need, all))
      return yield* this.alongRoutes(need, all);
    const set = near ?? all;
    const phases: BddPhase[] = [];
    for (const justice of finite.justice) {
      const rings = yield* ringsToJustice(finite, set, justice);
      const moves = yield* this.descents(rings, yield* finite.moves(rings[0], set, justice));
      phases.push(yield* this.phase(set, rings, moves));
    }
    return { phases, needs: [set] };
  }
}

/** The phases of each quantified part of `goal`, in order. Every state of `need` must satisfy it. */
export function* derive(sets: Satisfaction, goal: Term, need: Edge): Task<(readonly BddPhase[])[]> {
  const { bdd } = sets.finite;
  const deriver = new Deriver(sets);
  const needs = new Map([[goal, need]]);
  const phases = new Map<Term, readonly BddPhase[]>();
  function* require(term: Term, states: Edge): Task {
    needs.set(term, yield* bdd.run(() => bdd.or(needs.get(term) ?? ZERO, states)));
  }
  for (const part of [...temporalParts([goal])].reverse()) {
    let rest = needs.get(part) ?? ZERO;
    if (rest === ZERO) continue;
    if (formOf(part)) {
      const shown = yield* deriver.show(part, rest);
      phases.set(part, shown.phases);
      for (const [i, operand] of operandsOf(part).entries())
        yield* require(operand, shown.needs[i]);
      continue;
    }
    for (const arg of sets.inTurn(part)) {
      if (rest === ZERO) break;
      const own = yield* deriver.both(rest, yield* sets.of(arg));
      yield* require(arg, own);
      if (part.op === "or") rest = yield* deriver.both(rest, own ^ 1);
    }
  }
  return quantifiedIn(goal).map((part) => phases.get(part) ?? []);
}
