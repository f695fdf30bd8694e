import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  expectSchema,
  fixture,
  folderWith,
  kcert,
  kcertCheck,
  proveJson,
  verdictsOf,
} from "../../support/command.ts";
import { needs } from "../../support/outside.ts";
import { counterTo, VALID } from "./models.ts";

const jsonIn = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));
const rowsOf = ({ trace }) => Object.fromEntries(trace.streams.map((s) => [s.name, s.values]));

describe("verdicts and certificates", () => {
  test("a valid model gets a certificate that the checker ties to its source", async () => {
    const cwd = folderWith();
    const { code, report, stderr } = await proveJson(cwd, fixture("add_two.lus"));
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(Object.values(verdictsOf(report))).toEqual(["valid"]);
    expect(report.certificate.path).toBe("add_two.kcert");
    expect(readdirSync(cwd)).toEqual(["add_two.kcert"]);
    expectSchema("manifest", jsonIn(cwd, "add_two.kcert/manifest.json"));

    renameSync(join(cwd, "add_two.kcert"), join(cwd, "moved"));
    const flags = ["--source", fixture("add_two.lus"), "--expect", "valid", "--json"];
    const checked = await kcertCheck(cwd, "moved", ...flags);
    expect(checked.code).toBe(0);
    expectSchema("check-report", JSON.parse(checked.stdout));
  });

  test("valid and falsified properties share one certificate", async () => {
    const cwd = folderWith();
    const { code, report } = await proveJson(cwd, fixture("crossing.lus"));
    expect(code).toBe(1);
    expect(verdictsOf(report)).toEqual({ safe: "valid", prompt: "valid", no_wait: "falsified" });
    expect(report.certificate.lemmas).toBe(report.invariant.length);
    expect(report.certificate.lemmas).toBeLessThanOrEqual(report.certificate.lemmasBefore);
    const manifest = jsonIn(cwd, "crossing.kcert/manifest.json");
    expectSchema("manifest", manifest);
    expectSchema("trace", jsonIn(cwd, "crossing.kcert", manifest.claims.traces[0].file));
  });

  test("an outside solver confirms certificate.smt2", async (context) => {
    needs(context, "z3");
    const cwd = folderWith();
    await kcert(cwd, "prove", fixture("crossing.lus"), fixture("two_counters.vmt"));
    for (const name of ["crossing", "two_counters"]) {
      const { stdout } = spawnSync("z3", [`${name}.kcert/certificate.smt2`], { cwd });
      expect(`${stdout}`).toBe("unsat\nunsat\nunsat\n");
    }
  });

  test("--property is recorded, and --no-certificate writes nothing", async () => {
    const cwd = folderWith({ "m.lus": VALID });
    const bare = await proveJson(cwd, "m.lus", "--no-certificate", "--property", "n  <> 2");
    expect(bare.code).toBe(1);
    expect(verdictsOf(bare.report)).toEqual({ ok: "valid?", "n <> 2": "falsified?" });
    expect(bare.report.certificate).toBeNull();
    expect(readdirSync(cwd)).toEqual(["m.lus"]);

    await kcert(cwd, "prove", "m.lus", "--property", "n  <> 2");
    const { properties } = JSON.parse((await kcertCheck(cwd, "m.kcert", "--json")).stdout);
    expect(properties[1]).toEqual({ name: "n <> 2", verdict: "falsified" });
  });

  test("a trace makes a reachable property valid, and an invariant falsifies it", async () => {
    const checks = 'check reachable "three" n = 3; check reachable "below" n < 0; tel';
    const cwd = folderWith({ "m.lus": VALID.replace("tel", checks) });
    const { code, report } = await proveJson(cwd, "m.lus");
    expect(code).toBe(1);
    expect(verdictsOf(report)).toEqual({ ok: "valid", three: "valid", below: "falsified" });
    expect(report.properties[1]).toMatchObject({ kind: "reachable", steps: 4 });
  });

  test("a property that is beyond linearization costs no other its certificate", async () => {
    const model = `node main (x : real) returns (n : int);
      var square, counts, small : bool;
      let n = 0 -> pre n + 1; square = x * x * x * x * x * x - 4.0 * x * x * x + 4.0 >= 0.0; counts = n >= 0; small = n < 2;
      --%PROPERTY square; --%PROPERTY counts; --%PROPERTY small;
      tel`.replaceAll("; --%", ";\n--%");
    const cwd = folderWith({ "m.lus": model });
    {
      const { report } = await proveJson(cwd, "m.lus", "--solver", "z3-solver", "--jobs", "1");
      expect(verdictsOf(report)).toEqual({ square: "valid?", counts: "valid", small: "falsified" });
      expect(report.properties[0].reason).toMatch(/non-linear/);
      expect(report.fault).toBeUndefined();
    }
  });

  test("assumptions that admit no first step give a warning", async () => {
    const model = "node main (x : int) returns (); let assert x > 0 and x < 1; check false; tel";
    const cwd = folderWith({
      "m.lus": model,
      "n.lus": model.replace("x < 1", "x < 2").replace("false", "x = 1"),
    });
    const { code, reports, stderr } = await proveJson(cwd, "m.lus", "n.lus");
    expect(code).toBe(0);
    expect(reports.map(({ warnings }) => warnings.length)).toEqual([1, 0]);
    expect(stderr).toMatch(/^m.lus: warning: the assumptions admit no first step/);
  });
});

