// NuSMV's verdicts. The environment variable NUSMV names the program.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** By the NAME of each specification; or NuSMV's reason for refusing the model. */
export type Answers = Map<string, boolean> | string;

export const CRASH = "it crashed";

const END = "end-of-model";
const ROW = /\[\w+\s+(True|False|Unchecked)\s+\S+\s+(\S+)\]/g;

function verdictsIn(output: string): Map<string, boolean> | undefined {
  const rows = [...output.matchAll(ROW)];
  if (rows.length === 0 || rows.some(([, verdict]) => verdict === "Unchecked")) return undefined;
  return new Map(rows.map(([, verdict, name]) => [name, verdict === "True"]));
}

/** The answers up to the first model that NuSMV refuses, and that one's. */
function askInOneRun(folder: string, files: readonly string[]): Answers[] {
  const commands = files.flatMap((file) => [
    `read_model -i ${file}`,
    ...["go", "check_property", "show_property", `echo ${END}`, "reset"],
  ]);
  // The heuristic for the order of variables crashes on some models, and divides by zero on others.
  const settings = ["on_failure_script_quits", "bdd_static_order_heuristics none"];
  const opening = [...settings.map((each) => `set ${each}`), "unset counter_examples"];
  const script = [...opening, ...commands, "quit", ""];
  writeFileSync(join(folder, "commands"), script.join("\n"));
  const { stdout, stderr, error, signal } = spawnSync(
    process.env.NUSMV as string,
    ["-source", "commands"],
    {
      cwd: folder,
      encoding: "utf8",
      input: "",
      maxBuffer: 2 ** 30,
      timeout: 600_000,
      killSignal: "SIGKILL",
    },
  );
  if (error) throw error;
  const outputs = stdout.split(END).slice(0, -1);
  const answers: Answers[] = outputs.map((output) => verdictsIn(output) ?? "it gave no answer");
  if (answers.length === files.length) return answers;
  if (signal || stderr.includes("reached invalid code")) return [...answers, CRASH];
  const complaints = stderr.replace(/^\*+ +WARNING[\s\S]*?END WARNING.*$|^WARNING.*$/gm, "");
  return [...answers, complaints.trim() || "it gave no answer"];
}

/** Starting the program costs more than most small models do, so one run takes many. */
export function askNusmv(texts: readonly string[]): Answers[] {
  const folder = mkdtempSync(join(tmpdir(), "kcert-nusmv-"));
  try {
    const files = texts.map((_, i) => `${i}.smv`);
    for (const [i, file] of files.entries()) writeFileSync(join(folder, file), texts[i]);
    const answers: Answers[] = [];
    while (answers.length < files.length) {
      answers.push(...askInOneRun(folder, files.slice(answers.length)));
    }
    return answers;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
