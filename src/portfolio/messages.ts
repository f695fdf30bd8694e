// What the main thread and the workers say to each other. Workers never talk directly.
import type { Conclusion, Round } from "../certificate/certifier.ts";
import type { Counterexample } from "../engines/engine.ts";
import type { Question, Subject } from "../models/subject.ts";
import type { Diagnostic, Stage } from "../results.ts";
import type { Property } from "../trusted.ts";
import type { EncodedTerms } from "./codec.ts";

/** Something that one thread has established. The main thread passes facts on in their order. */
export type Fact =
  | {
      readonly kind: "proved";
      readonly k: number;
      readonly conjuncts: EncodedTerms;
      readonly properties: readonly number[];
    }
  | {
      readonly kind: "falsified";
      readonly property: number;
      readonly counterexample: Counterexample;
    };

/** One thread's part of a search. */
export interface Share {
  readonly solver?: string;
  readonly engines?: readonly string[];
  readonly thread: number;
  readonly threads: number;
}

export type Order =
  | {
      readonly type: "begin";
      readonly question: Question;
      /** Absent for a thread that only certifies. */
      readonly share?: Share;
      readonly facts: readonly Fact[];
    }
  | { readonly type: "fact"; readonly fact: Fact }
  | { readonly type: "stop searching" }
  | { readonly type: "certify"; readonly round: Round }
  | { readonly type: "call"; readonly name: string; readonly args: readonly unknown[] }
  | { readonly type: "end" };

/** What the main thread needs to know of a subject. */
export interface Outline {
  readonly properties: readonly Omit<Property, "term">[];
  /** What each of the last properties, the extra checks, reports if it holds. */
  readonly findings: readonly string[];
  readonly nonlinear: boolean;
  readonly warnings: readonly Diagnostic[];
  readonly plan: Subject["plan"];
  /** With the files that they include, so that every thread reads the same texts. */
  readonly models: Subject["models"];
  readonly seconds: number;
}

export type Failure = { readonly refusal: Diagnostic } | { readonly fault: string };

export type Notice =
  | { readonly type: "ready"; readonly outline: Outline }
  | { readonly type: "fact"; readonly fact: Fact }
  | { readonly type: "searched"; readonly fault?: string }
  | { readonly type: "solver failed"; readonly message: string }
  | { readonly type: "child"; readonly pid: number; readonly running: boolean }
  | { readonly type: "stage"; readonly stage: Stage }
  | { readonly type: "concluded"; readonly conclusion: Conclusion }
  | { readonly type: "returned"; readonly value: unknown }
  | { readonly type: "failed"; readonly failure: Failure }
  /** The answer to `end`. A thread that is not `fit` holds too much to be used again. */
  | { readonly type: "idle"; readonly fit: boolean };
