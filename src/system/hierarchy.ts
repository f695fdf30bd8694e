// What a front end knows of a model's nodes, and its flat system does not say.
import type { System, Term } from "../trusted/terms.ts";

/** A call of a node that has both a contract and a body. */
export interface CallSite {
  readonly node: string;
  readonly prefix: string;
  /** Where it ticks, if not at every step. */
  readonly clock?: Term;
  /** The constant under which the caller states all that concerns the call. */
  readonly given?: string;
  /** The caller's name for a variable of the callee. */
  readonly nameOf: (variable: string) => string;
  /** The topmost such calls within it. */
  readonly calls: readonly CallSite[];
}

/** A node, read as the main one. */
export interface NodeSystem {
  readonly system: System;
  /** What its contract and the types of its outputs promise. */
  readonly guarantees: readonly Term[];
  readonly calls: readonly CallSite[];
}

/** With no name, the model's own main node. It throws a refusal for a node that cannot be one. */
export type Hierarchy = (node?: string) => NodeSystem;
