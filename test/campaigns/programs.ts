// Random Lustre programs: both front ends, every engine and the enumeration must agree, and the
// checker must accept a certificate of the verdicts.
import assert from "node:assert/strict";
import fc from "fast-check";
import { examine } from "../../checker/src/claims/examine.ts";
import { withTemporaryTerms } from "../../checker/src/kernel/term.ts";
import { type LoadedModel, sourceOf } from "../../src/languages/common/source.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { translateLustre } from "../../src/languages/lustre/translate.ts";
import type { ThreadBoard } from "../../src/search/common/thread-board.ts";
import { slice } from "../../src/system/slice.ts";
import { completeTrace } from "../../src/system/trace/complete.ts";
import { replay } from "../../src/trusted/terms.ts";
import { outline, readReference } from "../languages/lustre/support.ts";
import { lustrePrograms } from "../support/lustre-generator.ts";
import { printProgram } from "../support/lustre-printer.ts";
import { type Campaign, Random, type Tally, within } from "./campaign.ts";
import { type Attempt, certified, type Files, open, searched } from "./certificates.ts";
import { type FiniteProgram, finiteProgram } from "./finite.ts";
import { wordProgram } from "./words/programs.ts";

const INDUCTION: Attempt = { engines: ["kind"], queries: 8, seconds: 0.01 };

/** The attempts of one row share their lemmas. Invariant generation settles nothing by itself. */
const ROWS: readonly (readonly [string, ...Attempt[]])[] = [
  ["bmc", { engines: ["bmc"], queries: 10, seconds: 0.01 }],
  ["kind", INDUCTION],
  ["invgen, then kind", { engines: ["invgen"], queries: 20, seconds: 0.01 }, INDUCTION],
  ["simulate", { engines: ["simulate"], queries: 10, seconds: 0.001 }],
  ["ic3", { engines: ["ic3"], thread: 0, queries: 200, seconds: 0.02 }],
  ["ic3, second variant", { engines: ["ic3"], thread: 1, queries: 200, seconds: 0.02 }],
];
const PORTFOLIO: Attempt = {
  engines: ["bmc", "kind", "ic3", "invgen"],
  queries: Infinity,
  seconds: 3,
};

interface Subject {
  readonly model: LoadedModel;
  readonly shortest?: FiniteProgram["shortest"];
}

function certificateOf(
  { model, shortest }: Subject,
  turn: number,
  tally: Tally,
): Files | undefined {
  const translation = translateLustre(sourceOf(model)).model;
  const reference = readReference(sourceOf(model));
  assert.deepEqual(outline(translation), outline(reference));
  const system = slice(translation);
  const holds = new Map(shortest?.map((steps, i) => [i, steps === undefined]));
  const lengths = new Map(shortest?.entries());

  const run = (name: string, ...attempts: Attempt[]): ThreadBoard => {
    const board = searched(system, ...attempts);
    const agree = (i: number, valid: boolean): void => {
      assert.equal(valid, holds.get(i) ?? valid, `${name} is contradicted on property ${i}`);
      holds.set(i, valid);
      tally.count(`verdicts of ${name}`);
    };
    for (const i of [...board.valid(), ...board.evidence.keys()]) agree(i, true);
    for (const [i, found] of board.counterexamples) {
      agree(i, false);
      const whole = completeTrace(reference, found.trace);
      assert.equal(
        replay(reference, whole, reference.properties[i].term),
        false,
        `${name}'s trace`,
      );
      if (!found.shortest) continue;
      assert.equal(whole.steps, lengths.get(i) ?? whole.steps, `${name}'s shortest trace of ${i}`);
      lengths.set(i, whole.steps);
    }
    return board;
  };

  // The engines that settle everything take turns at giving the certificate.
  const complete = ROWS.map((each) => run(...each)).filter((one) => one.open().length === 0);
  const board = complete[turn % complete.length] ?? run("all engines together", PORTFOLIO);
  tally.count("properties left unknown", board.open().length);
  if (board.open().length === system.properties.length) return undefined;
  const files = within(20, certified(model, reference, board));
  assert(files, "no certificate was made in time");
  return files;
}

function campaign(make: (number: number) => Subject): Campaign {
  return async (cases, tally) => {
    for (const number of cases) {
      const subject = make(number);
      tally.count("programs");
      try {
        const files = withTemporaryTerms(() => certificateOf(subject, number, tally));
        if (!files) continue;
        await examine(open(files), ({ invariant, bits = [], traces }) => {
          tally.count("properties certified on bits", bits.length);
          tally.count("properties certified by an invariant", invariant?.properties.length ?? 0);
          tally.count("properties certified by a trace", traces.size);
        });
      } catch (error) {
        tally.fault(number, `${(error as Error).stack}\n${subject.model.text}`);
      }
    }
  };
}

export const finitePrograms = campaign((number) => {
  const { text, shortest } = (number % 4 === 3 ? wordProgram : finiteProgram)(new Random(number));
  return { model: modelOfText("m.lus", text), shortest };
});

/** Programs of the whole language but non-linear arithmetic, which a certificate cannot follow. */
export function generalProgram(seed: number): LoadedModel {
  const features = { arbitrary: true, uninterpreted: true, reals: true, further: true };
  const { text, files } = printProgram(
    fc.sample(lustrePrograms(features), { seed, numRuns: 1 })[0],
  );
  return { ...modelOfText("m.lus", text), includes: new Map(Object.entries(files)) };
}

export const generalPrograms = campaign((number) => ({ model: generalProgram(number) }));
