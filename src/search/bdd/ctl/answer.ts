// The answer to a question of CTL, in edges.
import type { Task } from "../../../runtime/task.ts";
import { type Edge, ONE, ZERO } from "../../../solvers/bdd/core/nodes.ts";
import { formOf, goalOf, normalFormsOf, quantifiedIn } from "../../../trusted/ctl.ts";
import { subterms, type Term, TRUE, temporalOperatorOf } from "../../../trusted/terms.ts";
import type { Choice } from "../finite/choices.ts";
import type { FiniteSystem, Point } from "../finite/finite.ts";
import { type BddPhase, derive } from "./derive.ts";
import { operandsOf, type Satisfaction } from "./satisfaction.ts";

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

/** The quantified subformulas that only connectives stand around, and that occur nowhere deeper. */
function outermost(formula: Term): Term[] {
  const all = subterms([formula], (term) => (temporalOperatorOf(term) ? [] : term.args));
  const quantified = all.filter((term) => temporalOperatorOf(term));
  const deeper = new Set(
    quantified
      .flatMap((term) => normalFormsOf(term))
      .flatMap((form) => quantifiedIn(form).filter((part) => part !== form)),
  );
  return quantified.filter((term) => normalFormsOf(term).every((form) => !deeper.has(form)));
}

/** Only the initial states are asked about such an EF or AG, and those are often near its goal. */
export function* askOfStart(
  sets: Satisfaction,
  formula: Term,
  hullOf: (states: Edge) => Task<Edge>,
): Task {
  for (const term of outermost(formula)) {
    const forms = normalFormsOf(term);
    const some = forms.find((form) => formOf(form) === "EU" && operandsOf(form)[0] === TRUE);
    if (some)
      yield* sets.cutShort(
        some,
        forms.find((form) => form !== some),
        hullOf,
      );
  }
}

/** An initial state in which the formula fails, and that has a fair path; with its inputs. */
export function* failingStart(sets: Satisfaction, formula: Term): Task<Point | undefined> {
  const { bdd, start } = sets.finite;
  yield* askOfStart(sets, formula, (states) => bdd.run(() => (states === ZERO ? ZERO : ONE)));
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
