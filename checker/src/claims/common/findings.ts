// What the claims of a certificate establish. Each adds to it in turn.
import type { ModelEntry } from "../../certificate/manifest.ts";
import type { Pair } from "../../certificate/pairs.ts";
import type { Label } from "../../label.ts";
import type { Derived } from "../../methods/all-paths.ts";
import type { Invariant } from "../../methods/obligations.ts";
import type { Trace } from "../../methods/replay.ts";
import type { Link } from "../../observer.ts";
import type { Model, Property, System } from "../../system.ts";

/** The counts are decimal, and are of products that have an initial state. */
export interface Products {
  /** A formula over the features. */
  readonly violating: string;
  readonly count: string;
  readonly total: string;
}

export interface CheckedProperty extends Partial<Label> {
  readonly name: string;
  readonly verdict: "valid" | "falsified" | "unknown";
  /** Absent for an invariant. */
  readonly kind?: Exclude<Property["kind"], "invariant">;
  /** Which products violate it. The verdict is then "valid" just if none does. */
  readonly products?: Products;
  /** Of an unknown one: no run of at most this many steps breaks it. */
  readonly safeSteps?: number;
}

/**
 * How long the assumptions can be met, in steps. `atMost` is the length of the longest run. Where
 * fairness bears on a property, "infinite" says that some path is fair.
 */
export type Runs =
  | "infinite"
  | { readonly atLeast: number }
  | { readonly atMost: number }
  | "noFairPath"
  | "unknown";

/** An invariant of a system that a claim derives from the subject. The title follows "the system". */
export interface Derivation extends Derived {
  readonly claim: string;
  readonly title: string;
  /** The index of the property whose verdict rests on it. */
  readonly property?: number;
}

/** A node in a proof by contracts. */
export interface ProvedNode {
  readonly node: string;
  /** How many of its properties are proved, those of its calls included. */
  readonly proved: number;
  readonly properties: number;
  /** The nodes whose proofs it rests on. `bodies` counts the calls whose body some proof needed too. */
  readonly uses: readonly {
    readonly node: string;
    readonly calls: number;
    readonly bodies: number;
  }[];
}

/** What `--show` prints. */
export type Exhibit =
  | Derivation
  | { readonly title: string; readonly system: System; readonly invariant: Invariant }
  | { readonly title: string; readonly trace: Trace }
  | { readonly text: () => string };

/** What a refinement compares and what it does not, by name. */
export interface Pairing {
  /** The pairs in which a side is an input. They are compared like the others. */
  readonly inputs: readonly Pair[];
  readonly observed: readonly Pair[];
  /** The names that are in no pair, as `impl.x` and `spec.y`. */
  readonly hidden: readonly string[];
}

/** What the verdicts are about. */
export interface Topic {
  /** The reference system of each model. */
  readonly models: readonly Model[];
  /** The system whose properties get the verdicts: the one model, or one derived from the models. */
  readonly subject?: System;
  scope: "source" | "common-runs";
  /** What the report lists after the subject's properties. */
  readonly others: readonly CheckedProperty[];
  /** The properties of the sources that the verdicts do not cover. */
  readonly unchecked: readonly string[];
  /** The free values that are taken to be equal. */
  readonly wiring?: readonly string[];
  /** Of two models: what makes a run of one match a run of the other. */
  readonly links?: readonly Link[];
}

/** Its terms last only while the callback of `examine` runs. A kind may declare more fields. */
export interface Findings extends Topic {
  /** The kind of claim that gave the topic, or `properties`. */
  readonly claim: string;
  readonly entries: readonly ModelEntry[];
  readonly layers: readonly string[];
  /** A system whose invariants carry over to the subject, property by property. */
  translation?: System;
  /** By the index of the subject's property. */
  readonly results: Map<number, CheckedProperty>;
  /** Likewise: the run or the lasso that a verdict rests on. By default it is the subject's. */
  readonly traces: Map<number, Trace & { readonly loop?: number; readonly system?: System }>;
  runs: Runs;
  readonly caveats: string[];
  contracts?: readonly ProvedNode[];
  readonly exhibits: Exhibit[];
}
