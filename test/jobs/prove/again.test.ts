// A second `kcert prove` starts from the certificate of the first; and several models in one run.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openEarlier, recall } from "../../../src/jobs/prove/earlier.ts";
import { oneModel } from "../../../src/jobs/prove/subject.ts";
import { modelOfText } from "../../../src/languages/load.ts";
import { ThreadBoard } from "../../../src/search/common/thread-board.ts";
import { tryRecalled } from "../../../src/search/recall/recall.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { sha256 } from "../../../src/trusted/files.ts";
import { folderWith, kcert } from "../../support/command.ts";

const model = (top: number, more = "") => `node main (up : bool) returns (a, b : int);
  let
    a = 0 -> if up and pre a < ${top} then pre a + 1 else pre a;
    b = 0 -> if up and pre a < ${top} then pre b + 2 else pre b;
    check "even" b <> 7; check "small" a < 3; ${more}
  tel`;

async function prove(cwd: string, ...args: string[]) {
  const { code, stdout } = await kcert(cwd, "prove", "m.lus", "--json", ...args);
  const { seconds, ...report } = JSON.parse(stdout);
  return { code, report, folder: statSync(join(cwd, "m.kcert")).ino };
}

test("on the same source the certificate is checked, and stays; but not with --fresh or other options", async () => {
  const cwd = folderWith({ "m.lus": model(9) });
  const first = await prove(cwd);
  expect(first.report.properties[1]).toMatchObject({
    verdict: "falsified",
    steps: 4,
    trace: expect.anything(),
  });
  expect(await prove(cwd)).toEqual(first);
  const fresh = await prove(cwd, "--fresh");
  expect(fresh.folder).not.toBe(first.folder);
  expect((await prove(cwd, "--property", "a >= 0")).report.properties).toHaveLength(3);
  const { report } = await prove(cwd, "--engine", "bmc", "--timeout", "0.7");
  expect(report.properties[0].verdict).toBe("unknown");
});

test("no verdict is taken from the notes, from a damaged certificate, or from another source's", async () => {
  const cwd = folderWith({ "m.lus": model(9) });
  const verdicts = async () => (await prove(cwd)).report.properties.map(({ verdict }) => verdict);
  const change = (file: string, edit: (text: string) => string): void => {
    const [path, manifest] = [file, "manifest.json"].map((name) => join(cwd, "m.kcert", name));
    const old = readFileSync(path, "utf8");
    writeFileSync(path, edit(old));
    writeFileSync(manifest, readFileSync(manifest, "utf8").replace(sha256(old), sha256(edit(old))));
  };
  await verdicts();
  change("notes.json", (text) => text.replace('"falsified"', '"valid"'));
  expect(await verdicts()).toEqual(["valid", "falsified"]);
  change("step.tesc", () => "R 0\n");
  expect(await verdicts()).toEqual(["valid", "falsified"]);
  expect(readFileSync(join(cwd, "m.kcert/step.tesc"), "utf8")).not.toBe("R 0\n");
  writeFileSync(join(cwd, "m.lus"), model(2));
  expect(await verdicts()).toEqual(["valid", "valid"]);
});

test("after an edit, the old lemmas and traces settle what they still can", async () => {
  const cwd = folderWith({ "m.lus": model(9) });
  await prove(cwd);
  const settled = async (text: string) => {
    const subject = await oneModel(modelOfText("m.lus", text));
    const board = new ThreadBoard(subject.system, [], nativeSolver, () => {});
    board.recalled = recall(openEarlier(join(cwd, "m.kcert")), subject);
    [...tryRecalled(board)];
    return {
      valid: board.valid(),
      broken: [...board.counterexamples].map(([i, { trace }]) => [i, trace.steps]),
    };
  };
  expect(await settled(model(9, "check a < 2;"))).toEqual({
    valid: [0],
    broken: [
      [2, 3],
      [1, 4],
    ],
  });
  expect(await settled(model(9).replace("pre b + 2", "pre b + 7"))).toEqual({
    valid: [],
    broken: [
      [0, 2],
      [1, 4],
    ],
  });
});

test("several models are reported in their order, and shards divide them", async () => {
  const hard = "node main (x, y, z : int) returns (); let check x*x*x + y*y*y + z*z*z <> 33; tel";
  const cwd = folderWith({ "a.lus": hard, "b.lus": model(2), "c.lus": "node", "d.lus": model(2) });
  const run = async (...args: string[]) => {
    const { stdout, code } = await kcert(
      cwd,
      "prove",
      "a.lus",
      "b.lus",
      "c.lus",
      "d.lus",
      "--json",
      "--timeout",
      "3",
      ...args,
    );
    return [
      code,
      ...stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).model),
    ];
  };
  expect(await run()).toEqual([2, "a.lus", "b.lus", "c.lus", "d.lus"]);
  expect(await run("--shard", "2/2")).toEqual([0, "b.lus", "d.lus"]);
});
