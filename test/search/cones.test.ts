import { expect, test, vi } from "vitest";
import { checkProof } from "../../checker/src/proof.ts";
import { oneModel } from "../../src/jobs/prove/subject.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { ThreadBoard } from "../../src/search/common/thread-board.ts";
import { searchCones } from "../../src/search/cones/cones.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { refuteInParts } from "../../src/solvers/smt/refute-in-parts.ts";
import { and, obligations } from "../../src/trusted/terms.ts";
import { within } from "../campaigns/campaign.ts";

const MODEL = `node count (up : bool) returns (n : int);
  var twice : int;
  let
    n = 0 -> if up and pre n < 9 then pre n + 1 else pre n;
    twice = 0 -> if up and pre n < 9 then pre twice + 2 else pre twice;
    check twice <= 18;
  tel
  node main (a, b, c : bool) returns (x, y, z : int);
  let
    x = count(a); y = count(b); z = count(c);
    assert z <= y and y < 3;
    check "only by the assumption" z < 3;
  tel`;

async function searched() {
  const { system } = await oneModel(modelOfText("m.lus", MODEL));
  const board = new ThreadBoard(system, [], nativeSolver, () => {});
  within(20, searchCones(board, { index: 0, count: 1 }));
  return { system, board };
}

test("a cone proves its properties, and a trace of it falsifies none", async () => {
  const { system, board } = await searched();
  expect(board.open().map((i) => system.properties[i].name)).toEqual(["only by the assumption"]);
  expect(board.counterexamples.size).toBe(0);
});

test("a step is proved part by part, where the whole is slow", async () => {
  const { system, board } = await searched();
  const goal = and(board.valid().map((i) => system.properties[i].term));
  const { step } = obligations(system, board.invariantFor(board.valid()), goal);
  // Each look at the clock takes a second at first, so the solver of the whole has used up its share.
  let looks = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => 1000 * Math.min(++looks, 3));
  const { proof } = within(20, refuteInParts(step));
  clock.mockRestore();
  expect(proof.match(/^S /gm).length).toBeGreaterThanOrEqual(3);
  checkProof(step, proof, "step");
  expect(within(20, refuteInParts(step.slice(-1)))).toEqual({ failure: "satisfiable" });
});
