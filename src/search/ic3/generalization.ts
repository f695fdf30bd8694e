// Inductive generalization: grows an unreachable cube while it stays unreachable.

import type { Task } from "../../runtime/task.ts";
import { combine } from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { FALSE, type Term, TRUE } from "../../trusted/terms.ts";
import { constraint } from "../common/linear.ts";
import { type Cube, type Inequality, inequalityOf, tidy } from "./cubes.ts";
import type { Frames } from "./frames.ts";

/** Sums of bounds are tried only in a cube with at most this many. */
const MOST_BOUNDS_TO_SUM = 5;

export class Generalizer {
  /** How often each literal has ended up in a lemma. The rare ones are tried first. */
  private readonly uses = new Map<Term, number>();
  /** By direction: the constants that lemmas have had. A new one each time is a sign of divergence. */
  private readonly constantsSeen = new Map<string, Set<string>>();

  constructor(
    private readonly frames: Frames,
    /** The model's numerals and their neighbours, in rising order. */
    private readonly thresholds: readonly N.Num[],
    /** It decides among literals that are equally rare. Without one, their order does. */
    private readonly seed?: number,
  ) {}

  *generalize(unreachable: Cube, level: number): Task<Cube> {
    let cube = yield* this.dropLiterals(unreachable, level);
    for (let summed = yield* this.sumBounds(cube, level); summed; ) {
      cube = summed;
      summed = yield* this.sumBounds(cube, level);
    }
    cube = yield* this.loosenBounds(cube, level);
    for (const literal of cube) this.uses.set(literal, (this.uses.get(literal) ?? 0) + 1);
    return cube;
  }

  private *attempt(cube: Cube, level: number): Task<Cube | undefined> {
    if (yield* this.frames.isInitial(cube)) return undefined;
    return yield* this.frames.unreachablePart(cube, level);
  }

  private *dropLiterals(given: Cube, level: number): Task<Cube> {
    const uses = (literal: Term): number => this.uses.get(literal) ?? 0;
    const luck = ({ id }: Term): number => Math.imul(id * (this.seed ?? 0), 0x9e3779b1);
    let cube: Cube = given.toSorted((a, b) => uses(b) - uses(a) || luck(a) - luck(b));
    for (const literal of cube.toReversed()) {
      if (!cube.includes(literal)) continue;
      cube =
        (yield* this.attempt(
          cube.filter((other) => other !== literal),
          level,
        )) ?? cube;
    }
    return cube;
  }

  /** Two bounds give way to their sum, as x ≥ 5 ∧ y ≤ 4 does to x > y. */
  private *sumBounds(cube: Cube, level: number): Task<Cube | undefined> {
    const bounds = cube.filter(inequalityOf);
    if (bounds.length > MOST_BOUNDS_TO_SUM) return undefined;
    const pairs = bounds.flatMap((a, i) => bounds.slice(i + 1).map((b) => [a, b]));
    for (const group of bounds.length > 2 ? [bounds, ...pairs] : pairs) {
      const parts = group.map((literal) => inequalityOf(literal) as Inequality);
      const form = parts.map((part) => part.form).reduce((a, b) => combine(a, 1, b));
      const sum = constraint(form, parts.some(({ strict }) => strict) ? "<" : "<=");
      if (sum === TRUE || sum === FALSE) continue;
      const wider = yield* this.attempt(
        tidy([...cube.filter((l) => !group.includes(l)), sum]),
        level,
      );
      if (wider) return wider;
    }
    return undefined;
  }

  /** Moves a bound that keeps coming back with new constants to the loosest threshold that works. */
  private *loosenBounds(given: Cube, level: number): Task<Cube> {
    let cube = given;
    for (const literal of given) {
      const bound = inequalityOf(literal);
      if (!bound || !cube.includes(literal)) continue;
      const seen = this.constantsSeen.get(bound.direction) ?? new Set();
      this.constantsSeen.set(bound.direction, seen.add(N.format(bound.form.constant)));
      if (seen.size < 3) continue;
      const rest = cube.filter((other) => other !== literal);
      let options = this.thresholds.filter((t) => N.compare(t, bound.form.constant) < 0).reverse();
      for (let index = 0; options.length > 0; index = options.length >> 1) {
        const looser = constraint(
          { ...bound.form, constant: options[index] },
          bound.strict ? "<" : "<=",
        );
        const wider = yield* this.attempt(tidy([...rest, looser]), level);
        cube = wider ?? cube;
        options = wider ? options.slice(index + 1) : options.slice(0, index);
      }
    }
    return cube;
  }
}
