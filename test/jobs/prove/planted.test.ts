// A wrong translation must never end in a false "valid". The stages run on this thread, so that
// the main front end can be swapped for a faulty one.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { oneModel } from "../../../src/jobs/prove/subject.ts";
import type { Language } from "../../../src/languages/common/language.ts";
import { modelOfText } from "../../../src/languages/load.ts";
import { LANGUAGES } from "../../../src/languages/table.ts";
import { ThreadBoard } from "../../../src/search/common/thread-board.ts";
import { search } from "../../../src/search/search.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { check } from "../../../src/trusted/checker.ts";
import { sha256 } from "../../../src/trusted/files.ts";
import { FALSE, type Model } from "../../../src/trusted/terms.ts";
import { folderWith, verdictsOf } from "../../support/command.ts";
import { roundsOf } from "./stages.ts";

const SOURCE = `node main (up : bool) returns (n : int);
var step : int; bad, good : bool;
let
  step = if up then 1 else 0;
  n = 0 -> pre n + step;
  bad = n <= 1;
  good = n >= 0;
  --%PROPERTY bad;
  --%PROPERTY good;
tel
`;

type Edit = readonly [string, string];

interface Fault {
  /** The front end reads the text as if it had these edits. */
  readonly edits?: readonly Edit[];
  readonly change?: (model: Model) => Model;
}

function edited(text: string, edits: readonly Edit[]): string {
  for (const [from] of edits) expect(text).toContain(from);
  return edits.reduce((result, [from, to]) => result.replace(from, to), text);
}

async function plant({ edits = [], change = (model) => model }: Fault): Promise<void> {
  const lustre = LANGUAGES.get("lustre") as Language;
  const translate = await lustre.frontEnd();
  const faulty = (source) => ({
    model: change(translate({ ...source, text: edited(source.text, edits) }).model),
    warnings: [],
  });
  LANGUAGES.set("lustre", { ...lustre, frontEnd: async () => faulty });
  onTestFinished(() => void LANGUAGES.set("lustre", lustre));
}

async function proveHere(text: string, lie?: (board: ThreadBoard) => void) {
  const subject = await oneModel(modelOfText("m.lus", text));
  const board = new ThreadBoard(subject.system, [], nativeSolver, () => {});
  lie?.(board);
  for (const _ of search(board, { thread: 0, threads: 1 })) if (board.open().length === 0) break;

  const directory = join(folderWith(), "m.kcert");
  const forever = Number.POSITIVE_INFINITY;
  const conclusion = await roundsOf(
    subject,
    board,
  )({
    target: { directory, out: directory },
    minimize: true,
    portion: forever,
    remaining: forever,
  });
  const verdicts = verdictsOf({ properties: [...conclusion.results.values()] });
  return { ...conclusion, verdicts, directory, board };
}

test("with no fault, both properties are certified", async () => {
  const { verdicts, fault } = await proveHere(SOURCE);
  expect([verdicts, fault]).toEqual([{ bad: "falsified", good: "valid" }, undefined]);
});

const HIDING: Record<string, Fault> = {
  "a swapped operator": { edits: [["pre n + step", "pre n - step"]] },
  "an extra assumption": { edits: [["let", "let assert not up;"]] },
  "a transition relation false": { change: (model) => ({ ...model, trans: FALSE }) },
  "an assumption false": {
    change: (model) => ({ ...model, assumptions: [{ name: "never", term: FALSE }] }),
  },
  "a property made true": { edits: [["n <= 1", "true"]] },
  "one property for the other": { edits: [["bad = n <= 1", "bad = good"]] },
  "a register that never moves": {
    change: (model) => ({
      ...model,
      registers: model.registers.map((r) => (r.first ? { ...r, next: r.first } : r)),
    }),
  },
};

test.for(Object.entries(HIDING))("%s hides the failure, and is caught", async ([, fault]) => {
  await plant(fault);
  const result = await proveHere(SOURCE);
  expect(result.board.valid()).toContain(0);
  expect(result.verdicts.bad).toBe("unknown?");
  expect(result.fault).toMatch(/does not match the reference|does not replay/);
});

test("a dropped property is caught", async () => {
  await plant({ edits: [["--%PROPERTY bad;", ""]] });
  const { verdicts, fault, sizes } = await proveHere(SOURCE);
  expect([verdicts, sizes]).toEqual([{ good: "unknown?" }, undefined]);
  expect(fault).toMatch(/differ in their properties/);
});

test("a dropped equation gives a trace that does not replay", async () => {
  await plant({
    edits: [
      ["up : bool", "up : bool; step : int"],
      ["var step : int;", "var"],
      ["step = if up then 1 else 0;", ""],
    ],
  });
  const { verdicts, fault } = await proveHere(SOURCE);
  expect(verdicts.good).toBe("unknown?");
  expect(verdicts.bad).not.toMatch(/^valid/);
  expect(fault).toMatch(/does not replay/);
});

test("an engine's false lemma costs its own property, and no other", async () => {
  const { verdicts, fault, directory } = await proveHere(SOURCE, (board) => {
    const [bad, good] = board.system.properties.map(({ term }) => term);
    board.proved({ k: 2, conjuncts: [bad, good] }, [0, 1]);
  });
  expect(verdicts).toEqual({ bad: "unknown?", good: "valid" });
  expect(fault).toMatch(/the invariant has no proof/);
  expect((await check(directory)).accepted).toBe(true);
});

/** Each makes the property `good` false. */
const BREAKING: Edit[] = [
  ["pre n + step", "pre n - step"],
  ["n = 0 ->", "n = -1 ->"],
  ["n >= 0", "n > 0"],
  ["then 1 else 0", "then 1 else -1"],
];
const valid = SOURCE.replace("--%PROPERTY bad;", "");

test.for(BREAKING)("a front end that reads %s for %s is caught", async ([read, written]) => {
  await plant({ edits: [[written, read]] });
  const { verdicts, fault, board } = await proveHere(edited(valid, [[read, written]]));
  expect([board.valid(), verdicts]).toEqual([[0], { good: "unknown?" }]);
  expect(fault).toMatch(/does not match the reference/);
});

test.for(BREAKING)(
  "a source swapped from %s to %s is rejected, with its hash recomputed",
  async (edit) => {
    const { directory } = await proveHere(valid);
    const swap = (text: string) => {
      const manifest = JSON.parse(readFileSync(join(directory, "manifest.json"), "utf8"));
      const { file } = manifest.models[0];
      manifest.files[file] = sha256(text);
      writeFileSync(join(directory, file), text);
      writeFileSync(join(directory, "manifest.json"), JSON.stringify(manifest));
      return check(directory);
    };
    expect((await swap(`${valid}-- a comment changes nothing\n`)).accepted).toBe(true);
    expect((await proveHere(edited(valid, [edit]))).verdicts).toEqual({ good: "falsified" });
    expect(await swap(edited(valid, [edit]))).toMatchObject({
      accepted: false,
      reason: expect.stringMatching(/^front-end\//),
    });
  },
);
