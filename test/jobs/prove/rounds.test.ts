import { join } from "node:path";
import { expect, test } from "vitest";
import type { Conclusion } from "../../../src/certify/conclusion.ts";
import { oneModel } from "../../../src/jobs/prove/subject.ts";
import { loadModel } from "../../../src/languages/load.ts";
import type { Fact } from "../../../src/search/common/thread-board.ts";
import { ThreadBoard } from "../../../src/search/common/thread-board.ts";
import { search } from "../../../src/search/search.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { fixture, folderWith, verdictsOf } from "../../support/command.ts";
import { roundsOf } from "./stages.ts";

async function searched() {
  const subject = await oneModel(loadModel(fixture("crossing.lus")));
  const facts: Fact[] = [];
  const board = new ThreadBoard(subject.system, [], nativeSolver, (fact) => facts.push(fact));
  for (const _ of search(board, { thread: 0, threads: 1 }));
  return { subject, board, facts };
}

test("another board that is given the facts has the same lemmas and verdicts", async () => {
  const { subject, board, facts } = await searched();
  const other = new ThreadBoard(subject.system, [], nativeSolver, () => {});
  for (const fact of structuredClone(facts)) other.receive(fact);
  expect(other.lemmas().map(({ id }) => id)).toEqual(board.lemmas().map(({ id }) => id));
  expect([other.open(), other.valid()]).toEqual([[], [0, 1]]);
  expect(other.invariantFor([0, 1]).k).toBe(board.invariantFor([0, 1]).k);
  expect(other.counterexamples).toEqual(board.counterexamples);
});

test("a slow proof holds up no trace, and goes on in the next rounds", async () => {
  const { subject, board } = await searched();
  const certify = roundsOf(subject, board);
  const directory = join(folderWith(), "out");
  const rounds: Conclusion[] = [];
  do {
    // With no time at all, each attempt takes one step a round.
    const effort = { portion: -1, remaining: Number.POSITIVE_INFINITY, minimize: true };
    const round = await certify({
      ...effort,
      target: { directory, out: directory },
    });
    rounds.push(round);
  } while (rounds.at(-1)?.unfinished);

  const verdicts = rounds.map(({ results }) => verdictsOf({ properties: [...results.values()] }));
  expect(verdicts[0]).toEqual({ no_wait: "falsified" });
  expect(verdicts.at(-1)).toEqual({ safe: "valid", prompt: "valid", no_wait: "falsified" });
});
