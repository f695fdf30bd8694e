// `kcert equiv` with SMV on either side.
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, equiv } from "../../../src/index.ts";
import { expectSchema, folderWith, kcert, verdictsOf } from "../../support/command.ts";

const LUSTRE = `node counter(up: bool) returns (n: int; top: bool);
let
  n = 0 -> if pre up then (if pre n = 3 then 0 else pre n + 1) else pre n;
  top = n = 3;
tel`;

const HEAD = "MODULE main\nIVAR up : boolean;\nVAR n : 0..3;\nDEFINE top := n = 3;\n";
const assigned = (next: string) => `${HEAD}ASSIGN init(n) := 0; next(n) := ${next};\n`;
const ASSIGNED = assigned("up ? (n + 1) mod 4 : n");
const RELATION = `${HEAD}INIT n = 0\nTRANS next(n) = (up ? (n + 1) mod 4 : n)\n`;
/** Only an invariant shows that its case is never without a branch. */
const GUARDED = `${assigned("case m = n & up : (n + 1) mod 4; m = n : n; esac")}
VAR m : 0..3; ASSIGN init(m) := 0; next(m) := up ? (m + 1) mod 4 : m;`;

async function compare(files: Record<string, string>) {
  const folder = folderWith(files);
  const [a, b] = Object.keys(files).map((name) => join(folder, name));
  const out = join(folder, "out");
  const report = await equiv(a, b, { out, jobs: 1, timeout: 60 });
  expectSchema("report", report);
  expectSchema("equiv-report", report);
  const checked = await check(out, { sources: [a, b] });
  expectSchema("check-report", JSON.parse(JSON.stringify(checked)));
  return { report, checked, verdicts: verdictsOf(report) };
}

test.for<[string, Record<string, string>]>([
  ["Lustre and assignments", { "a.lus": LUSTRE, "b.smv": ASSIGNED }],
  ["assignments and Lustre", { "a.smv": ASSIGNED, "b.lus": LUSTRE }],
  ["Lustre and a relation", { "a.lus": LUSTRE, "b.smv": RELATION }],
  ["a relation and assignments", { "a.smv": RELATION, "b.smv": ASSIGNED }],
])("%s are equivalent", async ([, files]) => {
  const { report, checked, verdicts } = await compare(files);
  expect(verdicts).toMatchObject({ n: "valid", top: "valid" });
  expect(report.outcome).toBe("equivalent");
  expect(checked).toMatchObject({ accepted: true, scope: "source" });
});

test("a difference is found", async () => {
  const { report } = await compare({
    "a.lus": LUSTRE,
    "b.smv": assigned("up ? (n + 1) mod 3 : n"),
  });
  expect(report.outcome).toBe("different");
  expect(report.properties[0]).toMatchObject({ name: "n", certified: true, steps: 4 });
});

test.for<[string, Record<string, string>]>([
  ["a", { "a.smv": GUARDED, "b.lus": LUSTRE }],
  ["b", { "a.lus": LUSTRE, "b.smv": GUARDED }],
  ["b", { "a.smv": RELATION, "b.smv": GUARDED }],
])("that %s has no run-time error is proved too", async ([side, files]) => {
  const { report, verdicts } = await compare(files);
  expect(verdicts[`${side}.no run-time error`]).toBe("valid");
  expect(report.outcome).toBe("equivalent");
});

test.for<[Record<string, string>]>([
  [{ "a.smv": assigned("up ? n + 1 : n"), "b.lus": LUSTRE }],
  [{ "a.lus": LUSTRE, "b.smv": assigned("up ? n + 1 : n") }],
])("a run-time error leaves no other verdict", async ([files]) => {
  const { report, checked } = await compare(files);
  const settled = report.properties.filter(({ verdict }) => verdict !== "unknown");
  expect(settled).toMatchObject([{ verdict: "falsified", certified: true, steps: 5 }]);
  expect(settled[0].name).toMatch(/^[ab]\.no run-time error$/);
  expect(checked.accepted).toBe(true);
});

