// What a run printed beside its verdicts, kept in the certificate so that a later run on the same source
// need only check it. The checker never reads this file, and no verdict is taken from it.
import type { CertificateSummary, PropertyResult } from "../../results/report.ts";

export const NOTES_FILE = "notes.json";

/** Characters. Longer notes hold long traces, which a later run replays as quickly. */
const LONGEST = 1_000_000;

export interface Notes {
  /** The options that bear on a report. */
  readonly asked: string;
  readonly results: readonly PropertyResult[];
  readonly sizes?: Omit<CertificateSummary, "path">;
  readonly invariant?: readonly string[];
  readonly warnings: readonly string[];
}

export function notesFile(notes: Notes): [path: string, text: string][] {
  const text = `${JSON.stringify(notes)}\n`;
  return text.length <= LONGEST ? [[NOTES_FILE, text]] : [];
}
