// Single paths through sets of states, and their traces.
import type { Task } from "../../../runtime/task.ts";
import type { Edge } from "../../../solvers/bdd/core/nodes.ts";
import { statedRanges } from "../../../system/ranges.ts";
import { type System, stepVariables, type Term, type Trace } from "../../../trusted/terms.ts";
import type { FiniteSystem, Point } from "./finite.ts";
import { ringsTo, ringsToJustice } from "./fixpoints.ts";

/** A path that grows at its end. */
export class Path {
  readonly steps: Point[] = [];
  /** Once it is a lasso: the step at which the state `end` stands too. */
  loop: number | undefined;

  constructor(
    private readonly finite: FiniteSystem,
    public end: Point,
  ) {}

  isIn(set: Edge): boolean {
    return this.finite.bdd.holds(set, this.end);
  }

  *stepInto(set: Edge, condition?: Edge): Task {
    const step = yield* this.finite.stepFrom(this.end, set, condition);
    this.steps.push(step);
    this.end = this.finite.endOf(step);
  }

  /** Goes on into the first of the rings. It must be in one of them. */
  *descend(rings: readonly Edge[]): Task {
    for (let i = rings.findIndex((ring) => this.isIn(ring)); i > 0; i--) {
      yield* this.stepInto(rings[i - 1]);
    }
  }

  /** Goes on as a fair lasso in `set`, which must be a fixpoint of `always`. */
  circle(set: Edge): Task {
    return this.finite.bdd.scoped(this.closeIn(set));
  }

  private *closeIn(set: Edge): Task {
    const { finite } = this;
    const { bdd, justice } = finite;
    const toJustice: Edge[][] = [];
    for (const each of justice) toJustice.push(yield* ringsToJustice(finite, set, each));
    const mark = bdd.mark();
    for (let ahead = set; ; ) {
      const loop = this.steps.length;
      const start = bdd.keep(finite.stateAt(this.end));
      for (const [i, each] of justice.entries()) {
        if (this.steps.slice(loop).some((step) => bdd.holds(each, step))) continue;
        yield* this.descend(toJustice[i]);
        const closes = yield* finite.preimage(bdd.keep(finite.stateAt(this.end)), start, each);
        yield* this.stepInto(this.isIn(closes) ? start : set, each);
      }
      const back = yield* ringsTo(finite, ahead, start, (ring) => this.isIn(ring));
      const behind = back.at(-1) as Edge;
      if (this.isIn(behind)) {
        yield* this.descend(back);
        this.loop = loop;
        return;
      }
      // The path has left for good the states that lead back to `start`.
      ahead = yield* bdd.run(() => bdd.and(ahead, behind ^ 1));
      bdd.release(mark, ahead);
    }
  }

  /** The set of its states. */
  *states(): Task<Edge> {
    const { finite } = this;
    const { bdd } = finite;
    const mark = bdd.mark();
    let all = bdd.keep(finite.stateAt(this.end));
    for (const step of this.steps) {
      all = yield* bdd.run(() => bdd.or(all, finite.stateAt(step)));
      bdd.release(mark, all);
    }
    return all;
  }
}

/** The points as a trace of `whole`, of which `finite` is a cone. What is outside only keeps to its type. */
export function traceOf(finite: FiniteSystem, whole: System, points: readonly Point[]): Trace {
  const { system, ranges } = finite.structure;
  const valuesOf = (variable: Term): string[] => {
    const bits = finite.bitsOf([variable]);
    const range = ranges.get(variable);
    return points.map((point) => {
      if (!range) return `${point.has(bits[0])}`;
      const digits = bits.map((bit, i) => (point.has(bit) ? 1n << BigInt(i) : 0n));
      return `${digits.reduce((a, b) => a + b, range.low)}`;
    });
  };
  const values = new Map<string, string[]>();
  for (const [{ name }, { low }] of statedRanges(whole)) {
    values.set(name, new Array(points.length).fill(`${low}`));
  }
  for (const variable of [...stepVariables(system), ...system.successors]) {
    values.set(variable.name, valuesOf(variable));
  }
  const among = (variables: readonly Term[]): [string, string[]][] =>
    variables.flatMap(({ name }) =>
      values.has(name) ? [[name, values.get(name) as string[]]] : [],
    );
  const unset = whole.registers.filter(({ first }) => !first).map(({ variable }) => variable);
  return {
    steps: points.length,
    first: new Map(among(unset).map(([name, [first]]) => [name, first])),
    inputs: new Map(among([...whole.inputs, ...whole.successors])),
    functions: new Map(),
  };
}
