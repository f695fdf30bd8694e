// What the producer certifies of a model's runs.
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import * as evidence from "../../../src/certify/claims/runs/evidence.ts";
import { oneModel } from "../../../src/jobs/prove/subject.ts";
import { loadModel } from "../../../src/languages/load.ts";
import { ThreadBoard } from "../../../src/search/common/thread-board.ts";
import { search } from "../../../src/search/search.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { openCertificate } from "../../../src/trusted/files.ts";
import { vmt } from "../../checker/certificates.ts";
import { folderWith } from "../../support/command.ts";
import { finish } from "../../support/tasks.ts";
import { roundsOf } from "./stages.ts";

const lustre = (body: string, more = "") =>
  `${more} node m (x, y : int; r : real) returns (n : int); let ${body} check x = x; tel`;
const COUNT = "n = 0 -> pre n + 1;";

/** All the rounds, and the fields of the last one's claim on runs. */
async function certified(text: string) {
  const name = text.includes("define-fun") ? "m.vmt" : "m.lus";
  const folder = folderWith({ [name]: text });
  const subject = await oneModel(loadModel(join(folder, name)));
  const board = new ThreadBoard(subject.system, [], nativeSolver, () => {});
  finish(search(board, { thread: 0, threads: 1 }));
  const certify = roundsOf(subject, board);
  const directory = join(folder, "out");
  const target = { directory, out: directory };
  const round = { portion: 1e6, remaining: Infinity, minimize: false, target };
  const rounds = [await certify(round)];
  while (rounds[0].unfinished) rounds.unshift(await certify(round));
  const ways = Object.keys(openCertificate(directory).manifest.claims.runs ?? {}).join();
  return { last: rounds[0], first: rounds[rounds.length - 1], ways };
}

test.for<[string, string, string]>([
  ["no assumption", lustre(COUNT), ""],
  ["a range", lustre("n = 0 -> pre x; assert x > 3;"), "lasso"],
  ["a range, beside a counter", lustre(`${COUNT} assert x > 3;`), "strategy"],
  [
    "an input that alternates, beside a counter",
    lustre(`${COUNT} assert true -> x <> pre x;`),
    "strategy",
  ],
  ["an input that grows", lustre("n = 0; assert true -> x > pre x and r > pre r;"), "strategy"],
  ["cases", lustre(`${COUNT} assert if n mod 2 = 0 then x > n and y > x else x < -n;`), "strategy"],
  [
    "a function",
    lustre("n = f(x); assert n > 5;", "function f (a : int) returns (b : int);"),
    "lasso",
  ],
  ["a division by zero", lustre("n = x div y; assert y = 0 and n = 7;"), "lasso"],
  [
    "a relation",
    vmt({ state: "n:Int", init: "(= n 3)", trans: "(> n+ n)", properties: ["(> n 0)"] }),
    "strategy",
  ],
])("runs go on for ever with %s", async ([, text, way]) => {
  const { last, ways } = await certified(text);
  expect([last.checked?.runs, ways, last.warnings, last.fault]).toEqual([
    "infinite",
    way,
    [],
    undefined,
  ]);
});

test.for<[number, string]>([
  [3, lustre(`${COUNT} assert x > n and x < 4;`)],
  [100, lustre(`${COUNT} assert n < 100;`)],
  [1, vmt({ state: "x", init: "x", trans: "(not x)", properties: ["x"] })],
])("runs end after %i steps", async ([atMost, text]) => {
  const { last } = await certified(text);
  expect(last.checked?.runs).toEqual({ atMost });
  expect(last.warnings[0].message).toContain(`no run of more than ${atMost} step`);
});

test("a search that finds nothing ends, and the verdict has its certificate from the first round", async () => {
  const { first, last } = await certified(lustre(`${COUNT} assert n < 1000000000;`));
  expect([first.unfinished, first.results.get(0)?.certified]).toEqual([true, true]);
  expect(last.checked?.runs).toEqual({ atLeast: expect.any(Number) });
});

test("a claim on runs that the checker rejects is a fault, and costs no verdict", async () => {
  const { pathsProof } = evidence;
  const spy = vi.spyOn(evidence, "pathsProof").mockImplementation(function* (system, answer) {
    const proof = yield* pathsProof(system, answer);
    return proof && { ...proof, claim: { lasso: { file: "runs/lasso.json", loop: 99 } } };
  });
  const { last, ways } = await certified(lustre("n = 0; assert x > 3;")).finally(() =>
    spy.mockRestore(),
  );
  expect([ways, last.checked?.runs, last.results.get(0)?.certified]).toEqual(["", "unknown", true]);
  expect(last.fault).toContain("the checker rejected the claim on runs: runs/lasso.json");
  expect(last.warnings).toHaveLength(1);
});
