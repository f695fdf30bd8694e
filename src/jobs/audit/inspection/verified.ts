// Gives proofs to the kernel that is verified in Coq.
import { demand } from "../../../trusted/terms.ts";
import { runProgram } from "./program.ts";
import type { Kernels } from "./report.ts";
import type { ProofTask } from "./tasks.ts";

const PROGRAM = "kcert-verified";
const LONGEST_ANSWER = 200;

/** One proof of two obligations, `false` and `true`. It is right for the first alone. */
const PROBE = ["false", "true"].map((hypothesis) => {
  const proof = "T def 1 0\nR 0 0 1\n";
  return `format 2\n${hypothesis}\nhypotheses 1\nproof ${proof.length}\n${proof}`;
});

export interface Verification {
  readonly kernels: Kernels;
  /** Why the verified kernel has not accepted every proof. */
  readonly fault?: string;
}

async function ask(texts: readonly string[], seconds: number, signal?: AbortSignal) {
  const limits = { seconds, signal, longestReply: LONGEST_ANSWER * texts.length };
  const { output, failure } = await runProgram(PROGRAM, [], texts, limits);
  return { answers: output.split(/\r?\n/), failure };
}

export async function demandVerifiedKernel(): Promise<void> {
  const { answers, failure } = await ask(PROBE, 20);
  const works = answers[0] === "accepted" && answers[1]?.startsWith("rejected");
  const cause = (!answers[0] && failure) || "it does not tell a right proof from a wrong one";
  demand(works, `cannot use ${PROGRAM}: ${cause}. \`npm run build:verified\` builds it`);
}

/** Only an answer of "accepted" to each task, and a clean end, count as agreement. */
export async function verify(
  tasks: readonly ProofTask[],
  seconds: number,
  signal?: AbortSignal,
): Promise<Verification> {
  const proofs = tasks.length;
  if (proofs === 0) return { kernels: { agreed: [], proofs } };
  const texts = tasks.map(({ text }) => text);
  const { answers, failure } = await ask(texts, seconds, signal);
  const open = tasks.findIndex((_, i) => answers[i] !== "accepted");
  if (open < 0 && !failure) return { kernels: { agreed: ["kcert-check", PROGRAM], proofs } };
  const reason = /^rejected: (.*)/.exec(answers[open] ?? "")?.[1];
  const fault = reason
    ? `${PROGRAM} rejects ${tasks[open].file}, ${reason}`
    : `${PROGRAM} did not finish: ${failure ?? "an answer is missing"}`;
  return { kernels: { agreed: ["kcert-check"], proofs }, fault };
}
