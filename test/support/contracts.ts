// `kcert prove` on the calling thread, with no search but that by contracts.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { oneModel } from "../../src/jobs/prove/subject.ts";
import { type LoadedModel, sourceOf } from "../../src/languages/common/source.ts";
import { hierarchyOf } from "../../src/languages/lustre/hierarchy.ts";
import { ThreadBoard } from "../../src/search/common/thread-board.ts";
import { searchByContracts } from "../../src/search/contracts/contracts.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { within } from "../campaigns/campaign.ts";
import { filesIn } from "../campaigns/certificates.ts";
import { roundsOf } from "../jobs/prove/stages.ts";

export async function proveByContracts(model: LoadedModel, seconds = 20) {
  const subject = await oneModel(model);
  const board = new ThreadBoard(subject.system, [], nativeSolver, () => {});
  const share = { thread: 0, threads: 1 };
  within(
    seconds,
    searchByContracts(board, share, () => hierarchyOf(sourceOf(model))),
  );

  const directory = mkdtempSync(join(tmpdir(), "kcert-contracts-"));
  try {
    const target = { directory, out: `${directory}.kcert` };
    const round = { target, minimize: true, portion: 60_000, remaining: 60_000 };
    const { results, fault, checked } = await roundsOf(subject, board)(round);
    if (fault) throw new Error(fault);
    return {
      results: subject.system.properties.map(
        ({ name }, i) => results.get(i) ?? { name, verdict: "unknown", certified: false },
      ),
      tree: checked?.contracts,
      files: checked && filesIn(directory),
    };
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
