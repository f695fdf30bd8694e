import { execFileSync, spawnSync } from "node:child_process";
import { packageFile } from "../../src/runtime/package-file.ts";

/** Where `npm run build:verified` puts what it builds. */
export const VERIFIED_DIST = packageFile("checker/verified/dist");
const KCERT_VERIFIED = `${VERIFIED_DIST}/kcert-verified`;

export const hasCoq = (): boolean => !spawnSync("coqc", ["--version"]).error;

/** Does nothing if the build is up to date. Two must not run at once. */
export function buildVerified(): void {
  const script = packageFile("scripts/build-verified.mjs");
  execFileSync(process.execPath, [script], { stdio: ["ignore", "ignore", "inherit"] });
}

export function runVerified(input: string, ...args: string[]) {
  const options = { input, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 200_000 } as const;
  const { status, stdout, stderr, error } = spawnSync(KCERT_VERIFIED, args, options);
  if (error) throw error;
  return { status, answers: stdout.split("\n").slice(0, -1), stderr };
}
