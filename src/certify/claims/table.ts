// The kinds of claim, in the order in which they work. Each is loaded only for a subject that can
// have it. An engine that settles a derived system posts evidence, and its kind here claims that.
import { readsAtMovingIndex } from "../../system/arrays.ts";
import { wordUseOf } from "../../system/words.ts";
import { hasFairness, isTotal } from "../../trusted/terms.ts";
import type { Subject } from "../common/subject.ts";
import type { Claimant, Context } from "../common/work.ts";

interface ClaimKind {
  /** By default it applies to every subject. */
  readonly applies?: (subject: Subject) => boolean;
  readonly load: () => Promise<(context: Context) => Claimant | Promise<Claimant>>;
}

const KINDS: readonly ClaimKind[] = [
  { load: async () => (await import("./traces/traces.ts")).claimTraces },
  { load: async () => (await import("./deep/deep.ts")).claimDeep },
  {
    applies: ({ plan }) => plan !== undefined,
    load: async () => (await import("./equivalence/equivalence.ts")).claimEquivalence,
  },
  { load: async () => (await import("./invariant/invariant.ts")).claimInvariant },
  {
    applies: ({ system }) => wordUseOf(system) !== "none",
    load: async () => (await import("./bits/bits.ts")).claimBits,
  },
  {
    applies: ({ system }) => readsAtMovingIndex(system),
    load: async () => (await import("./prophecy/prophecy.ts")).claimProphecy,
  },
  {
    applies: ({ system }) => system.properties.some(({ formula }) => formula),
    load: async () => (await import("./ltl/ltl.ts")).claimLtl,
  },
  { load: async () => (await import("./ctl/ctl.ts")).claimCtl },
  {
    applies: ({ system }) => !isTotal(system) || hasFairness(system),
    load: async () => (await import("./runs/runs.ts")).claimRuns,
  },
];

export function claimantsOf(context: Context): Promise<Claimant[]> {
  const kinds = KINDS.filter(({ applies }) => applies?.(context.subject) ?? true);
  return Promise.all(kinds.map(async ({ load }) => (await load())(context)));
}