describe("counterexamples", () => {
  test("have exact values, enumeration names and the streams that were sliced away", async () => {
    const model = `type mode = enum { Off, On };
      node main (x : real; other : int) returns (m : mode; twice : int);
      let
        m = if 3.0 * x = 1.0 then On else Off;
        twice = 7 -> 2 * pre twice;
        check "off" true -> not (m = On and pre m = On);
      tel`;
    const { report } = await proveJson(folderWith({ "m.lus": model }), "m.lus", "--engine", "bmc");
    expect(report.properties[0]).toMatchObject({ steps: 2, shortest: true, certified: true });
    expect(rowsOf(report.properties[0])).toEqual({
      x: ["1/3", "1/3"],
      other: ["0", "0"],
      m: ["On", "On"],
      twice: ["7", "14"],
    });
    expect(report.properties[0].trace.first).toEqual([]);
  });

  test("name the first values and the undefined results that they rest on", async () => {
    const model = `node main (x : int) returns ();
      let assert x = 4; check "first" pre x <> 9; check "zero" x div (x - 4) <> 5; tel`;
    const { report } = await proveJson(folderWith({ "m.lus": model }), "m.lus");
    expect(verdictsOf(report)).toEqual({ first: "falsified", zero: "falsified" });
    expect(report.properties[0].trace.first).toEqual([{ name: "pre x", value: "9" }]);
    expect(report.properties[1].trace.calls).toEqual([{ name: "div(4,0)", value: "5" }]);
  });

  test("are cut in the middle when long, unless --full", async () => {
    const cwd = folderWith({ "m.lus": counterTo(39) });
    const { stdout } = await kcert(cwd, "prove", "m.lus");
    expect(stdout.replace(/ +/g, " ")).toContain("n 0 1 2 3 4 5 … 30 31 32");
    expect(stdout).toContain("24 steps not shown");
    const full = await kcert(cwd, "prove", "m.lus", "--full");
    const rows = full.stdout.split("\n").filter((line) => /^ +n /.test(line));
    expect(rows.flatMap((row) => row.match(/\d+/g) ?? []).map(Number)).toEqual([
      ...Array(40).keys(),
    ]);
    expect(Math.max(...rows.map(({ length }) => length))).toBeLessThanOrEqual(100);
  });
});

describe("several models", () => {
  test("each gets a line and a certificate, and the worst code wins", async () => {
    const cwd = folderWith({ "a.lus": VALID, "b.lus": "node", "c.lus": counterTo(2) });
    const { code, reports } = await proveJson(cwd, "a.lus", "b.lus", "c.lus", "--out", "x/y");
    expect(code).toBe(2);
    expect(reports.map(({ model }) => model)).toEqual(["a.lus", "b.lus", "c.lus"]);
    expect(reports[1].error).toMatchObject({ line: 1, column: 5 });
    expect(readdirSync(join(cwd, "x/y"))).toEqual(["a.kcert", "c.kcert"]);
  });

  test("two with one name are a usage error, before any work", async () => {
    const cwd = folderWith({ "a/m.lus": VALID, "b/M.lus": VALID });
    const { code, stderr } = await kcert(cwd, "prove", "a/m.lus", "b/M.lus");
    expect(code).toBe(2);
    expect(stderr).toContain("a/m.lus and b/M.lus");
    expect(existsSync(join(cwd, "m.kcert"))).toBe(false);
  });
});

