// The stages of `kcert prove` on the calling thread, with no timer, for many small models.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Subject } from "../../src/certify/common/subject.ts";
import { searchesFor } from "../../src/jobs/prove/searches.ts";
import { oneModel } from "../../src/jobs/prove/subject.ts";
import type { LoadedModel } from "../../src/languages/common/source.ts";
import type { PropertyResult } from "../../src/results/report.ts";
import { ThreadBoard } from "../../src/search/common/thread-board.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { within } from "../campaigns/campaign.ts";
import { roundsOf } from "../jobs/prove/stages.ts";

interface Effort {
  /** The processor time that the search may take. */
  readonly seconds?: number;
  readonly certificate?: boolean;
  readonly engines?: readonly string[];
  /** Is shown the certificate's folder, before that is removed. */
  readonly visit?: (folder: string, board: ThreadBoard) => void;
}

/** A result for each property. */
export async function proveHere(
  model: LoadedModel,
  effort: Effort = {},
): Promise<PropertyResult[]> {
  return settleHere(await oneModel(model), effort);
}

export async function settleHere(
  subject: Subject,
  { seconds = 10, certificate = true, engines, visit }: Effort = {},
): Promise<PropertyResult[]> {
  const board = new ThreadBoard(subject.system, subject.hints, nativeSolver, () => {});
  const search = await searchesFor(subject, {
    thread: 0,
    threads: 1,
    certifying: certificate,
    engines,
  });
  within(seconds, search(board));

  const folder = mkdtempSync(join(tmpdir(), "kcert-here-"));
  try {
    const target = certificate ? { directory: folder, out: `${folder}.kcert` } : undefined;
    const round = { target, minimize: false, portion: 60_000, remaining: 60_000 };
    const { results, fault } = await roundsOf(subject, board)(round);
    if (fault) throw new Error(fault);
    visit?.(folder, board);
    return subject.system.properties.map(({ name, kind, reason }, i) => ({
      ...(results.get(i) ?? { name, verdict: "unknown", certified: false, reason }),
      kind,
    }));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
