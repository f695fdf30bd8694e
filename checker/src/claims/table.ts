// The kinds of claim, by their field in the manifest, in the order in which they are checked.
import type { Kind } from "./common/kind.ts";

interface Row<IsTopic extends boolean = boolean> {
  /** The first format that has it. */
  readonly since: number;
  /** Whether it says what the verdicts are about, in place of the properties of one model. */
  readonly isTopic: IsTopic;
  readonly load: () => Promise<{ readonly kind: Kind }>;
}

const claim = (since: number, load: Row["load"]): Row<false> => ({ since, isTopic: false, load });
const topic = (since: number, load: Row["load"]): Row<true> => ({ since, isTopic: true, load });

const TABLE = {
  frontEnd: claim(1, () => import("./front-end/front-end.ts")),
  invariant: claim(1, () => import("./invariant/invariant.ts")),
  bits: claim(2, () => import("./bits/bits.ts")),
  prophecy: claim(2, () => import("./prophecy/prophecy.ts")),
  contracts: claim(2, () => import("./contracts/contracts.ts")),
  traces: claim(1, () => import("./traces/traces.ts")),
  deep: claim(2, () => import("./deep/deep.ts")),
  equivalence: topic(1, () => import("./equivalence/equivalence.ts")),
  inspection: topic(2, () => import("./inspection/inspection.ts")),
  refinement: topic(2, () => import("./refinement/refinement.ts")),
  premises: claim(2, () => import("./refinement/premises.ts")),
  inclusions: claim(2, () => import("./refinement/inclusions.ts")),
  ltl: claim(2, () => import("./ltl/ltl.ts")),
  ctl: claim(2, () => import("./ctl/ctl.ts")),
  products: claim(2, () => import("./products/products.ts")),
  bounded: claim(2, () => import("./bounded/bounded.ts")),
  constraints: claim(2, () => import("./constraints/constraints.ts")),
  runs: claim(2, () => import("./runs/runs.ts")),
  refutation: topic(1, () => import("./refutation/refutation.ts")),
};

export type Table = typeof TABLE;

export const KINDS: ReadonlyMap<string, Row> = new Map<string, Row>(Object.entries(TABLE));
