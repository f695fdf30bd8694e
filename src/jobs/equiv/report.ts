// What `equiv` returns and `kcert equiv --json` prints.

import type { RunOptions, TwoModelOptions } from "../../results/options.ts";
import type { PropertyResult, Report } from "../../results/report.ts";

/** A name in the first model, then one in the second. */
export type NamePair = readonly [string, string];

export interface EquivalenceOptions extends RunOptions, TwoModelOptions {
  /** A name in the model that is given first, then one in the other. */
  readonly pairs?: readonly NamePair[];
}

export interface LeftOut {
  /** 0 for the first model, 1 for the second. */
  readonly side: number;
  readonly kind: "input" | "output" | "first value";
  readonly name: string;
  readonly reason: string;
}

export interface PairResult extends PropertyResult {
  /** Why this difference may be none of the models' own. */
  readonly caveats?: readonly string[];
}

export interface EquivalenceReport extends Report {
  readonly properties: readonly PairResult[];
  /** `agree` is the weaker claim about a bare relation: on every run that both can make. */
  readonly outcome: "equivalent" | "agree" | "different" | "unknown";
  /** The two paths in the certificate's order, which all the other fields follow. */
  readonly models: NamePair;
  /** Where just one of them is VHDL: its place in `models`. */
  readonly vhdlSide?: number;
  /** The output of the VHDL that says when the others may differ. */
  readonly overflowPort?: string;
  readonly matched: {
    readonly inputs: readonly NamePair[];
    /** Only those that can reach an output, such as the first value of an unguarded `pre`. */
    readonly firstValues: readonly NamePair[];
    readonly outputs: readonly NamePair[];
  };
  readonly leftOut: readonly LeftOut[];
  /** What the comparison takes for granted. */
  readonly assumptions: readonly string[];
}
