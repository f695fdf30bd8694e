// Two finite models as BDDs over the same bits, with the steps of each kept apart.
import type { Task } from "../../../runtime/task.ts";
import type { Bdd } from "../../../solvers/bdd/core/bdd.ts";
import { type Edge, ONE } from "../../../solvers/bdd/core/nodes.ts";
import type { Renaming } from "../../../solvers/bdd/core/operations.ts";
import { clustersOf, scheduleOf } from "../../../solvers/bdd/core/partition.ts";
import { conjunctsOf } from "../../../system/relation.ts";
import { questionsOf, within } from "../../../trusted/ctl.ts";
import { latched } from "../../../trusted/refinement.ts";
import {
  and,
  equal,
  FALSE,
  implies,
  type System,
  symbol,
  type Term,
  TRUE,
} from "../../../trusted/terms.ts";
import { boundedStructure } from "../../bdd/finite/bounds.ts";
import { FiniteSystem } from "../../bdd/finite/finite.ts";
import { assumed } from "../../common/unrolling.ts";
import type { Question } from "../common/question.ts";

/** One model in the arena. Its edges last as long as the manager. */
export interface Player {
  /** The part of it that bears on the links. */
  readonly system: System;
  readonly current: readonly number[];
  readonly primed: readonly number[];
  readonly inputs: readonly number[];
  /** Those of the successors, some of which are primed. */
  readonly successors: readonly number[];
  /** That its registers have their first values, where they have any. */
  readonly firsts: Edge;
  /** That it has this step. The specification must also show what the implementation does. */
  readonly step: Edge;
  /** The clusters of its move from that step. */
  readonly move: readonly Edge[];
}

function coneOf(system: System, observed: readonly Term[]): System {
  const term = and(observed.map((each) => equal(each, each)));
  return questionsOf(system, [{ name: "", kind: "invariant", term }]).system;
}

/** Its integers must be bounded on all its runs, and not only on those that are matched. */
function* withBounds(system: System, { newSolver }: Question): Task<System> {
  const { bounds } = yield* boundedStructure(system, newSolver);
  const chosen = new Set(system.successors.map(({ name }) => name));
  const rangesOf = (areChosen: boolean): Term[] =>
    bounds.flatMap((bound) =>
      chosen.has(bound.variable) === areChosen ? within(symbol(bound.variable, "Int"), bound) : [],
    );
  const assumptions = [{ name: "bounds", term: and(rangesOf(false)) }, ...system.assumptions];
  return { ...system, assumptions, trans: and([system.trans, ...rangesOf(true)]) };
}

function* playerOf(finite: FiniteSystem, system: System, step: Term): Task<Player> {
  const { bdd, structure } = finite;
  const primeOf = (variable: Term): Term => structure.primes.get(variable) as Term;
  const variables = system.registers.map(({ variable }) => variable);
  const [current, primed] = [finite.bitsOf(variables), finite.bitsOf(variables.map(primeOf))];
  const firsts = system.registers.flatMap(({ variable, first }) =>
    first ? equal(variable, first) : [],
  );
  const links = system.registers.flatMap(({ variable, next }) =>
    primeOf(variable) === next ? [] : equal(primeOf(variable), next),
  );
  const [start, own, ...parts] = yield* finite.edgesOf([
    and(firsts),
    step,
    ...conjunctsOf([system.trans]),
    ...links,
  ]);
  const clusters = yield* clustersOf(bdd, parts, new Set(current), new Set(primed));
  return {
    system,
    current,
    primed,
    inputs: finite.bitsOf(system.inputs),
    successors: finite.bitsOf(system.successors),
    firsts: bdd.pin(start),
    step: bdd.pin(own),
    move: clusters.map(({ edge }) => bdd.pin(edge)),
  };
}

/** As in `FiniteSystem`, an edge that a method gives is kept until the caller releases it. */
export class Arena {
  readonly bdd: Bdd;
  readonly priming: Renaming;
  readonly unpriming: Renaming;
  /** The states of the implementation that have a step. */
  alive = ONE;

  private constructor(
    /** The runs that both models can make. */
    readonly finite: FiniteSystem,
    readonly impl: Player,
    readonly spec: Player,
  ) {
    const { bdd, current, primed } = finite;
    this.bdd = bdd;
    this.priming = bdd.renaming(current.map((bit, i) => [bit, primed[i]]));
    this.unpriming = bdd.renaming(primed.map((bit, i) => [bit, current[i]]));
  }

  /** With `foresight`, the implementation shows its inputs before the specification moves. */
  static *encode(question: Question, foresight: boolean): Task<Arena> {
    const { links, start, ...sides } = question.sides;
    const [ours, spec] = [sides.impl, sides.spec].map((system, i) =>
      coneOf(
        system,
        links.map(({ terms }) => terms[i]),
      ),
    );
    const bounded = yield* withBounds(ours, question);
    const shown = latched(bounded, foresight ? bounded.inputs : []);
    const impl = {
      ...shown,
      registers: [...shown.registers, { variable: start, first: TRUE, next: FALSE }],
    };
    const stepOf = (system: System): Term => and([implies(start, system.init), assumed(system)]);
    const linked = links.map(({ terms: [a, b], atFirst }) =>
      atFirst ? implies(start, equal(b, a)) : equal(b, a),
    );
    const steps = [stepOf(impl), and([stepOf(spec), ...linked])];
    const both: System = {
      inputs: [...impl.inputs, ...spec.inputs],
      registers: [...impl.registers, ...spec.registers],
      successors: [...impl.successors, ...spec.successors],
      assumptions: steps.map((term) => ({ name: "", term })),
      properties: [],
      streams: [],
      bare: true,
      init: TRUE,
      trans: and([impl.trans, spec.trans]),
    };
    const finite = yield* FiniteSystem.encode(both, [], question.newSolver);
    const { bdd } = finite;
    const first = yield* bdd.scoped(playerOf(finite, impl, steps[0]));
    const arena = new Arena(finite, first, yield* bdd.scoped(playerOf(finite, spec, steps[1])));
    arena.alive = bdd.pin(yield* arena.exists(first.inputs, [first.step]));
    return arena;
  }

  /** The conjunction of the factors, with each of the bits quantified as early as it can be. */
  *exists(bits: readonly number[], factors: readonly Edge[]): Task<Edge> {
    const { bdd } = this;
    const mark = bdd.mark();
    const cubes = scheduleOf(
      bdd,
      factors.map((factor) => bdd.support(factor)),
      new Set(bits),
    );
    const inner = bdd.mark();
    let all = ONE;
    for (const [i, factor] of factors.entries()) {
      all = yield* bdd.run(() => bdd.andExists(all, factor, cubes[i]));
      bdd.release(inner, all);
    }
    bdd.release(mark, all);
    return all;
  }

  /** The steps of the implementation at which the specification has none from one of `states`. */
  *unmatched(states: Edge, hidden: readonly number[]): Task<Edge> {
    const { bdd, impl, spec } = this;
    const matched = yield* this.exists([...hidden, ...spec.inputs], [states, spec.step]);
    return yield* bdd.run(() => bdd.and(impl.step, matched ^ 1));
  }
}
