// The campaigns against GHDL find no fault, but do where the reader is given a changed text.
import { expect, test } from "vitest";
import { needs } from "../../support/outside.ts";
import { Random, range, Tally } from "../campaign.ts";
import { linesOf } from "./design.ts";
import { someDesign } from "./generate.ts";
import { judge } from "./judge.ts";
import { overflow } from "./overflow.ts";
import { type Build, THIS_BUILD } from "./readers.ts";
import { shrink } from "./shrink.ts";
import { INTEGER } from "./types.ts";
import { machines, vhdl } from "./vhdl.ts";

function misreading(pattern: RegExp, by: string): Build {
  const changed = (source) => ({ ...source, text: source.text.replace(pattern, by) });
  return {
    ...THIS_BUILD,
    readVhdl: (source) => THIS_BUILD.readVhdl(changed(source)),
    readMachine: (source) => THIS_BUILD.readMachine(changed(source)),
  };
}

async function run(campaign, options, cases = range(0, 12)): Promise<Tally> {
  const tally = new Tally();
  await campaign(options)(cases, tally);
  return tally;
}

test.for([
  ["texts", vhdl, 100],
  ["machines", machines, 15],
] as const)("the first random %s agree with GHDL", async ([, campaign, count], context) => {
  needs(context, "ghdl");
  const tally = await run(campaign, { reader: THIS_BUILD }, range(0, count));
  expect(tally.faults).toEqual([]);
  expect(tally.of("agrees")).toBeGreaterThan(0.8 * count);
  expect(tally.of("values compared")).toBeGreaterThan(50 * count);
});

test("a wrong value is found", async (context) => {
  needs(context, "ghdl");
  const tally = await run(vhdl, { reader: misreading(/ \/= /g, " = ") });
  expect(tally.of("fault: a value differs")).toBeGreaterThan(0);
});

test("a run-time error that either side lacks is found", (context) => {
  needs(context, "ghdl");
  const dividing = (divisor: string) => {
    const things = [{ name: "n", mode: "out", type: INTEGER, initial: "0" }];
    const process = { declarations: [], body: [{ line: `n <= 1 / (n ${divisor});` }] };
    const cycles = Array(3).fill({ reset: false, inputs: new Map() });
    const rest = { packaged: [], declarations: [], concurrent: [], cautions: new Set(), style: 0 };
    return { design: { ...rest, hasReset: false, things, process, cycles } };
  };
  const summaries = (reader: Build) =>
    judge([dividing("+ 0"), dividing("+ 2")], { reader }).map(({ summary }) => summary);
  expect(summaries(THIS_BUILD)).toEqual(["up to a run-time error in both", "in every cycle"]);
  expect(summaries(misreading(/n \+ 0/i, "n + 2"))[0]).toMatch(/^only GHDL has/);
  expect(summaries(misreading(/n \+ 2/i, "n + 0"))[1]).toMatch(/^only the reader has/);
});

test("an illegal text that is read is found", (context) => {
  needs(context, "ghdl");
  const design = { ...someDesign(new Random(0)), style: 0, edit: (text) => `${text} end;` };
  const [verdict] = judge([{ design }], { reader: misreading(/ end;\n$/g, "") });
  expect(verdict.summary).toMatch(/^a text is read that GHDL rejects/);
});

test("shrinking keeps only what the fault needs", () => {
  const designs = range(0, 20).map((number) => someDesign(new Random(number)));
  const fails = (design) => /\bwhen others\b/.test(linesOf(design.process?.body ?? []).join("\n"));
  const smallest = shrink(designs.find(fails), (designs) => designs.map(fails));
  const lines = linesOf(smallest.process.body).map((line) => line.trim().split(" ")[0]);
  expect([lines, smallest.things]).toEqual([["case", "when", "end"], []]);
});

test("other terms with the same meaning are found", async (context) => {
  needs(context, "ghdl");
  const termsOf = misreading(/\bif (\w+) then/gi, "if not (not $1) then");
  const tally = await run(vhdl, { reader: THIS_BUILD, termsOf });
  expect(tally.of("fault: the terms differ")).toBeGreaterThan(0);
  expect(tally.of("agrees: in every cycle, with the same terms")).toBeGreaterThan(0);
});

test("a machine whose actions are exchanged is found", async (context) => {
  needs(context, "ghdl");
  const reader = misreading(/"OnEntry"([\s\S]*?)"OnExit"/g, '"OnExit"$1"OnEntry"');
  expect(
    (await run(machines, { reader }, range(0, 8))).of("fault: a value differs"),
  ).toBeGreaterThan(0);
});

test("no forged certificate of an overflow port claims what a run breaks", async () => {
  const tally = await run(() => overflow, {}, range(0, 40));
  expect(tally.faults).toEqual([]);
  const seen = [
    "rejected",
    "accepted",
    "a run breaks: y",
    "a run breaks: overflow rises only at an overflow",
  ];
  expect(seen.filter((what) => tally.of(what) === 0)).toEqual([]);
});
