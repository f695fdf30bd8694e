// What a reader lists for an inspection. certificates/inspection.md says what that is in each language.
import type { Term } from "../formulas.ts";
import type { Model } from "../system.ts";

/** A part of the text, and where it applies. */
export interface Part {
  readonly name: string;
  readonly line?: number;
  readonly holds: Term;
}

export interface Transition extends Part {
  /** It is taken where it holds: at the first step, at any step, or at one that has a next. */
  readonly when: "first" | "step" | "move";
  /** Over one step. */
  readonly guard?: Term;
  /** Guarded transitions are rivals if this is the same for both. */
  readonly choice?: unknown;
  /** Whether it is the mode of a contract. */
  readonly isMode?: boolean;
}

export interface Outline {
  readonly model: Model;
  readonly starts: readonly Part[];
  readonly transitions: readonly Transition[];
  /** Conditions under which the text states a property. */
  readonly provisos?: readonly Part[];
  /** That a step is in an initial state, where that means more than its registers' first values. */
  readonly home?: Term;
}

const LONGEST_NAME = 120;

export function clipped(text: string): string {
  return text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text;
}
