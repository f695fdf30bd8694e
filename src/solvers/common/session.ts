import type { Answer } from "./solver.ts";

/** An outside solver died, hung, ran out of memory or said something that makes no sense. */
export class SolverFailure extends Error {}

/** What a solver tells the thread that uses it. */
export interface SolverHooks {
  /** A child process began or ended, so that whoever ends this thread can end its children. */
  readonly started?: (pid: number) => void;
  readonly ended?: (pid: number) => void;
  /** A solver broke down, and answers "unknown" from now on. */
  readonly failed?: (message: string) => void;
}

/** A conversation with a solver, in SMT-LIB. `check` and `ask` may throw a `SolverFailure`. */
export interface Session {
  readonly name: string;
  /** Sends `commands`, which print nothing, and then `query`. A repeated query resumes. */
  check(commands: string, query: string, until: number): Answer;
  /** The reply to a question about the last answer. */
  ask(question: string): string;
  close(): void;
}

export const PRELUDE = `(set-option :print-success false)
(set-option :produce-models true)
(set-option :produce-unsat-assumptions true)
`;

export function unexpected(name: string, reply: string): SolverFailure {
  return new SolverFailure(`${name} replied: ${reply.trim().replace(/\s+/g, " ").slice(0, 200)}`);
}

export function answerIn(name: string, reply: string): Answer {
  const word = reply.trim();
  if (word === "sat" || word === "unsat" || word === "unknown") return word;
  throw unexpected(name, reply);
}
