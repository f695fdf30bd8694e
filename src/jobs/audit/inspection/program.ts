// Runs an outside program on a text, within a time limit.
import { spawn } from "node:child_process";

/** A timer cannot wait much longer. */
export const MOST_SECONDS = 1_000_000;

export interface Reply {
  readonly output: string;
  /** Why it did not end by itself with exit code 0. */
  readonly failure?: string;
}

interface Limits {
  readonly seconds: number;
  /** In characters. What follows is dropped. */
  readonly longestReply: number;
  readonly signal?: AbortSignal;
}

export function runProgram(
  program: string,
  args: readonly string[],
  input: readonly string[],
  { seconds, longestReply, signal }: Limits,
): Promise<Reply> {
  const child = spawn(program, args, { signal, killSignal: "SIGKILL", windowsHide: true });
  let output = "";
  let failure: string | undefined;
  const timer = setTimeout(() => {
    failure = `no answer within ${seconds} s`;
    child.kill("SIGKILL");
  }, Math.min(seconds, MOST_SECONDS) * 1000);
  child.stdout?.setEncoding("utf8").on("data", (part: string) => {
    if (output.length < longestReply) output += part;
  });
  child.stderr?.resume();
  child.stdin?.on("error", () => {});
  for (const part of input) child.stdin?.write(part);
  child.stdin?.end();
  child.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    failure = code === "ENOENT" ? "it is not on the PATH" : message;
  });
  return new Promise((resolve) =>
    child.on("close", (code, killer) => {
      clearTimeout(timer);
      failure ??= code === 0 ? undefined : `it ended with ${killer ?? `exit code ${code}`}`;
      resolve({ output, failure });
    }),
  );
}
