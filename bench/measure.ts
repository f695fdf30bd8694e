import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Measurement {
  readonly seconds: number;
  /** The peak resident size of the largest process, not the sum over a tree of them. */
  readonly megabytes: number;
  readonly stdout: string;
  readonly stderr: string;
}

function built(path: string): string[] {
  return [process.execPath, fileURLToPath(new URL(`../${path}`, import.meta.url))];
}

export const KCERT = built("dist/kcert.cjs");
export const KCERT_CHECK = built("checker/dist/kcert-check.js");

export const scratch = mkdtempSync(join(tmpdir(), "kcert-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Runs a whole process under GNU time. At the limit it is ended, with its process group. */
export function measure(command: readonly string[], limit: number): Measurement {
  const usage = join(scratch, "usage");
  const args = ["-f", "%M", "-o", usage, "timeout", "-k", "1", `${limit}`, ...command];
  const start = performance.now();
  const { stdout, stderr, error, status } = spawnSync("time", args, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw new Error(`cannot run GNU time (Debian's package time): ${error.message}`);
  if (status === 126 || status === 127) throw new Error(`cannot run ${command[0]}: ${stderr}`);
  const kilobytes = Number(readFileSync(usage, "utf8").trim().split("\n").at(-1));
  return { seconds, megabytes: kilobytes / 1024, stdout, stderr };
}

/** The objects that a command printed, one a line. A line that was cut short is left out. */
export function jsonLines<T>({ stdout }: Measurement): T[] {
  return stdout
    .split("\n")
    .slice(0, -1)
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));
}
