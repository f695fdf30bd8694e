// Runs an outside solver on a whole script.
import { demand } from "../../../trusted/terms.ts";
import { MOST_SECONDS, type Reply, runProgram } from "./program.ts";
import type { Opinion } from "./report.ts";
import type { Script } from "./scripts.ts";

/** Without saturation cvc5 gives up on most first-order problems. */
const CVC5 = ["--incremental", "--lang=smt2", "--full-saturate-quant"];

/** The solver has a limit of its own too, so that it ends even if kcert is killed outright. */
const ARGUMENTS = new Map([
  ["z3", (seconds: number) => ["-in", "-smt2", `-T:${seconds}`]],
  ["cvc5", (seconds: number) => [...CVC5, `--tlimit=${seconds * 1000}`]],
]);
const LONGEST_REPLY = 10_000;

function run(solver: string, text: string, timeout: number, signal?: AbortSignal): Promise<Reply> {
  const seconds = Math.min(timeout, MOST_SECONDS);
  const args = ARGUMENTS.get(solver)?.(Math.ceil(seconds) + 1) ?? [];
  return runProgram(solver, args, [text], { seconds, signal, longestReply: LONGEST_REPLY });
}

export async function demandSolver(solver: string): Promise<void> {
  demand(ARGUMENTS.has(solver), `a second opinion comes from z3 or cvc5, not from "${solver}"`);
  const { output, failure } = await run(solver, "(set-logic QF_UF)(check-sat)\n", 20);
  const cause = failure ?? "it cannot decide the empty problem";
  demand(output.trim() === "sat", `cannot use the solver ${solver}: ${cause}`);
}

export async function askOpinion(
  solver: string,
  { claim, about, text, queries }: Script,
  timeout: number,
  signal?: AbortSignal,
): Promise<Opinion> {
  const asked = { solver, claim, ...(about && { about }) };
  if (!text) return { ...asked, outcome: "undecided", reason: "the script is too large" };
  // A solver that is told the answer aborts where it finds another, and does not print its own.
  const neutral = text.replace("(set-info :status unsat)\n", "");
  const { output, failure } = await run(solver, neutral, timeout, signal);
  const replies = output.split(/\r?\n/).filter(Boolean);
  // After an error the solver has not read the whole script, so its answers count for nothing.
  const error = replies.find((reply) => reply.startsWith("(error"));
  if (error) return { ...asked, outcome: "undecided", reason: error.slice(0, 200) };
  const answers = replies.filter((reply) => /^(sat|unsat|unknown)$/.test(reply));
  const satisfied = queries.find((_, i) => answers[i] === "sat");
  if (satisfied) return { ...asked, outcome: "disagrees", reason: `the ${satisfied} is sat` };
  const open = queries.find((_, i) => answers[i] !== "unsat");
  if (!open) return { ...asked, outcome: "agrees" };
  return { ...asked, outcome: "undecided", reason: failure ?? `the ${open} is unknown` };
}
