// Runs E. This blocks its thread, and E ends with that thread however it ends.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { Child } from "../../runtime/relay.ts";
import { Refusal } from "../../trusted/terms.ts";

export interface ProverOutput {
  readonly text: string;
  /** E's own SZS status, which nothing has checked. */
  readonly status: string | undefined;
  /** How the process ended. */
  readonly cause: string;
}

/** The problem that E is given states that distinct objects differ, so that its proofs cite it. */
const FLAGS = [
  "--silent",
  "--proof-object",
  "--tstp-format",
  "--free-objects",
  "--memory-limit=2048",
];

/** A filter of axioms that keeps them all. E 2 and E 3 both know it, unlike `--satauto`. */
const ALL_AXIOMS = "--sine=Threshold(2147483647)";

export function demandProver(): void {
  if (!spawnSync("eprover", ["--version"]).error) return;
  throw new Refusal(
    "the E prover is not on the PATH. Install it (`apt install eprover`, `brew install eprover`, or " +
      "from https://github.com/eprover/eprover), or give a derivation with --solution",
  );
}

function run(file: string, ...flags: string[]): ProverOutput {
  const child = new Child(["eprover", "--auto", ...flags, ...FLAGS, resolve(file)]);
  let text = "";
  for (;;) {
    const event = child.next(Number.POSITIVE_INFINITY);
    if (event?.kind === "output") text += event.text;
    if (event?.kind === "ended") return { text, status: statusIn(text), cause: event.cause };
  }
}

export function statusIn(text: string): string | undefined {
  return /^[#%] *SZS status (\w+)/m.exec(text)?.[1];
}

/** `--auto` may leave out axioms that look irrelevant. If it then gives up, all are used. */
export function runProver(file: string): ProverOutput {
  const first = run(file);
  return first.status === "GaveUp" ? run(file, ALL_AXIOMS) : first;
}