test("files as people save them give the result of the clean file", async () => {
  const text = `-- café\n${counterTo(2)}`;
  const files = {
    "bom.lus": `\uFEFF${text}`,
    "little.lus": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "big.lus": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "latin.lus": Buffer.from(text, "latin1"),
    "crlf.lus": text.replaceAll("\n", "\r\n"),
    "cr.lus": text.replaceAll("\n", "\r"),
    "tabs.LUS": text.replaceAll(" ", "\t").trimEnd(),
    "mes modèles/été: 2 'b'.lus": text,
    "__proto__.lus": text,
    "top/includer.lus": 'include "../lib/part.lus"\n',
  };
  const cwd = folderWith({ ...files, "lib/part.lus": Buffer.from(text, "utf16le") });
  const { reports } = await proveJson(cwd, ...Object.keys(files));
  for (const report of reports) {
    expect(report.properties, report.model).toMatchObject([
      { name: "ok", certified: true, steps: 3 },
    ]);
  }
  expect(readFileSync(join(cwd, "big.kcert/source/big.lus"))).toEqual(files["big.lus"]);
  for (const { model, certificate } of reports.slice(-3)) {
    expect((await kcertCheck(cwd, certificate.path, "--source", model)).code).toBe(0);
  }
});

describe("translate", () => {
  test("its VMT has the verdicts of the source, by either front end", async () => {
    const translated = async (frontEnd: string) =>
      (
        await kcert(
          ".",
          "translate",
          fixture("crossing.lus"),
          "--to",
          "vmt",
          "--front-end",
          frontEnd,
        )
      ).stdout;
    const cwd = folderWith({
      "a.vmt": await translated("main"),
      "b.vmt": await translated("reference"),
    });
    const { reports } = await proveJson(cwd, "a.vmt", "b.vmt");
    const expected = { 0: "valid", 1: "valid", 2: "falsified" };
    expect(reports.map(verdictsOf)).toEqual([expected, expected]);
  });

  test("z3 solves its Horn clauses", async (context) => {
    needs(context, "z3");
    const cwd = folderWith({ "a.lus": VALID, "b.lus": counterTo(2) });
    for (const [model, answer] of Object.entries({ "a.lus": "sat\n", "b.lus": "unsat\n" })) {
      const { stdout: input } = await kcert(cwd, "translate", model, "--to", "chc");
      expect(`${spawnSync("z3", ["-in"], { input }).stdout}`).toBe(answer);
    }
  });
});

test("an extra check that fails leaves no mark on the report or the certificate", async () => {
  const cwd = folderWith();
  const { code, report } = await proveJson(
    cwd,
    fixture("FurnaceRelay.machine"),
    "--property",
    "true",
  );
  expect([code, verdictsOf(report)]).toEqual([0, { true: "valid" }]);
  expect((await kcertCheck(cwd, "FurnaceRelay.kcert", "--expect", "valid")).code).toBe(0);
});

test("a certificate of each language still checks after git converts its line ends", async (context) => {
  needs(context, "git");
  const cwd = folderWith();
  const models = ["crossing.lus", "two_counters.vmt", "FurnaceRelay.machine"].map(fixture);
  const { reports } = await proveJson(cwd, ...models, "--property", "true", "--out", "before");
  const git = (...args: string[]) =>
    spawnSync("git", ["-c", "core.autocrlf=true", ...args], { cwd });
  git("init");
  git("add", "before");
  git("checkout-index", "--all", "--prefix=after/");
  for (const { model, certificate } of reports) {
    const copy = join("after", certificate.path);
    expect(readFileSync(join(cwd, copy, "step.tesc"), "utf8")).toContain("\r\n");
    expect((await kcertCheck(cwd, copy, "--source", model)).code).toBe(0);
  }
});
