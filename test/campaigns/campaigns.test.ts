// The first cases of each campaign. Each must have had something to judge, and no fault.
import { expect, test } from "vitest";
import { needs } from "../support/outside.ts";
import { type Campaign, range, Tally } from "./campaign.ts";
import { contracts } from "./contracts.ts";
import { cycles } from "./cycles.ts";
import { depths } from "./depths.ts";
import { forgeries } from "./forgeries.ts";
import { formulas } from "./formulas.ts";
import { inspect } from "./inspect/inspect.ts";
import { jkind } from "./jkind.ts";
import { EXCESSES, limits, QUICK_EXCESSES } from "./limits.ts";
import { parsers } from "./parsers.ts";
import { paths } from "./paths/paths.ts";
import { finitePrograms, generalPrograms } from "./programs.ts";
import { refinement } from "./refinement/refinement.ts";
import { smv } from "./smv/smv.ts";
import { wordFormulas, wordTexts } from "./words/terms.ts";

async function faultless(campaign: Campaign, count: number): Promise<Tally> {
  const tally = new Tally();
  await campaign(range(0, count), tally);
  expect(tally.faults).toEqual([]);
  return tally;
}

test("z3 confirms every forgery that the checker accepts", async (context) => {
  needs(context, "z3");
  const tally = await faultless(forgeries, 600);
  expect(tally.of("rejected")).toBeGreaterThan(300);
  expect(tally.of("z3 confirmed a trace")).toBeGreaterThan(0);
  expect(tally.of("z3 confirmed an invariant")).toBeGreaterThan(0);
});

test("z3 confirms every claim by contracts that the checker accepts", async (context) => {
  needs(context, "z3");
  const tally = await faultless(contracts, 8);
  for (const what of ["calls by their contract", "calls with their body", "forgeries: rejected"]) {
    expect(tally.of(what), what).toBeGreaterThan(0);
  }
});

test("enumeration confirms every claim about paths that the checker accepts", async () => {
  const tally = await faultless(paths, 20);
  expect(tally.of("honest: accepted")).toBeGreaterThan(0);
  expect(tally.of("a neighbour's: rejected")).toBeGreaterThan(0);
});

test("the checker accepts a deep failure or a guessed index only where it is true", async () => {
  const tally = await faultless(depths, 60);
  expect(tally.of("deep, true: accepted")).toBeGreaterThan(0);
  expect(tally.of("deep, false: no proof")).toBeGreaterThan(0);
  expect(tally.of("prophecy, true: accepted")).toBeGreaterThan(0);
  expect(tally.of("prophecy, false: rejected")).toBeGreaterThan(0);
});

test("the verdicts on random SMV models are those of enumeration", async () => {
  const tally = await faultless(smv, 25);
  for (const kind of ["invariant", "ltl", "ctl"]) {
    expect(tally.of(`kcert, ${kind}: valid`)).toBeGreaterThan(5);
    expect(tally.of(`kcert, ${kind}: falsified`)).toBeGreaterThan(5);
  }
  expect(tally.of("kcert, verdicts that the checker accepted")).toBeGreaterThan(20);
});

test("inspections and bounds of random models are those of enumeration", async () => {
  const tally = await faultless(inspect, 25);
  for (const check of ["transition", "effect", "deadlock", "livelock", "determinism"]) {
    expect(tally.of(`certified ${check}: valid`)).toBeGreaterThan(0);
    expect(tally.of(`certified ${check}: falsified`)).toBeGreaterThan(0);
  }
  expect(tally.of("forgeries: rejected")).toBeGreaterThan(0);
});

test("refines agrees with enumeration, and so does each forgery that the checker accepts", async () => {
  const tally = await faultless(refinement, 24);
  for (const what of ["valid and certified", "falsified and certified", "forgeries rejected"]) {
    expect(tally.of(what)).toBeGreaterThan(3);
  }
});

test("z3 and cvc5 agree with the proof-logging solver", async (context) => {
  needs(context, "z3", "cvc5");
  const tally = await faultless(formulas, 300);
  expect(Math.min(tally.of("z3: agrees"), tally.of("cvc5: agrees"))).toBeGreaterThan(290);
});

test("z3 agrees on bit-vector texts and formulas, as integers and in bits", async (context) => {
  needs(context, "z3");
  const [texts, solved] = [await faultless(wordTexts, 120), await faultless(wordFormulas, 40)];
  for (const encoding of ["as integers", "in bits"]) {
    expect(texts.of(`bit-vector texts, ${encoding}: z3 agrees on sat`)).toBeGreaterThan(20);
    expect(solved.of(`bit-vector formulas, ${encoding}: z3 agrees on unsat`)).toBeGreaterThan(10);
  }
});

test("the engines agree with enumeration, and their verdicts are certified", async () => {
  const tally = await faultless(finitePrograms, 30);
  expect(tally.of("properties certified by an invariant")).toBeGreaterThan(5);
  expect(tally.of("properties certified by a trace")).toBeGreaterThan(5);
});

test("the engines agree on programs of the whole language", async () => {
  const tally = await faultless(generalPrograms, 15);
  expect(tally.of("properties certified by an invariant")).toBeGreaterThan(0);
});

test.runIf(process.env.JKIND)("JKind agrees with enumeration", async () => {
  expect((await faultless(jkind, 2)).of("verdicts that agree")).toBeGreaterThan(0);
});

test.runIf(process.env.JKIND)("JKind agrees on cycles that are never taken", async () => {
  expect((await faultless(cycles, 2)).of("programs that agree")).toBe(2);
});

test("every parser gives a result or a located refusal", async () => {
  const tally = await faultless(parsers, 1500);
  expect(tally.of("lustre: read")).toBeGreaterThan(0);
  expect(tally.of("lustre: refused at a line")).toBeGreaterThan(0);
});

test("both commands refuse a model that is over a limit", async () => {
  expect((await faultless(limits, QUICK_EXCESSES)).counts.size).toBe(2 * QUICK_EXCESSES);
});

test.each(["names.lus", "tokens.vmt"])("both commands stop reading %s in time", async (name) => {
  const tally = new Tally();
  await limits([EXCESSES.findIndex(([each]) => each === name)], tally);
  expect([tally.faults, tally.counts.size]).toEqual([[], 2]);
});
