// How many valid models pass the release gate, and how their runs are certified.
// Usage: npx tsx bench/strict.ts [--timeout SECONDS] MODEL...   (after npm run build)
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { check } from "../checker/src/index.ts";
import type { Report } from "../src/results/report.ts";
import { packageFile } from "../src/runtime/package-file.ts";

const { values, positionals } = parseArgs({
  options: { timeout: { type: "string", default: "20" } },
  allowPositionals: true,
});

/** A model whose runs are unknown counts against the figure, though they may not go on. */
async function outcomeOf(model: string, out: string): Promise<[outcome: string, detail: string]> {
  const args = ["prove", model, "--json", "--fresh", "--out", out, "--timeout", values.timeout];
  const options = { encoding: "utf8", maxBuffer: 2 ** 30 } as const;
  const run = spawnSync(process.execPath, [packageFile("dist/kcert.cjs"), ...args], options);
  if (run.status === 4) return ["fault", JSON.parse(run.stdout).fault];
  if (run.status !== 0) return ["not all valid", `exit ${run.status}`];
  const { runs, unchecked = [] }: Report = JSON.parse(run.stdout);
  if (typeof runs === "object" && "atMost" in runs) return ["bounded", `${runs.atMost}`];
  if (unchecked.length > 0) return ["unchecked", unchecked.join(", ")];
  const gate = await check(out, { strict: true });
  if (!gate.accepted) return ["fails", gate.reason];
  const { claims } = JSON.parse(readFileSync(join(out, "manifest.json"), "utf8"));
  return ["passes", Object.keys(claims.runs ?? { "no assumption": true }).join()];
}

const folder = mkdtempSync(join(tmpdir(), "kcert-strict-"));
const counts = new Map<string, number>();
try {
  for (const [i, model] of positionals.entries()) {
    const [outcome, detail] = await outcomeOf(model, join(folder, `${i}.kcert`));
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    console.log([model, outcome, detail].join("\t"));
  }
} finally {
  rmSync(folder, { recursive: true });
}
const [passes, fails] = [counts.get("passes") ?? 0, counts.get("fails") ?? 0];
console.log([...counts].map(([outcome, count]) => `${outcome}: ${count}`).join("; "));
console.log(`--strict passes ${passes} of ${passes + fails} valid models not known to be bounded`);
