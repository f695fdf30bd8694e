// What the search by contracts posts: all that it has proved so far, node by node, callees first.
import type { EncodedTerms } from "../../system/codec.ts";
import type { Evidence } from "../common/engine.ts";

/** The kind of claim that takes the evidence. */
export const CONTRACTS = "contracts";

export interface PostedCall {
  /** The place of its node in the outline. */
  readonly callee: number;
  readonly prefix: string;
  readonly wired: (readonly [string, string])[];
  readonly clock: number | undefined;
  readonly given: string | undefined;
}

/** A formula goes by its place in the `formulas` of its node. */
export interface PostedProof {
  readonly goals: number[];
  readonly lemmas: number[];
  readonly uses: {
    readonly call: number;
    readonly guarantees: number[];
    readonly cuts: string[];
  }[];
  readonly k: number;
  /** Over the abstract system. */
  readonly conjuncts: EncodedTerms;
}

/** Its lists only grow, so a place means the same in each later outline of one search. */
export interface PostedNode {
  /** Absent for the main node, which is the last. */
  readonly node?: string;
  readonly formulas: EncodedTerms;
  readonly calls: PostedCall[];
  readonly proofs: readonly PostedProof[];
}

/** Each property that an outline settles has all of it, so the threads share it and do not copy it. */
export interface Posting {
  /** When the search began. A thread that takes over from another starts a search of its own. */
  readonly search: number;
  readonly serial: number;
  readonly json: Uint8Array;
}

export function evidenceOf(
  search: number,
  serial: number,
  outline: readonly PostedNode[],
): Evidence {
  const bytes = new TextEncoder().encode(JSON.stringify(outline));
  const json = new Uint8Array(new SharedArrayBuffer(bytes.length));
  json.set(bytes);
  return {
    claim: CONTRACTS,
    holds: true,
    terms: [],
    data: { search, serial, json } satisfies Posting,
  };
}

export function outlineOf({ json }: Posting): PostedNode[] {
  return JSON.parse(new TextDecoder().decode(json.slice()));
}
