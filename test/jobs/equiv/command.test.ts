import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { printVmt } from "../../../src/system/print-vmt.ts";
import { check } from "../../../src/trusted/checker.ts";
import { expectSchema, folderWith, KCERT } from "../../support/command.ts";
import { corpus, needs } from "../../support/outside.ts";
import { COUNTER, COUNTER_JKIND, counterVmt, lustre, node, vmtFile } from "./models.ts";

/** Runs `kcert equiv` on the first two of `files`, in a folder that holds them all. */
function equiv(files: Record<string, string>, ...flags: string[]) {
  const cwd = folderWith(files);
  const models = Object.keys(files).slice(0, 2);
  const args = [KCERT, "equiv", ...models, ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const report = flags.includes("--json") && stdout ? JSON.parse(stdout) : undefined;
  if (report?.outcome) expectSchema("equiv-report", report);
  if (report) expectSchema("report", report);
  const out = join(cwd, "a-b.kcert");
  const checked = () => check(out, { sources: models.map((name) => join(cwd, name)) });
  return { status, stdout, stderr, report, out, checked };
}

const identity = (more = "") => node("(x: int) returns (y: int)", `y = x; ${more}`);
const verdicts = ({ properties }) => properties.map(({ name, verdict }) => `${name}: ${verdict}`);

test("two programs are equivalent, and the checker says so of both files", async () => {
  const b = COUNTER.replace("if up then pre n + 1 else pre n", "pre n + (if up then 1 else 0)");
  const { status, stdout, checked } = equiv({ "a.lus": COUNTER, "b.lus": b });
  expect(stdout).toMatch(/matched inputs: up\n.*matched outputs: Big\n.*are equivalent\n/s);
  expect(status).toBe(0);
  expect(await checked()).toMatchObject({ accepted: true, scope: "source" });
});

test.each([
  ["b.lus.bmc.smt2", COUNTER_JKIND],
  ["b.vmt", counterVmt()],
])(
  "beside the relation %s each model is shown to have the runs of the other",
  async (name, text) => {
    const { status, stdout, checked } = equiv(
      { "a.lus": COUNTER, [name]: text },
      "--out",
      "a-b.kcert",
    );
    expect(stdout).toMatch(/every run of a is a run of b\n +every run of b is a run of a\n/);
    expect(stdout).toContain("the two models are equivalent");
    expect(status).toBe(0);
    expect(await checked()).toMatchObject({ scope: "source", inclusions: ["valid", "valid"] });
  },
);

test("a model is equivalent to its own translation, whose outputs are definitions", () => {
  const { status, report } = equiv(
    { "a.lus": COUNTER, "b.vmt": printVmt(lustre(COUNTER)).text },
    "--json",
  );
  expect([status, report.outcome, report.matched.outputs]).toEqual([
    0,
    "equivalent",
    [["Big", "Big"]],
  ]);
});

test("a difference shows both sides, with the local streams that part", async () => {
  const a = COUNTER.replace("1000", "3");
  const { status, stdout, checked } = equiv({ "a.lus": a, "b.lus": a.replace("+ 1", "+ 2") });
  expect(stdout).toMatch(/a\.Big +false +false +false\n +b\.Big +false +false +true\n/);
  expect(stdout).toMatch(/a\.n +0 +1 +2\n +b\.n +0 +2 +4\n/);
  expect(stdout).not.toContain("arbitrary");
  expect(status).toBe(1);
  expect(verdicts(await checked())).toEqual(["Big: falsified"]);
});

test("--pair and --map name A first, even where B goes first", () => {
  const b = node("(u: int) returns (v: int)", "v = u; assert u = u;");
  const files = { "a.lus": identity(), "b.lus": b, "pairs.txt": "\uFEFFy = v\r\n" };
  const { status, report } = equiv(files, "--pair", "x=u", "--map", "pairs.txt", "--json");
  expect(report).toMatchObject({
    model: "a.lus",
    outcome: "equivalent",
    models: ["b.lus", "a.lus"],
    matched: { inputs: [["u", "x"]], outputs: [["v", "y"]] },
  });
  expect(status).toBe(0);
});

test.each([
  ["", "assert x > 0;"],
  ["assert x > 0;", ""],
  ["assert x > 0;", "assert x > 5;"],
  ["assert x > 5;", "assert x > 0;"],
])("the assumptions %j and %j are a certified difference", async (a, b) => {
  const { status, report, checked } = equiv(
    { "a.lus": identity(a), "b.lus": identity(b) },
    "--json",
  );
  expect([status, report.outcome]).toEqual([1, "different"]);
  expect(verdicts(await checked())).toContain("assumptions of the first model: falsified");
});

test("assumptions that say the same are no difference, and are reported", () => {
  const files = { "a.lus": identity("assert x > 0;"), "b.lus": identity("assert x >= 1;") };
  const { status, report } = equiv(files, "--json");
  expect([status, report.outcome, report.assumptions]).toEqual([0, "equivalent", ["x >= 1"]]);
});

test("the type of a guarded pre is no difference, whichever model has it", () => {
  const signature = "(x: subrange [0, 3] of int) returns (y: int)";
  const typed = node(signature, "y = 0 -> pre x;");
  const renamed = node(
    signature,
    "z = if true then x else 0; y = 0 -> pre z;",
    "z: subrange [0, 3] of int",
  );
  const untyped = node(signature, "y = 0 -> pre (x + 0);");
  for (const [a, b] of [
    [typed, untyped],
    [untyped, typed],
    [typed, renamed],
  ]) {
    const { report } = equiv({ "a.lus": a, "b.lus": b }, "--json");
    expect([report.outcome, report.leftOut]).toEqual(["equivalent", []]);
  }
});

test("guarded pres of unlike subranges are no difference", () => {
  const delay = (name: string, high: number) =>
    node(
      "(x: bool) returns (y: int)",
      `${name} = if x then 1 else 0; y = 0 -> pre ${name};`,
      `${name}: subrange [0, ${high}] of int`,
    );
  for (const other of [delay("z", 5), delay("w", 5)]) {
    const { report } = equiv({ "a.lus": delay("z", 3), "b.lus": other }, "--json");
    expect(report.outcome).toBe("equivalent");
  }
});

test("an input with no partner keeps to its type, and a paired one must be shown to", async () => {
  const typed = node(
    "(x: int; s: subrange [0, 3] of int) returns (y: int)",
    "y = if s > 3 then 0 else x;",
  );
  const alone = equiv({ "a.lus": typed, "b.lus": identity() }, "--json");
  expect([alone.report.outcome, (await alone.checked()).accepted]).toEqual(["equivalent", true]);
  const wider = node("(x, s: int) returns (y: int)", "y = x;");
  const paired = equiv({ "a.lus": typed, "b.lus": wider }, "--json");
  expect(verdicts(paired.report)).toContain("assumptions of the first model: falsified");
});

test("a spare std_logic input is no difference", (context) => {
  needs(context, "corpus");
  const files = ["pwm_spare.vhd", "pwm.lus"].map((file) => join(corpus, "../cases/hardware", file));
  const { status, report } = equiv({}, ...files, "--json");
  expect([status, report.outcome]).toEqual([0, "equivalent"]);
});

test("an unguarded pre is paired, or the difference is said to rest on it", () => {
  const delay = (body) => node("(x: int) returns (y: int)", body);
  const paired = equiv({ "a.lus": delay("y = pre x;"), "b.lus": delay("y = pre (x + 0);") });
  expect(paired.stdout).toContain("equivalent, from the same first values");
  const { report } = equiv(
    { "a.lus": delay("y = pre x;"), "b.lus": delay("y = 0 -> pre x;") },
    "--json",
  );
  expect(report.properties[0].caveats).toEqual([
    expect.stringMatching(/arbitrary first value.*pre/),
  ]);
});

test("a relation's open first value is told apart from a fault", () => {
  const open = equiv({ "a.lus": COUNTER, "b.vmt": counterVmt({ start: "<=" }) }, "--json");
  expect(open.report.properties[0].caveats[0]).toMatch(/^it rests on an arbitrary first value/);
  const wrong = equiv({ "a.lus": COUNTER.replace("1000", "1"), "b.vmt": counterVmt() }, "--json");
  expect(wrong.report.properties).toMatchObject([{ verdict: "falsified", steps: 3 }]);
  expect(wrong.report.properties[0].caveats).toBeUndefined();
});

test("a difference that may come from an unpaired input says so", () => {
  const b = node("(u: int) returns (y: int)", "y = u;");
  const { stdout } = equiv({ "a.lus": identity(), "b.lus": b });
  expect(stdout).toContain("it may rest on an input with no partner: a.x, b.u");
  expect(stdout).toContain("left out: input b.u");
});

test("an output with no partner is unknown, as it is to the checker", async () => {
  const b = node("(x: int) returns (y, z: int)", "y = x; z = x;");
  const { status, report, checked } = equiv({ "a.lus": identity(), "b.lus": b }, "--json");
  expect([status, report.outcome]).toEqual([3, "unknown"]);
  expect(verdicts(report)).toEqual(verdicts(await checked()));
});

test("with nothing to compare there is no answer", () => {
  const b = node("(x: int) returns (z: int)", "z = x;");
  const { status, report, out } = equiv({ "a.lus": identity(), "b.lus": b }, "--json");
  expect(report.error.message).toContain("nothing to compare");
  expect([status, existsSync(out)]).toEqual([2, false]);
});

test.each([
  [{ "a.lus": identity("assert false;"), "b.lus": identity("assert x <> x;") }],
  [{ "a.lus": identity(), "b.vmt": vmtFile(["param_x Int", "y Int"], "false", "true") }],
])("with no common first step there is no agreement", (files) => {
  const { status, stdout } = equiv(files);
  expect(stdout).toContain("no common first step");
  expect(stdout).not.toMatch(/equivalent|they agree/);
  expect(status).toBe(3);
});

test("a relation that is stuck after one step gets a warning", () => {
  const { stderr } = equiv({ "a.lus": COUNTER, "b.vmt": counterVmt({ more: "false" }) });
  expect(stderr).toContain("no run that both models can make is longer than one step");
});

test("an error names the file that it is in", () => {
  const { status, stderr } = equiv({ "a.lus": identity(), "b.lus": identity("oops") });
  expect([status, stderr]).toEqual([2, expect.stringContaining("b.lus:5:1")]);
});

test.for([
  ["speed2_e8_449_e8_517", "jkind/speed2_e8_449_e8_517.lus.bmc.smt2", 0],
  ["cruise_controller_10", "jkind/cruise_controller_10.lus.bmc.smt2", 0],
  ["MESI_2", "vmt/MESI_2.vmt", 0],
  ["metros_4", "vmt/metros_4.vmt", 1],
] as const)("%s against %s", ([name, other, code], context) => {
  needs(context, "corpus");
  const files = [`lustre/${name}.lus`, other].map((file) => join(corpus, "fmcad08", file));
  expect(equiv({}, ...files).status).toBe(code);
});
