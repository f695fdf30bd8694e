import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { expectSchema, fixture, folderWith, KCERT, kcert } from "../../support/command.ts";

export const AWKWARD = "<img src=x> & <b>'n'</b>";

const MODELS = {
  "models/count.lus": `include "step.lus"
node count(tick : bool) returns (n : int);
let
  n = 0 -> step(pre n); -- </pre><script>
  --%PROPERTY "positive" n >= 0;
  --%PROPERTY "${AWKWARD}" n < 2;
tel
`,
  "models/step.lus": "node step(x : int) returns (y : int); let y = x + 1; tel\n",
  "models/flip.lus":
    "node flip(t : bool) returns (q : bool); let q = false -> (t xor pre q); tel\n",
};

const RUNS = [
  ["prove", "models/count.lus", "models/two_counters.vmt", "--out", "certs"],
  ["prove", "models/I.machine", "--property", "true", "--out", "certs/I.kcert"],
  ["vhdl", "models/flip.lus", "--out", "certs/hdl"],
  ["tptp", "models/tptp/involution.p", "--out", "certs/involution.kcert"],
];

/** Runs kcert on these files, once for a file of tests. The result gives a path in their folder. */
export function certifiedOnce(
  files: Record<string, string>,
  runs: string[][],
  fixtures: string[] = [],
): (path: string) => string {
  let cwd: string;
  beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), "kcert-test-"));
    for (const name of fixtures)
      cpSync(fixture(name), join(cwd, "models", name), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    for (const args of runs) spawnSync(process.execPath, [KCERT, ...args], { cwd });
  });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  return (path) => join(cwd, path);
}

/** Certifies a model of each language once. The result gives a test its own copy of the tree. */
export function certifiedTree(): () => string {
  const stock = certifiedOnce(MODELS, RUNS, ["two_counters.vmt", "I.machine", "tptp"]);
  return () => {
    const copy = folderWith();
    cpSync(stock("."), copy, { recursive: true });
    return copy;
  };
}

export async function auditJson(cwd: string, ...args: string[]) {
  const { code, stdout } = await kcert(cwd, "audit", "--json", ...args);
  const lines = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  for (const line of lines) expectSchema("audit-report", line);
  const statuses = Object.fromEntries(lines.map((l) => [l.certificate ?? l.model, l.status]));
  return { code, lines, statuses };
}
