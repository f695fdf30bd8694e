// What `kcert refines` compares, and what its reports and the checker's say.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { audit, check, InputError, refines } from "../../../src/index.ts";
import {
  expectSchema,
  fixture,
  folderWith,
  kcert,
  kcertCheck,
  verdictsOf,
} from "../../support/command.ts";
import { needs } from "../../support/outside.ts";
import { counter, LATE, PARITY, refined, smv } from "./support.ts";

const FILES = { "good.lus": counter(10), "bad.lus": counter(7), "parity.smv": PARITY };

test("the command, the checker and the audit all say what is observed and what is not", async () => {
  const cwd = folderWith(FILES);
  const good = await kcert(cwd, "refines", "good.lus", "parity.smv");
  const rows = /inputs:? +two\n *observed:? +odd\n *hidden:? +impl\.n\n/;
  expect([good.code, good.stderr]).toEqual([0, ""]);
  expect(good.stdout).toMatch(/valid +refines +\(certified\)/);
  expect(good.stdout).toMatch(rows);
  expect(good.stdout).toContain("unchecked  n < 100 (implementation)");
  const bad = await kcert(cwd, "refines", "bad.lus", "parity.smv", "--traces", "traces");
  expect(bad.code).toBe(1);
  expect(bad.stdout).toMatch(/impl\.odd .* (\w+)\n +spec\.odd .* (?!\1)\w+\n/);
  expect(bad.stdout).toContain("the nearest differs at step 4, in odd");

  const checked = await kcertCheck(cwd, "good-parity.kcert", "--show");
  expect(checked.stdout).toMatch(rows);
  expect(checked.stdout).toContain("choose spec.two = impl.two");
  const audit = await kcert(
    cwd,
    "audit",
    ".",
    "--sources",
    ".",
    "--junit",
    "r.xml",
    "--html",
    "r.html",
  );
  expect([audit.code, audit.stderr]).toEqual([0, ""]);
  expect(audit.stdout).toMatch(rows);
  const [junit, html] = ["r.xml", "r.html"].map((name) => readFileSync(join(cwd, name), "utf8"));
  for (const text of ["refines is valid", "refines is falsified", "hidden: impl.n"])
    expect(junit).toContain(text);
  for (const text of [
    "Not observed",
    "Specification (spec)",
    "No match",
    "choose spec.two",
    "Counterexample to",
  ]) {
    expect(html).toContain(text);
  }
  const { stdout } = await kcert(cwd, "audit", "good-parity.kcert", "--json");
  expectSchema("audit-report", JSON.parse(stdout));
});

test("z3 gives a second opinion on both answers", async (context) => {
  needs(context, "z3");
  for (const modulus of [10, 7]) {
    const { out } = await refined(
      { "a.lus": counter(modulus), "b.smv": PARITY },
      { engines: ["kind", "bmc"] },
    );
    const { certificates } = await audit([out], { solver: "z3" });
    expect(certificates[0].opinions).toMatchObject([{ claim: "inclusions", outcome: "agrees" }]);
  }
});

test("a gate must name the claim, and the sources in their order", async () => {
  const { out, impl, spec } = await refined({ "a.lus": counter(10), "b.smv": PARITY });
  const reason = async (options) => ((await check(out, options)) as { reason?: string }).reason;
  expect(
    await reason({ strict: true, claim: "refinement", sources: [impl, spec] }),
  ).toBeUndefined();
  expect(await reason({ strict: true })).toBe("the claim is refinement, and not properties");
  expect(await reason({ expect: "valid", sources: [impl] })).toContain(
    "has no --source of its own",
  );
  expect(await reason({ sources: [spec, impl] })).toContain(
    "the first --source must be the implementation",
  );
});

