// What `refines` is given. It returns what `kcert refines --json` prints.
import type { RunOptions, TwoModelOptions } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";

/** Of the implementation, then of the specification. */
type Both = readonly [string, string];

export interface RefinementOptions extends RunOptions, TwoModelOptions {
  /** More streams to compare, besides those that have the same name. */
  readonly pairs?: readonly Both[];
  /** A hint at how the two states correspond, over `impl.x` and `spec.y`. It is not trusted. */
  readonly relation?: string;
}

export interface RefinementReport extends Report {
  /** The two paths. */
  readonly models: Both;
}
