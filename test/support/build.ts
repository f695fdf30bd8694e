import { execFileSync } from "node:child_process";

/** Tests of the commands run the built bundles, so a test run starts with a build. */
export default function setup() {
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
}