test("an implementation with few runs, or none, is said to have them", async () => {
  const none = await refined({ "a.smv": `${LATE}INVAR o`, "b.smv": LATE });
  expect([none.verdict, none.checked.runs]).toEqual(["valid", { atMost: 0 }]);
  expect(none.report.warnings[0].message).toContain("no first step");
  expect(await check(none.out, { strict: true, claim: "refinement" })).toMatchObject({
    accepted: false,
  });
  const few = await refined({ "a.smv": `${LATE}TRANS !started`, "b.smv": LATE });
  expect(few.checked.runs).toEqual({ atMost: 2 });
});

test("fairness, unobserved outputs and free inputs are caveats", async () => {
  const impl = "node main(two: bool) returns (more: int); let more = 1; tel";
  const spec = smv("IVAR two : boolean; luck : boolean;", "JUSTICE luck");
  expect((await refined({ "a.lus": impl, "b.smv": spec })).checked.caveats).toEqual([
    "only inputs are compared, and nothing else is observed",
    "these outputs of the implementation are not observed: more",
    "these inputs of the specification have no partner, so it may choose them: luck",
    "the fairness of the specification plays no part: only finite runs are compared",
  ]);
});

test("the implementation's assumptions are taken, and the specification's must be met", async () => {
  const assuming = (bound: number) =>
    `node main(x: int) returns (y: int); let assert x > ${bound}; y = x; tel`;
  const narrower = await refined({ "a.lus": assuming(5), "b.lus": assuming(0) });
  expect([narrower.verdict, narrower.checked.assumptions.length]).toEqual(["valid", 1]);
  expect((await refined({ "a.lus": assuming(0), "b.lus": assuming(5) })).verdict).toBe("falsified");
});

test("enumerations are compared by their labels", async () => {
  const showing = (type: string, value: string) =>
    smv(`VAR s : {${type}};`, `ASSIGN s := ${value};`);
  const verdict = async (a: string, b: string) =>
    (await refined({ "a.smv": a, "b.smv": b })).verdict;
  expect(await verdict(showing("on, off", "off"), showing("off, idle, on", "off"))).toBe("valid");
  expect(await verdict(showing("on, off", "off"), showing("off, on", "on"))).toBe("falsified");
  expect(await verdict(showing("broken, on", "broken"), showing("off, on", "{off, on}"))).toBe(
    "falsified",
  );
  expect(await verdict(showing("3, 4", "4"), showing("none, 4", "4"))).toBe("valid");
  expect(await verdict(showing("0, 1", "0"), showing("none, 4", "none"))).toBe("falsified");
});

test("a pair replaces the namesakes that it mentions, and that is a caveat", async () => {
  const showing = (a: number, b: number) => smv(`DEFINE x := ${a}; y := ${b};`);
  const files = { "a.smv": showing(1, 2), "b.smv": showing(2, 3) };
  const { verdict, checked } = await refined(files, { pairs: [["y", "x"]] });
  expect([verdict, checked.pairing]).toEqual([
    "valid",
    { inputs: [], observed: [["y", "x"]], hidden: ["impl.x", "spec.y"] },
  ]);
  expect(checked.caveats).toContain(
    "both models name x, and the two are not compared with each other",
  );
});

test("the run-time errors of each model are ruled out on all its own runs", async () => {
  const climbing = (guard: string) =>
    smv(
      "IVAR up : boolean;",
      "VAR n : 0..3; m : 0..3;",
      "ASSIGN init(n) := 0; init(m) := 0;",
      `next(m) := up & m < 3 ? m + 1 : m; next(n) := up & ${guard} ? n + 1 : n;`,
    );
  const [safe, unsafe] = [climbing("m < 3"), climbing("TRUE")];
  const both = await refined({ "a.smv": safe, "b.smv": safe });
  expect(verdictsOf(both.report)).toEqual({
    refines: "valid",
    "no run-time error (implementation)": "valid",
    "no run-time error (specification)": "valid",
  });
  // This implementation never leads the specification to its error.
  const idle = smv("IVAR up : boolean;", "DEFINE n := 0;", "TRANS !up");
  const { report, checked, folder } = await refined({ "a.smv": idle, "b.smv": unsafe });
  expect(verdictsOf(report)).toEqual({
    refines: "unknown?",
    "no run-time error (specification)": "falsified",
  });
  expect([checked.accepted, report.properties[1].steps]).toEqual([true, 5]);
  expect((await kcert(folder, "audit", "out.kcert", "--html", "r.html")).code).toBe(0);
  expect(readFileSync(join(folder, "r.html"), "utf8")).toContain(
    "a value out of range for next(n)",
  );
});

