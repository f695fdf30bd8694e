// `kcert refines` on random pairs, against an enumeration. Each certificate is then offered for another
// pair, and whatever the checker accepts there must be true too.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { check } from "../../../checker/src/index.ts";
import { searchesFor } from "../../../src/jobs/prove/searches.ts";
import { refinementOf } from "../../../src/jobs/refines/subject.ts";
import { ThreadBoard } from "../../../src/search/common/thread-board.ts";
import { BDD, ENGINE_NAMES } from "../../../src/search/names.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { sha256 } from "../../../src/trusted/files.ts";
import { roundsOf } from "../../jobs/prove/stages.ts";
import { type Campaign, Random, type Tally, within } from "../campaign.ts";
import { enumerate } from "./enumeration.ts";
import { type Model, mutated, randomPair } from "./models.ts";
import { fileOf } from "./texts.ts";

/** With no BDDs the search need not end. */
const SEARCHES = [
  { name: "all engines", engines: ENGINE_NAMES, seconds: 20 },
  { name: "BDDs alone", engines: [BDD], seconds: 20 },
  { name: "no BDDs", engines: ENGINE_NAMES.filter((name) => name !== BDD), seconds: 0.3 },
];
const NAMES = ["impl", "spec"];

async function refinesHere(pair: readonly Model[], { engines, seconds }, directory: string) {
  const subject = await refinementOf(
    pair.map((model, side) => fileOf(model, NAMES[side])),
    {},
  );
  const board = new ThreadBoard(subject.system, [], nativeSolver, () => {});
  within(seconds, (await searchesFor(subject, { thread: 0, threads: 1, engines }))(board));
  const target = { directory, out: `${directory}.kcert` };
  const round = { target, minimize: false, portion: 60_000, remaining: 60_000, urgent: true };
  const { results, fault } = await roundsOf(subject, board)(round);
  if (fault) throw new Error(fault);
  return results.get(0) ?? { verdict: "unknown", certified: false };
}

/** The same claims and proofs, about a pair in which one model is changed. */
async function forge(pair: readonly Model[], random: Random, directory: string, tally: Tally) {
  const side = random.below(2);
  const other = pair.with(side, { ...mutated(random, pair[side]), form: pair[side].form });
  const path = join(directory, "manifest.json");
  const manifest = JSON.parse(readFileSync(path, "utf8"));
  for (const [i, { file }] of manifest.models.entries()) {
    const { text } = fileOf(other[i], NAMES[i]);
    writeFileSync(join(directory, file), text);
    manifest.files[file] = sha256(text);
  }
  // The claim on runs would reject most forgeries for a reason of its own.
  writeFileSync(
    path,
    JSON.stringify({ ...manifest, claims: { ...manifest.claims, runs: undefined } }),
  );
  const report = await check(directory);
  if (report.accepted === false) {
    if (report.reason.startsWith("checker fault")) throw new Error(report.reason);
    return tally.count("forgeries rejected");
  }
  const holds = enumerate(other[0], other[1]).unmatched === undefined;
  if (holds !== (report.properties[0].verdict === "valid"))
    throw new Error("a false claim is accepted");
  tally.count("forgeries accepted, and true");
}

function pairOf(number: number): [Model, Model] {
  return randomPair(new Random(number), new Random(number));
}

async function judge(number: number, directory: string, tally: Tally): Promise<void> {
  const pair = pairOf(number);
  const { unmatched, hasStrategy } = enumerate(...pair);
  const search = SEARCHES[number % SEARCHES.length];
  let result = await refinesHere(pair, search, directory);
  if (result.verdict === "unknown" && !search.engines.includes(BDD)) {
    tally.count(`${search.name}: left to all engines`);
    result = await refinesHere(pair, SEARCHES[0], directory);
  } else tally.count(`${search.name}: settled`);
  const { verdict, certified, steps, shortest, reason } = result;
  const truth = unmatched ? `a run of ${unmatched} steps is unmatched` : "it refines";
  const wrong = new Error(
    `${truth}, but kcert says ${JSON.stringify({ verdict, certified, steps, reason })}`,
  );
  if (verdict === "unknown") {
    if (unmatched || hasStrategy || !reason?.startsWith("no step-by-step strategy exists"))
      throw wrong;
    return tally.count("refines with no step-by-step strategy, and said so");
  }
  if (!certified || (verdict === "valid") !== (unmatched === undefined)) throw wrong;
  if (unmatched && (shortest ? steps !== unmatched : steps < unmatched)) throw wrong;
  tally.count(`${verdict} and certified`);
  await forge(pair, new Random(-number), directory, tally);
}

export const refinement: Campaign = async (cases, tally) => {
  const directory = mkdtempSync(join(tmpdir(), "kcert-refinement-"));
  try {
    for (const number of cases)
      await judge(number, directory, tally).catch((error) => tally.fault(number, error));
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
};
