// Times both kernels on a folder of certificates: npx tsx bench/verified.ts CERTIFICATES [I/N].
// The benchmark's --keep makes them, and `npm run build:verified` the second kernel.
import { spawnSync } from "node:child_process";
import { printTask } from "../src/jobs/audit/inspection/tasks.ts";
import { packageFile } from "../src/runtime/package-file.ts";
import { check, metered, watcher } from "../src/trusted/checker.ts";
import { certificatesUnder, openCertificate } from "../src/trusted/files.ts";

const [folder, shard = "1/1"] = process.argv.slice(2);
if (!folder) throw new Error("name a folder of certificates");
const [index, count] = shard.split("/").map(Number);
const program = packageFile("checker/verified/dist/kcert-verified");
const now = (): number => performance.now() / 1000;

const totals = { certificates: 0, proofs: 0, megabytes: 0, rejected: 0 };
const seconds = { checker: 0, "of which in proofs": 0, "kcert-verified": 0 };

/** The checker's time counts no start of a process. That of kcert-verified counts one. */
async function measure(path: string): Promise<void> {
  const { format } = openCertificate(path).manifest;
  const tasks: string[] = [];
  let begun = 0;
  watcher.begin = (hypotheses, proof) => {
    const start = now();
    tasks.push(metered(() => printTask(format, hypotheses, proof)));
    totals.megabytes += proof.length / 1e6;
    begun = now();
    seconds.checker -= begun - start;
  };
  watcher.accept = () => {
    seconds["of which in proofs"] += now() - begun;
  };
  const start = now();
  const report = await check(path);
  const took = now() - start;
  if (!report.accepted) throw new Error(`${path}: ${report.reason}`);
  seconds.checker += took;
  totals.certificates++;
  totals.proofs += tasks.length;
  if (tasks.length === 0) return;

  const input = Buffer.from(tasks.join(""));
  const before = now();
  const { status, stdout, error } = spawnSync(program, { input });
  seconds["kcert-verified"] += now() - before;
  if (status === 0) return;
  totals.rejected++;
  console.log(`${path}: ${error ?? stdout}`);
}

for (const [i, path] of certificatesUnder(folder).entries()) {
  if (i % count === index - 1) await measure(path);
}
for (const [what, n] of Object.entries(totals)) console.log(`${Math.round(n)}\t${what}`);
for (const [what, s] of Object.entries(seconds)) console.log(`${s.toFixed(2)} s\t${what}`);
process.exitCode = totals.rejected > 0 ? 1 : 0;
