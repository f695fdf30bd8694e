// Usage: tsx bench/tptp.ts FOLDER [COUNT], after a build. FOLDER has .p files and an expected.tsv.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../src/runtime/package-file.ts";
import { sample } from "./models.ts";
import { figure, maximum, median, table } from "./statistics.ts";

const LIMIT = 10;
const FOREIGN_SOLUTIONS = 3;

const [folder, count = "Infinity"] = process.argv.slice(2);
if (!folder) {
  console.error("usage: tsx bench/tptp.ts FOLDER [COUNT]");
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "kcert-bench-"));
const out = join(scratch, "problem.kcert");

function problemsThatAre(expected: string): string[] {
  const rows = readFileSync(join(folder, "expected.tsv"), "utf8")
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  const paths = rows.filter((row) => row[1] === expected).map(([path]) => join(folder, path));
  return sample(paths, Number(count));
}

function node(program: string, ...args: string[]): string {
  return spawnSync(process.execPath, [packageFile(program), ...args, "--json"], {
    encoding: "utf8",
  }).stdout;
}

/** The seconds of the command, and of a check in a new process, if that accepts. */
function certify(path: string, ...flags: string[]): { total: number; check: number } | undefined {
  rmSync(out, { recursive: true, force: true });
  const start = performance.now();
  const report = node(
    "dist/kcert.cjs",
    "tptp",
    path,
    "--out",
    out,
    "--timeout",
    `${LIMIT}`,
    ...flags,
  );
  const total = (performance.now() - start) / 1000;
  const { certificate } = JSON.parse(report);
  const checked =
    certificate && JSON.parse(node("checker/dist/kcert-check.js", out, "--source", path));
  if (checked?.accepted) return { total, check: checked.seconds };
  if (refutable.includes(path)) console.error(report.trimEnd());
}

const refutable = problemsThatAre("valid");
const satisfiable = problemsThatAre("satisfiable");
try {
  const results = refutable
    .flatMap((path) => certify(path) ?? [])
    .filter(({ total }) => total <= LIMIT);
  const checks = results.map(({ check }) => 1000 * check);
  const solutions = sample(refutable, FOREIGN_SOLUTIONS).map((path, i) => {
    const file = join(scratch, `${i}.tstp`);
    const flags = ["--auto", "--silent", "--proof-object", `--cpu-limit=${LIMIT}`];
    writeFileSync(file, spawnSync("eprover", [...flags, path], { maxBuffer: 2 ** 28 }).stdout);
    return ["--solution", file];
  });
  const wrong = satisfiable.filter((path) =>
    [[], ...solutions].some((flags) => certify(path, ...flags)),
  );
  const rows = [
    [`refutable, certified within ${LIMIT} s`, `${results.length} of ${refutable.length}`],
    [
      "satisfiable, certified by E or a foreign solution",
      `${wrong.length} of ${satisfiable.length}`,
    ],
    ["median command", figure(median(results.map(({ total }) => total)), 2, " s")],
    ["median check, in the process", figure(median(checks), 0, " ms")],
    ["longest check", figure(maximum(checks), 0, " ms")],
    ["checks under 1 s", `${checks.filter((ms) => ms < 1000).length} of ${checks.length}`],
  ];
  console.log(table(["figure", "value"], rows));
  if (wrong.length > 0) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
