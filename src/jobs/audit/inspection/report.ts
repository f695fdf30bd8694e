// What an audit is given, and what it finds. All of it is plain data.
import type { CheckedModel, CheckOptions, CheckReport } from "../../../../checker/src/index.ts";

/** How a certificate's model compares with the files under the sources. */
export interface SourceMatch {
  readonly state: "current" | "changed" | "missing";
  readonly path?: string;
  readonly reason?: string;
}

export interface AuditedModel extends CheckedModel {
  readonly sha256: string;
  readonly source?: SourceMatch;
}

export interface Opinion {
  readonly solver: string;
  /** Its field in the manifest, such as `invariant`, `frontEnd` or `ltl`. */
  readonly claim: string;
  /** For a claim about a derived system: which one. */
  readonly about?: string;
  readonly outcome: "agrees" | "disagrees" | "undecided";
  readonly reason?: string;
}

/** With `verified`: the kernels that accepted each of a certificate's proofs. */
export interface Kernels {
  /** Empty if it has no proof, as where it has only traces. */
  readonly agreed: readonly ("kcert-check" | "kcert-verified")[];
  readonly proofs: number;
}

type WithoutModels<Report> = Report extends unknown ? Omit<Report, "models"> : never;

/** What the checker found in a sound certificate. */
export type Established = Omit<
  Extract<CheckReport, { accepted: true }>,
  "certificate" | "accepted" | "seconds" | "models"
>;

/** `stale` is accepted by the checker, and about another text than the one under the sources. */
export type AuditedCertificate = WithoutModels<CheckReport> & {
  readonly status: "accepted" | "stale" | "rejected" | "absent";
  readonly models?: readonly AuditedModel[];
  readonly opinions?: readonly Opinion[];
  readonly kernels?: Kernels;
  /** Only where a sound certificate is rejected for `expect`, `claim` or `strict`. */
  readonly established?: Established;
};

export interface UnprovedModel {
  readonly model: string;
  readonly reason: string;
}

export interface AuditReport {
  /** Whether the command would exit with 0. */
  readonly passed: boolean;
  /** In the order of their paths. */
  readonly certificates: readonly AuditedCertificate[];
  /** The models under the sources that no certificate is about. */
  readonly uncertified: readonly string[];
  /** With `strict` and `sources`: the same models, which then fail the audit, and why. */
  readonly unproved?: readonly UnprovedModel[];
  /** With `strict` and `sources`: how many models there are, in all shards together. */
  readonly models?: number;
  /** The certificates that an abort left unchecked. */
  readonly unchecked: readonly string[];
  readonly seconds: number;
}

export type AuditEvent =
  | { readonly type: "found"; readonly certificates: readonly string[] }
  /** In the order of the report, whichever check ends first. */
  | { readonly type: "audited"; readonly result: AuditedCertificate };

/** They ask of each certificate what they do in `check`. `strict` also asks for every model. */
export type Demands = Pick<CheckOptions, "expect" | "claim" | "strict">;

export interface AuditOptions extends Demands {
  /** Folders or files that hold today's models. */
  readonly sources?: readonly string[];
  /** `z3` or `cvc5`, for a second opinion. */
  readonly solver?: string;
  /** Also gives each proof to `kcert-verified`, from the PATH, and rejects unless that accepts it. */
  readonly verified?: boolean;
  /** Seconds for the solver on each script, and for `kcert-verified` on each certificate. The default is 60. */
  readonly timeout?: number;
  /** The default is the number of cores, up to 8. */
  readonly jobs?: number;
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  readonly junit?: string;
  readonly html?: string;
  /** A folder for each trace, as VCD and as CSV. */
  readonly traces?: string;
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: AuditEvent) => void;
}
