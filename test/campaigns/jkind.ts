// The finite programs through JKind, whose command is in the variable JKIND.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Campaign, Random } from "./campaign.ts";
import { finiteProgram } from "./finite.ts";

export function runJkind(text: string): string {
  const [program, ...options] = (process.env.JKIND ?? "").split(" ");
  if (!program) throw new Error("set JKIND to the command that runs JKind");
  const folder = mkdtempSync(join(tmpdir(), "kcert-jkind-"));
  try {
    const file = join(folder, "m.lus");
    writeFileSync(file, text);
    const { stdout, error } = spawnSync(program, [...options, "-timeout", "20", file], {
      encoding: "utf8",
    });
    if (error) throw error;
    return stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const jkind: Campaign = (cases, tally) => {
  for (const number of cases) {
    const { text, shortest } = finiteProgram(new Random(number));
    const output = runJkind(text);
    const summary = output.split("SUMMARY")[1];
    tally.count("programs");
    if (summary === undefined) tally.fault(number, `JKind gave no summary:\n${output}`);
    for (const [i, steps] of shortest.entries()) {
      const verdict = new RegExp(`^(\\w+) PROPERTIES: .*\\bp${i}\\b`, "m").exec(summary)?.[1];
      if (verdict !== "VALID" && verdict !== "INVALID") tally.count("properties left unknown");
      else if ((verdict === "VALID") === (steps === undefined)) tally.count("verdicts that agree");
      else tally.fault(number, `JKind says that p${i} is ${verdict}\n${text}`);
    }
  }
};
