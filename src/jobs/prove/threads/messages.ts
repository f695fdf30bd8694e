// What the main thread and the proving threads say to each other. Those never talk directly.
import type { Subject } from "../../../certify/common/subject.ts";
import type { Round } from "../../../certify/common/work.ts";
import type { Conclusion } from "../../../certify/conclusion.ts";
import type { LoadedModel } from "../../../languages/common/source.ts";
import type { Diagnostic, Stage } from "../../../results/report.ts";
import type { Fact } from "../../../search/common/thread-board.ts";
import type { Share as EngineShare } from "../../../search/search.ts";
import type { Pairing, Property } from "../../../trusted/terms.ts";

/** Plain data, from which each thread makes the same subject. */
export interface Question {
  /** The worker's program that does so. */
  readonly program: string;
  readonly models: readonly LoadedModel[];
  /** What else that program needs. */
  readonly details?: unknown;
  /** For `prove`: the options that bear on a report, and the folder of a certificate to start from. */
  readonly asked?: string;
  readonly earlier?: string;
}

/** One thread's part of a search. */
export interface Share extends EngineShare {
  readonly solver?: string;
  /** False where no certificate is wanted. */
  readonly certifying?: boolean;
}

export interface Assignment {
  readonly question: Question;
  /** Absent for a thread that only certifies. */
  readonly share?: Share;
  readonly facts: readonly Fact[];
}

export type Order =
  | { readonly type: "fact"; readonly fact: Fact }
  | { readonly type: "stop searching" }
  | { readonly type: "certify"; readonly round: Round };

/** What the main thread needs to know of a subject. */
export interface Outline {
  readonly properties: readonly Pick<
    Property,
    "name" | "kind" | "reason" | "isPremise" | "label"
  >[];
  /** What each of the last properties, the extra checks, reports if it holds. */
  readonly findings: readonly string[];
  readonly nonlinear: boolean;
  readonly warnings: readonly Diagnostic[];
  readonly plan: Subject["plan"];
  readonly pairing?: Pairing;
  /** With the files that they include, so that every thread reads the same texts. */
  readonly models: Subject["models"];
  readonly seconds: number;
}

export type Notice =
  | { readonly type: "ready"; readonly outline: Outline }
  | { readonly type: "fact"; readonly fact: Fact }
  | { readonly type: "searched"; readonly fault?: string }
  | { readonly type: "solver failed"; readonly message: string }
  | { readonly type: "stage"; readonly stage: Stage }
  /** The certificate that is in its place settles everything. */
  | { readonly type: "unchanged"; readonly outline: Outline; readonly conclusion: Conclusion }
  | { readonly type: "concluded"; readonly conclusion: Conclusion };
