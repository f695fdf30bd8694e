// What the main thread and any worker say to each other. A program adds messages of its own.
import type { Diagnostic } from "../../results/report.ts";

export interface Message {
  readonly type: string;
}

/** A call runs a function and returns its result. A program that is begun runs until `end`. */
export type Order =
  | { readonly type: "call" | "begin"; readonly name: string; readonly args: readonly unknown[] }
  | { readonly type: "end" };

export type Failure = { readonly refusal: Diagnostic } | { readonly fault: string };

export type Outcome =
  | { readonly type: "returned"; readonly value: unknown }
  | { readonly type: "failed"; readonly failure: Failure };

export type Notice =
  | Outcome
  | { readonly type: "child"; readonly pid: number; readonly running: boolean }
  /** The answer to `end`. A thread that is not `fit` holds too much to be used again. */
  | { readonly type: "idle"; readonly fit: boolean };
