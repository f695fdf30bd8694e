// The released commit, built from the project's own history in a folder outside the checkout.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const RELEASE = "b9bde29";

/** Loaded before the command: a Ctrl-C once the processor time is spent, however busy the machine. */
const INTERRUPTER = `if (require("node:worker_threads").isMainThread) {
  const timer = setInterval(() => {
    if (process.cpuUsage().user / 1e6 < Number(process.env.PROCESSOR_SECONDS)) return;
    clearInterval(timer);
    process.kill(process.pid, "SIGINT");
  }, 50).unref();
}
`;

/** For a command that does not stop when asked, and for the provers that it starts. */
const GRACE_SECONDS = 4;

/** The folder of the built release, which is made if `cache` does not have it yet. */
export function builtRelease(cache: string): string {
  const folder = join(cache, RELEASE);
  if (existsSync(folder)) return folder;
  const cwd = `${folder}.partial`;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  const input = execFileSync("git", ["archive", RELEASE], { maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x"], { cwd, input });
  const install = ["ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  execFileSync("npm", install, { cwd });
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd });
  writeFileSync(join(cwd, "interrupter.cjs"), INTERRUPTER);
  renameSync(cwd, folder);
  return folder;
}

/** Runs the release's `kcert` for `seconds` of processor time. It keeps what it has certified. */
export function runRelease(release: string, args: readonly string[], cwd: string, seconds: number) {
  const limited = `ulimit -t ${Math.ceil(seconds) + GRACE_SECONDS}; exec "$@"`;
  const node = [process.execPath, "--require", join(release, "interrupter.cjs")];
  return spawnSync("sh", ["-c", limited, "sh", ...node, join(release, "dist/kcert.cjs"), ...args], {
    cwd,
    env: { ...process.env, PROCESSOR_SECONDS: `${seconds}` },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
}
