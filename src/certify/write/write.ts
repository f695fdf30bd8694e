import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type CheckReport, check } from "../../trusted/checker.ts";
import { beginStaging, writing } from "./destination.ts";
import { type Draft, filesOf } from "./draft.ts";

/** Writes a draft into a staging directory, in place of any that was rejected there. */
export function writeDraft(draft: Draft, directory: string, out: string): void {
  const files = filesOf(draft);
  const originals = new Map(draft.models.flatMap(({ originals = [] }) => [...originals]));
  writing(out, () => {
    if (existsSync(directory)) rmSync(directory, { recursive: true, force: true });
    mkdirSync(directory);
    for (const folder of new Set([...files.keys()].map(dirname))) {
      mkdirSync(join(directory, folder), { recursive: true });
    }
    for (const [file, text] of files) {
      const bytes = file.startsWith("source/") ? originals.get(text) : undefined;
      writeFileSync(join(directory, file), bytes ?? text);
    }
  });
}

/** Writes a certificate and runs the checker on the files. It reaches `out` only if accepted. */
export async function publish(draft: Draft, out: string): Promise<CheckReport> {
  const staging = beginStaging(out);
  try {
    writeDraft(draft, staging.directory, out);
    const report = await check(staging.directory);
    if (report.accepted) staging.commit();
    return { ...report, certificate: out };
  } finally {
    staging.discard();
  }
}
