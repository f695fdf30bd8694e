// The kinds of claim, in the order in which they work. Each is loaded only for a subject that can
// have it. An engine that settles a derived system posts evidence, and its kind here claims that.
import { readsAtMovingIndex } from "../../system/arrays.ts";
import { wordUseOf } from "../../system/words.ts";
import { hasFairness, isTotal } from "../../trusted/terms.ts";
import type { Subject } from "../common/subject.ts";
import type { Claimant, Context, Work } from "../common/work.ts";

interface ClaimKind {
  /** By default it applies to every subject. */
  readonly applies?: (subject: Subject) => boolean;
  /** If it has one, it waits for the first evidence of this name. */
  readonly evidence?: string;
  readonly load: () => Promise<(context: Context) => Claimant | Promise<Claimant>>;
}

const KINDS: readonly ClaimKind[] = [
  { load: async () => (await import("./traces/traces.ts")).claimTraces },
  { evidence: "deep", load: async () => (await import("./deep/deep.ts")).claimDeep },
  {
    applies: ({ plan }) => plan !== undefined,
    load: async () => (await import("./equivalence/equivalence.ts")).claimEquivalence,
  },
  {
    applies: ({ inspection }) => inspection !== undefined,
    load: async () => (await import("./inspection/inspection.ts")).claimInspection,
  },
  {
    applies: ({ refinement }) => refinement !== undefined,
    load: async () => (await import("./refinement/refinement.ts")).claimRefinement,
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
  {
    evidence: "contracts",
    load: async () => (await import("./contracts/contracts.ts")).claimContracts,
  },
  { evidence: "ctl", load: async () => (await import("./ctl/ctl.ts")).claimCtl },
  { evidence: "bounded", load: async () => (await import("./bounded/bounded.ts")).claimBounded },
  {
    evidence: "products",
    load: async () => (await import("./products/products.ts")).claimProducts,
  },
  {
    evidence: "constraints",
    load: async () => (await import("./constraints/constraints.ts")).claimConstraints,
  },
  {
    applies: ({ models: [{ language, text }], plan, inspection, refinement }) =>
      language === "lustre" &&
      !(plan ?? inspection ?? refinement) &&
      /\bmode\s+\w+\s*\(|\bprovided\b/.test(text),
    load: async () => (await import("./vacuity/vacuity.ts")).warnOfVacuity,
  },
  {
    applies: ({ plan, system }) => plan !== undefined && system.bare,
    load: async () => (await import("./refinement/lifting.ts")).claimLifting,
  },
  {
    applies: ({ system }) => !isTotal(system) || hasFairness(system),
    load: async () => (await import("./runs/runs.ts")).claimRuns,
  },
];

/** Gives the claimants of each round. One that has been made is kept. */
export function claimantsOf(context: Context): (work: Work) => Promise<Claimant[]> {
  const kinds = KINDS.filter(({ applies }) => applies?.(context.subject) ?? true);
  const made = new Map<ClaimKind, Claimant>();
  return async (work) => {
    const posted = new Set([...work.evidence.values()].map(({ claim }) => claim));
    for (const kind of kinds) {
      const isDue = !made.has(kind) && (!kind.evidence || posted.has(kind.evidence));
      if (isDue) made.set(kind, await (await kind.load())(context));
    }
    return kinds.flatMap((kind) => made.get(kind) ?? []);
  };
}
