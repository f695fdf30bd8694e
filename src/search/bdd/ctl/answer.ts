// The answer to a question of CTL, in edges.
import type { Task } from "../../../runtime/task.ts";
import { type Edge, ONE, ZERO } from "../../../solvers/bdd/core/nodes.ts";
import { goalOf } from "../../../trusted/ctl.ts";
import type { Term } from "../../../trusted/terms.ts";
import type { Choice } from "../finite/choices.ts";
import type { FiniteSystem, Point } from "../finite/finite.ts";
import { type BddPhase, derive } from "./derive.ts";
import type { Satisfaction } from "./satisfaction.ts";

/** An answer of the checker's, in edges. */
export interface BddAnswer {
  readonly holds: boolean;
  readonly start: readonly Choice[];
  readonly parts: readonly (readonly BddPhase[])[];
}

/** For a question that the invariant alone answers. */
export const BY_INVARIANT: BddAnswer = { holds: true, start: [], parts: [] };

export function edgesIn({ start, parts }: BddAnswer): Edge[] {
  const valuesOf = (choices: readonly Choice[]): Edge[] => choices.map(([, value]) => value);
  const inPhases = parts
    .flat()
    .flatMap(({ set, rings, choices }) => [set, ...rings, ...valuesOf(choices)]);
  return [...valuesOf(start), ...inPhases];
}

/** The bits that the start of a run chooses. */
export function startBits(finite: FiniteSystem): number[] {
  const { registers, inputs } = finite.structure.system;
  const unset = registers.filter(({ first }) => !first).map(({ variable }) => variable);
  return finite.bitsOf([...unset, ...inputs]);
}

/** An initial state in which the formula fails, and that has a fair path; with its inputs. */
export function* failingStart(sets: Satisfaction, formula: Term): Task<Point | undefined> {
  const { bdd, start } = sets.finite;
  const satisfying = yield* sets.of(goalOf(formula, true));
  const failing = yield* bdd.run(() => bdd.and(start, satisfying ^ 1));
  return failing === ZERO ? undefined : bdd.pick(failing);
}

/** `failing` is what `failingStart` gave. */
export function* answerFor(sets: Satisfaction, formula: Term, failing?: Point): Task<BddAnswer> {
  const { finite } = sets;
  const need = failing ? finite.bdd.keep(finite.stateAt(failing)) : finite.initial;
  const parts = yield* derive(sets, goalOf(formula, !failing), need);
  if (!failing) return { holds: true, start: [], parts };
  const start = startBits(finite).map((bit): Choice => [bit, failing.has(bit) ? ONE : ZERO]);
  return { holds: false, start, parts };
}
