// The three sets of hypotheses that must each be refuted for φ to be a k-inductive invariant.
import { and, FALSE, not, or, symbol, type Term } from "../formulas.ts";
import { substitution } from "../kernel/traverse.ts";
import { LIMITS, reserve } from "../limits.ts";
import { demand } from "../refusal.ts";
import type { System } from "../system.ts";
import { demandOver, stepVariables } from "../well-formed.ts";

/** φ is the conjunction of `conjuncts`. */
export interface Invariant {
  readonly k: number;
  readonly conjuncts: readonly Term[];
}

export type Obligations = Readonly<Record<"base" | "step" | "implication", readonly Term[]>>;

/** Gives a term's value at one step of a run. */
type Frame = (term: Term) => Term;

/** Copies are named by number, and every variable is replaced, so that no two names can collide. */
export function unroll(system: System, start: readonly Term[], steps: number): Frame[] {
  const frames: Frame[] = [];
  const chosen = [...system.inputs, ...system.successors];
  for (let step = 0; step < steps; step++) {
    reserve(48 * (chosen.length + start.length));
    const image = new Map(chosen.map((input, i) => [input, symbol(`i${i}@${step}`, input.sort)]));
    system.registers.forEach(({ variable, next }, i) => {
      image.set(variable, step === 0 ? start[i] : frames[step - 1](next));
    });
    frames.push(substitution(image));
  }
  return frames;
}

/**
 * A state of which nothing is known but φ. Where a conjunct equates two registers they get one
 * variable: then two translations that agree to the letter unroll to the very same terms.
 */
function anyState({ registers }: System, conjuncts: readonly Term[]): Term[] {
  const state = new Map(registers.map(({ variable }, i) => [variable, unknown(variable, i)]));
  for (const { op, args } of conjuncts) {
    const shared = op === "=" && state.has(args[0]) && state.get(args[1]);
    if (shared) state.set(args[0], shared);
  }
  return [...state.values()];
}

export function unknown(variable: Term, index: number): Term {
  return symbol(`r${index}`, variable.sort);
}

export function obligations(system: System, invariant: Invariant, goal: Term): Obligations {
  const { k, conjuncts } = invariant;
  demand(Number.isInteger(k) && k >= 1 && k <= LIMITS.k, `k is not from 1 to ${LIMITS.k}`);
  for (const { sort } of conjuncts) demand(sort === "Bool", "a conjunct of φ is not Boolean");
  demandOver(conjuncts, stepVariables(system), "φ");
  const phi = and(conjuncts);
  const assumed = and(system.assumptions.map(({ term }) => term));

  // Base: φ fails within the first k steps of a run, which need not go on after that.
  const first = system.registers.map(({ variable, first }, i) => first ?? unknown(variable, i));
  const initial = unroll(system, first, k);
  const failure = initial.reduceRight(
    (later, at) => and([at(assumed), or([not(at(phi)), and([at(system.trans), later])])]),
    FALSE,
  );
  const base = [initial[0](system.init), failure];

  // Step: φ holds at k steps in a row, and fails at the next.
  const frames = unroll(system, anyState(system, conjuncts), k + 1);
  const held = frames.slice(0, k).flatMap((at) => [at(assumed), at(phi), at(system.trans)]);
  const step = [...held, frames[k](assumed), not(frames[k](phi))];

  // Implication: φ holds at a step, and the goal does not.
  const implication = [frames[0](assumed), frames[0](phi), not(frames[0](goal))];
  return { base, step, implication };
}
