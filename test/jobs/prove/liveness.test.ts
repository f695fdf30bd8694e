// LTL and SMV, through the commands.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { modelOfText } from "../../../src/languages/load.ts";
import { fixture, folderWith, kcert, proveJson, verdictsOf } from "../../support/command.ts";
import { askNusmv } from "../../support/nusmv.ts";
import { corpus, needs } from "../../support/outside.ts";
import { proveHere } from "../../support/prove-here.ts";

const LAMP = `MODULE main
VAR s : {off, dim, lit};
ASSIGN init(s) := off; next(s) := s = dim ? lit : dim;
LTLSPEC NAME rests := F G s = lit
LTLSPEC NAME shines := G F s = lit
`;

test("a lasso has its loop marked in the terminal, CSV, VCD and the audit's page", async () => {
  const cwd = folderWith({ "models/lamp.smv": LAMP });
  const proved = await kcert(cwd, "prove", "models/lamp.smv", "--traces", "traces");
  expect(proved.code).toBe(1);
  expect(proved.stdout).toContain("a lasso of 3 steps, back to step 1; certified");
  expect(proved.stdout).toMatch(/s +off +dim +lit\n +loop +\^─+┘/);
  const written = (file: string) => readFileSync(join(cwd, file), "utf8").replaceAll("\r", "");
  expect(written("traces/lamp.rests.csv")).toBe(
    "step,loop,s\n0,false,off\n1,true,dim\n2,true,lit\n",
  );
  expect(written("traces/lamp.rests.vcd")).toMatch(/wire 1 v0 loop .*\n0v0\n.*#1\n1v0\n/s);

  const audited = await kcert(
    cwd,
    "audit",
    "lamp.kcert",
    "--sources",
    "models",
    "--html",
    "a.html",
  );
  expect(audited.code, audited.stdout).toBe(0);
  expect(written("a.html")).toContain("After step 2 it returns to step 1, so the shaded steps");
});

test("--property and --ltl add to an SMV model, and a free start is no caveat", async () => {
  const cwd = folderWith({ "m.smv": "MODULE main VAR b : boolean; ASSIGN next(b) := !b;" });
  const { report } = await proveJson(cwd, "m.smv", "--property", "b", "--ltl", "G F b");
  expect(verdictsOf(report)).toEqual({ b: "falsified", "G F b": "valid" });
  expect([report.caveats, report.properties[0].trace.first]).toEqual([[], []]);
});

test.for([
  ["JUSTICE b & !b", "noFairPath"],
  ["COMPASSION (TRUE, b & !b) CTLSPEC AG b", "noFairPath"],
  ["COMPASSION (TRUE, b) CTLSPEC AG b", "infinite"],
])("with %s, runs is %s", async ([sections, runs]) => {
  const cwd = folderWith({ "m.smv": `MODULE main VAR b : boolean; LTLSPEC G F b ${sections}` });
  const { report } = await proveJson(cwd, "m.smv");
  expect([verdictsOf(report)["G F b"], report.runs]).toEqual(["valid", runs]);
  expect(JSON.stringify(report.warnings).includes("no fair path")).toBe(runs === "noFairPath");
});

test("--ltl on Lustre: a rank where a counter falls, and a strategy where one grows", async () => {
  const text = `node m(start : int) returns (left, time : int);
    let left = start -> pre left - 1; time = 0 -> pre time + 1; tel`;
  const formulas = ["--ltl", "F left < 0", "--ltl", "G F time < 5"];
  const { code, stdout } = await kcert(
    folderWith({ "m.lus": text }),
    "prove",
    "m.lus",
    ...formulas,
  );
  expect(stdout).toMatch(/valid +F left < 0 +\(certified\)\n +rank/);
  expect(stdout).toMatch(/falsified +G F time < 5 +\(a strategy.*certified\)/);
  expect(code).toBe(1);
});

test.for<[string, object]>([
  ["live.vmt", { 1: "valid", 2: "falsified" }],
  ["ltl.vmt", { 0: "valid", 1: "valid" }],
])("the temporal property of %s is certified", async ([name, expected], context) => {
  needs(context, "corpus");
  const { report } = await proveJson(folderWith(), join(corpus, "../cases/vmt", name));
  expect(verdictsOf(report)).toEqual(expected);
});

test("the allocator is certified with no hint", async () => {
  const model = modelOfText("allocator.smv", readFileSync(fixture("allocator.smv"), "utf8"));
  const properties = await proveHere(model, { seconds: 60 });
  expect(verdictsOf({ properties })).toEqual({ never_twice: "valid", delivered: "valid" });
});

test.runIf(process.env.NUSMV)("NuSMV reads a translation, and a Kripke structure", async () => {
  const machine = JSON.parse(readFileSync(fixture("I.machine/model.json"), "utf8"));
  // It starts at the least integer, for which NuSMV has no literal.
  const withInteger = JSON.stringify({ ...machine, machineVariables: "signal n: integer;" });
  const cwd = folderWith({ "lamp.smv": LAMP, "N.machine/model.json": withInteger });
  const lamp = await kcert(cwd, "translate", "lamp.smv", "--to", "smv");
  const kripke = await kcert(cwd, "kripke", "N.machine", "--to", "smv");
  const least = "INVARSPEC NAME least := var_n < -2147483647\n";
  expect(askNusmv([lamp.stdout, kripke.stdout + least])).toEqual([
    new Map(Object.entries({ rests: false, shines: true })),
    new Map([["least", true]]),
  ]);
});
