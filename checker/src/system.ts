// What a reader is given, and what it returns.
import { type Term, TRUE } from "./formulas.ts";
import type { Label } from "./label.ts";
import type { Remark } from "./refusal.ts";

export interface Source {
  /** The file's name, without folders. */
  readonly name: string;
  /** Decoded, with LF line ends. */
  readonly text: string;
  /** The text of an included file, by its normalized POSIX path from the main file's folder. */
  readonly include: (path: string) => string;
  /** From `--main`. */
  readonly main?: string;
  /** From `--property`. */
  readonly properties: readonly string[];
  /** From `--ltl` and `--ctl`. A reader is given them only if its language has such formulas. */
  readonly ltl?: readonly string[];
  readonly ctl?: readonly string[];
  /** Set for a certificate of format 1 that has no trace, and so claims only that things hold. */
  readonly isFormat1Proof?: boolean;
}

export interface Named {
  readonly name: string;
  readonly term: Term;
}

/**
 * `term` is what must hold at every step: for a reachable property, that the goal is not met. A
 * temporal property is not about single steps, so its `term` is `false` and means nothing.
 */
export interface Property extends Named {
  readonly kind: "invariant" | "reachable" | "ltl" | "ctl" | "other";
  /** For LTL and CTL: a temporal formula. In LTL it may mention the successors too. */
  readonly formula?: Term;
  /** For a property of another logic, which no claim settles: why. */
  readonly reason?: string;
  /** The model means nothing where this fails, so no other verdict stands unless it is valid. */
  readonly isPremise?: boolean;
  readonly label?: Label;
}

/** On a fair path each of `justice` holds infinitely often, and for each pair, q does if p does. */
export interface Fairness {
  readonly justice: readonly Term[];
  readonly compassion: readonly (readonly [p: Term, q: Term])[];
}

/** Whether an invariant or a trace can settle the property. */
export function isSafety({ kind }: Pick<Property, "kind">): boolean {
  return kind === "invariant" || kind === "reachable";
}

export interface Assumption extends Named {
  /** It only says that a variable which holds a word is in range, and so rules out no run. */
  readonly typing?: boolean;
}

export interface WordType {
  readonly width: number;
  readonly signed: boolean;
}

/** A scalar that the model's author named. The term of an input is one of the system's inputs. */
export interface Stream extends Named {
  readonly role: "input" | "output" | "local";
  /** For an enumeration: the name of each value, from 0. */
  readonly labels?: readonly string[];
  /** For a machine word, whose term is an integer in the range of this type. */
  readonly word?: WordType;
}

/** A state variable. A free constant is a register with no first value that keeps its value. */
export interface Register {
  readonly variable: Term;
  /** A numeral, `true` or `false`. Where it is absent the first value is free. */
  readonly first?: Term;
  /** Its value at the next step, as a term over this step. */
  readonly next: Term;
}

/**
 * A run gives each input a value at each step. `init` holds at its first step, `trans` at each
 * step but the last, and the assumptions at every step. Uninterpreted functions never change.
 */
export interface System {
  readonly inputs: readonly Term[];
  readonly registers: readonly Register[];
  readonly assumptions: readonly Assumption[];
  readonly properties: readonly Property[];
  readonly streams: readonly Stream[];
  /** False in definitional form, where nothing but an assumption can stop a run. */
  readonly bare: boolean;
  readonly init: Term;
  readonly trans: Term;
  /** A relation's next-state variables: chosen like inputs, and seen only by `trans` and `next`. */
  readonly successors: readonly Term[];
  /** Over any of the variables. It bears on temporal properties alone. */
  readonly fairness?: Fairness;
  /** For CTL: the inputs belong to the steps, as in any bare relation, and not to the states. */
  readonly inputsOnSteps?: boolean;
  /** Free Boolean constants, each of which turns some assumptions and properties on. */
  readonly switches?: readonly Term[];
}

/** Whether nothing can stop a run. An assumption `true` only says in words how a model was read. */
export function isTotal({ bare, assumptions }: System): boolean {
  return !bare && assumptions.every(({ term, typing }) => typing || term === TRUE);
}

/** Whether an infinite run may still be no path that a temporal property speaks of. */
export function hasFairness({ fairness, properties }: System): boolean {
  const isStated = fairness && fairness.justice.length + fairness.compassion.length > 0;
  return isStated === true && properties.some(({ formula }) => formula);
}

export interface Model extends System {
  /** The names of the properties that the text states and the system does not have. */
  readonly unchecked?: readonly string[];
  /** What bears on the worth of a verdict, such as another tool's reading of the text. */
  readonly caveats?: readonly Remark[];
  /** The layers that its reader used besides its own, such as "words". */
  readonly layers?: readonly string[];
  /** The node or entity that was read, and the one that is read when none is asked for. */
  readonly main?: { readonly name: string; readonly byDefault: string };
}

/** The fields that every system in definitional form has. */
export const DEFINITIONAL = { bare: false, init: TRUE, trans: TRUE, successors: [] } as const;