test("a relation that blocks agrees, and the run that it lacks is certified", async () => {
  const files = { "a.lus": LUSTRE, "b.smv": `${RELATION}TRANS n = 2 -> !up\n` };
  const { report, checked } = await compare(files);
  expect(report.outcome).toBe("agree");
  expect(report.inclusions).toMatchObject([
    { verdict: "falsified", certified: true, steps: 4 },
    { verdict: "valid", certified: true },
  ]);
  expect(checked).toMatchObject({
    scope: "common-runs",
    inclusions: ["falsified", "valid"],
    caveats: ["the first model has a run of 4 steps that the second cannot make"],
  });
  const { stdout } = await kcert(folderWith(files), "equiv", "a.lus", "b.smv");
  expect(stdout).toMatch(/only a has this run of 4 steps:\n.*\n.*\n +up +true +true +true/);
});

const lamp = (input: string, output: string) => `MODULE main
IVAR press : {${input}};
VAR light : {${output}};
ASSIGN init(light) := off; next(light) := case press = long : bright; press = short : dim; TRUE : off; esac;`;
const LAMP = `type Press = enum { none, short, long }; type Light = enum { off, dim, bright };
node lamp(press: Press) returns (light: Light);
let light = off -> if pre press = long then bright else if pre press = short then dim else off; tel`;

test("the order of SMV's symbols makes no difference", async () => {
  const shuffled = lamp("long, none, short", "bright, off, dim, broken");
  for (const files of [
    { "a.lus": LAMP, "b.smv": shuffled },
    { "a.smv": shuffled, "b.smv": lamp("none, short, long", "off, dim, bright") },
  ]) {
    const { report } = await compare(files);
    expect([report.outcome, report.warnings, report.caveats]).toEqual(["equivalent", [], []]);
  }
});

test("the same positions with other symbols are a difference", async () => {
  const swapped = lamp("none, short, long", "off, bright, dim").replace(
    ": bright; press = short : dim",
    ": dim; press = short : bright",
  );
  expect((await compare({ "a.lus": LAMP, "b.smv": swapped })).report.outcome).toBe("different");
});

test.for([0, 1])("a symbol that only one input has is a difference", async (side) => {
  const texts = ["long, none, short", "none, short, held, long"].map((input) =>
    lamp(input, "off, dim, bright"),
  );
  const { report } = await compare({ "a.smv": texts[side], "b.smv": texts[1 - side] });
  expect(report.outcome).toBe("different");
});

test.for([0, 1])("a free variable is an input, also in a model with CTL", async (side) => {
  const free = `${ASSIGNED.replace("IVAR", "VAR")}CTLSPEC AG EF top\n`;
  const entries = [
    ["a.smv", free],
    ["b.lus", LUSTRE],
  ];
  const { report } = await compare(Object.fromEntries(side ? entries.reverse() : entries));
  expect(report.outcome).toBe("equivalent");
});

test.for(["CTLSPEC AG EF light = off", "TRANS next(light) = off | press != none"])(
  "two models whose inputs are free variables are given the same values, with %s",
  async (more) => {
    const [a, b] = ["none, short, long", "long, none, short"].map(
      (input) => `${lamp(input, "off, dim, bright").replace("IVAR", "VAR")}\n${more}`,
    );
    const { report } = await compare({ "a.smv": a, "b.smv": b });
    expect([report.outcome, report.matched.inputs]).toEqual(["equivalent", [["press", "press"]]]);
    const other = await compare({ "a.smv": a, "b.smv": b.replace(": dim;", ": off;") });
    expect(other.report.outcome).toBe("different");
  },
);

test("a difference that comes from a set is said to rest on a choice", async () => {
  const free = assigned("up ? {0, n} : 1");
  const { report } = await compare({ "a.smv": free, "b.smv": free });
  expect(report.properties[0].caveats[0]).toContain("another choice that the inputs leave open");
});
