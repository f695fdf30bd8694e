import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const corpus = fileURLToPath(new URL("../../../shared/corpus/", import.meta.url));

/** Call first in a test: where one of these is missing it skips the test, or in CI fails it. */
export function needs(context, ...things: string[]) {
  for (const thing of things) {
    const found = thing === "corpus" ? existsSync(corpus) : !spawnSync(thing, ["--version"]).error;
    if (found) continue;
    const message = `${thing === "corpus" ? "../shared/corpus" : thing} is missing`;
    if (process.env.CI) throw new Error(message);
    console.warn(`skipped "${context.task.name}": ${message}`);
    context.skip(message);
  }
}
