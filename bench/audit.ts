// Times a plain audit: npx tsx bench/audit.ts CERTIFICATES [JOBS]. The benchmark's --keep makes them.
import { spawnSync } from "node:child_process";
import { packageFile } from "../src/runtime/package-file.ts";

const [folder, jobs = "2"] = process.argv.slice(2);
if (!folder) throw new Error("name a folder of certificates");
for (let round = 1; round <= 3; round++) {
  const start = performance.now();
  const args = [packageFile("dist/kcert.cjs"), "audit", folder, "--jobs", jobs];
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  console.log(`${seconds} s in all, exit code ${status}: ${stdout.trimEnd().split("\n").at(-1)}`);
}
