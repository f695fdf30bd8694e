// What the board is told of a property that sets of states settle.
import type { Explanation } from "./ctl/explain.ts";
import type { Files } from "./ctl/proof.ts";

export const CTL = "ctl";

/** One entry of the claim. All the properties that it answers have it in their evidence. */
export interface Batch {
  /** Differs between any two entries of a job. */
  readonly id: string;
  /** Those that it asks about. It need not answer all of them. */
  readonly properties: readonly number[];
  readonly files: Files;
  /** Whether some path is fair, where it shows that. */
  readonly hasPath?: boolean;
}

export interface SetsData {
  /** Absent where no certificate is wanted, or where there is a `failure`. */
  readonly batch?: Batch;
  /** Why it has no proof. */
  readonly failure?: string;
  /** Its subformula is the evidence's one term. */
  readonly explanation?: Explanation;
  /** Whether it is known that no path is fair. */
  readonly isVacuous?: boolean;
}
