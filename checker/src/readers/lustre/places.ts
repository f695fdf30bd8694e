// The places of a text that another tool may read differently. caveats.ts decides which ones matter.
import type { Signal } from "./signals.ts";
import type { Token } from "./tokens.ts";

/** The readings differ wherever the value is used. */
export interface Difference {
  readonly kind: "difference";
  readonly at: Token;
  readonly message: string;
}

/** One scalar of a `pre`. The readings differ only if its first value is used. */
export interface Delay {
  readonly kind: "delay";
  readonly at: Token;
  readonly operand: Signal;
  /** Whether the text of the operand holds a `pre` or a `->`. */
  readonly temporal: boolean;
  /** The name of the register that is true until the first tick of its clock is over. */
  readonly init: string;
  /** Present under a `condact`. */
  readonly active?: Signal;
  /** The prefix of its instance, and the scalars that the instance is called with. */
  readonly prefix: string;
  readonly given: readonly Signal[];
}

/** One scalar of `a[i]`. The readings differ only if `i` is out of range. */
export interface Access {
  readonly kind: "access";
  readonly at: Token;
  readonly index: Signal;
  readonly size: number;
}

export type Place = Difference | Delay | Access;
