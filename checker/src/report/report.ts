// What a check is given, and what it returns.
import type { CheckedProperty, Pairing, ProvedNode, Runs } from "../claims/common/findings.ts";
import type { ClaimName } from "../claims/names.ts";

export type { CheckedProperty };

export interface CheckOptions {
  /** Reject unless the certificate is about exactly each of these files. */
  readonly sources?: readonly string[];
  /**
   * Reject unless every property is valid, of the source and of its default main node or `main`.
   * If there are `sources`, each model then needs one of its own.
   */
  readonly expect?: "valid";
  /** Reject unless every property is valid, none is unchecked, and runs go on for ever. */
  readonly strict?: boolean;
  /** Reject unless this is the report's `claim`. With `strict` the default is `properties`. */
  readonly claim?: ClaimName;
  readonly main?: string;
  /** Add to the report what was proved, as it was read. */
  readonly show?: boolean;
}

export interface CheckedModel {
  /** Its path in the certificate. */
  readonly file: string;
  readonly language: string;
  readonly main: string | null;
}

export interface Conclusion {
  readonly scope: "source" | "common-runs";
  /** What the verdicts are about. In an equivalence they are not the models' own properties. */
  readonly claim: ClaimName;
  /** The main node of the last model. */
  readonly main: string | null;
  readonly models: readonly CheckedModel[];
  readonly assumptions: readonly string[];
  readonly properties: readonly CheckedProperty[];
  /** What the certificate shows of the assumptions. */
  readonly runs: Runs;
  /** The properties in the source that the verdicts do not cover. */
  readonly unchecked: readonly string[];
  /** Sentences on whatever else bears on what a verdict is worth. */
  readonly caveats: readonly string[];
  /** The parts of the checker that this result rests on. */
  readonly layers: readonly string[];
  /** In an equivalence, the free values that are taken to be equal. */
  readonly wiring?: readonly string[];
  /** In a refinement, what is compared and what is not. */
  readonly pairing?: Pairing;
  /** In an equivalence with a bare relation, by model: whether the other can make each of its runs. */
  readonly inclusions?: readonly CheckedProperty["verdict"][];
  /** In a proof by contracts: each node that it has, the main node last. */
  readonly contracts?: readonly ProvedNode[];
  readonly shown?: string;
}

export type CheckReport = { readonly certificate: string; readonly seconds: number } & (
  | ({ readonly accepted: true } & Conclusion)
  | { readonly accepted: false; readonly reason: string }
);