test("a VHDL specification does not match everything by a run-time error", async () => {
  const design = (value: string) => `
    entity e is port (i : in integer range 0 to 3; o : out integer range 0 to 3); end;
    architecture a of e is begin o <= ${value}; end;`;
  const broken = await refined({ "a.vhd": design("i"), "b.vhd": design("i + 10") });
  expect(verdictsOf(broken.report)).toEqual({
    refines: "unknown?",
    "no run-time error (specification)": "falsified",
  });
  const sound = await refined({ "a.vhd": design("i"), "b.vhd": design("2 * i - i") });
  expect(verdictsOf(sound.report)).toEqual({
    refines: "valid",
    "no run-time error (specification)": "valid",
  });
});

test("a machine refines itself", async () => {
  const machine = fixture("FurnaceRelay.machine");
  const report = await refines(machine, machine, { out: join(folderWith(), "out"), jobs: 1 });
  expect(verdictsOf(report)).toEqual({ refines: "valid" });
});

test("with no certificate there is still the verdict, and its trace", async () => {
  const { result, report } = await refined(
    { "a.lus": counter(7), "b.smv": PARITY },
    { certificate: false },
  );
  expect([result.verdict, result.certified, result.steps, report.certificate]).toEqual([
    "falsified",
    false,
    5,
    null,
  ]);
});

test.for<[object, RegExp]>([
  [{ pairs: [["od", "odd"]] }, /the implementation has no od.*odd/],
  [{ relation: "impl.n = spec.odds" }, /^1:10 there is no spec\.odds.*spec\.odd/],
  [{ relation: "n = 1" }, /a name starts with impl\. or spec\./],
  [{ relation: "impl.n + spec.odd" }, /^1:8 \+ does not apply/],
  [{ relation: "impl.n + 1" }, /must be a formula/],
  [{ relation: "(impl.n = 1" }, /\) is expected/],
  [{ relation: `${"(".repeat(5000)}TRUE` }, /nested deeper than the limit/],
])("%j is refused", async ([options, message]) => {
  const error = await refined({ "a.lus": counter(10), "b.smv": PARITY }, options).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(`${error.line}:${error.column} ${error.message}`).toMatch(message);
});

test("models with nothing in common, or with unlike namesakes, are refused", async () => {
  const cwd = folderWith({ ...FILES, "late.smv": LATE, "real.smv": smv("VAR odd : real;") });
  const apart = await kcert(cwd, "refines", "good.lus", "late.smv", "--json");
  expect([apart.code, JSON.parse(apart.stdout).error.message]).toEqual([
    2,
    expect.stringContaining("nothing to observe"),
  ]);
  expect((await kcert(cwd, "refines", "good.lus", "real.smv")).stderr).toContain(
    "they are Bool and Real",
  );
});

test("the flash translation layer refines its specification, and the hasty one does not", async () => {
  const cwd = folderWith();
  const run = (name: string) =>
    kcert(cwd, "refines", fixture(`flash/${name}.smv`), fixture("flash/snapshot.smv"), "--json");
  const [good, bad] = [await run("flash"), await run("hasty")].map(({ stdout }) =>
    JSON.parse(stdout),
  );
  expect([verdictsOf(good), good.runs]).toEqual([{ refines: "valid" }, "infinite"]);
  expect(bad.properties).toMatchObject([
    { verdict: "falsified", certified: true, differs: ["value"] },
  ]);
}, 240_000);
