import { join } from "node:path";
import type { Command } from "commander";
import { defaultOut } from "../../jobs/prove/prove.ts";
import type { RunFlags } from "./flags.ts";

/** Each model, with the place of its certificate. With several, `--out` is the folder that holds those. */
export function destinationsOf(
  paths: readonly string[],
  flags: RunFlags,
  command: Command,
): [path: string, out: string | undefined][] {
  // Names that differ only in case or in how an accent is written are one name on some disks.
  const owners = new Map<string, string>();
  for (const path of flags.certificate === false ? [] : paths) {
    const name = defaultOut(path).normalize().toLowerCase();
    if (owners.has(name)) {
      const both = `${owners.get(name)} and ${path}`;
      command.error(
        `error: ${both} would both go to ${defaultOut(path)}: ${command.name()} them in two runs`,
      );
    }
    owners.set(name, path);
  }
  return paths.map((path) => [
    path,
    paths.length > 1 ? join(flags.out ?? "", defaultOut(path)) : flags.out,
  ]);
}
