// Models with machine words, through the commands.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { printVcd } from "../../src/system/trace/vcd.ts";
import { check } from "../../src/trusted/checker.ts";
import { vmt } from "../checker/certificates.ts";
import { folderWith, kcert, proveJson, verdictsOf } from "../support/command.ts";
import { needs } from "../support/outside.ts";

const COUNTERS = `node top (step : int8) returns (level : uint8; drift : int8);
let
  level = (uint8 250) -> if pre level < (uint8 253) then pre level + (uint8 1) else pre level;
  drift = (int8 127) -> pre drift + step;
  check "capped" level < (uint8 255);
  check "positive" (true -> step > (int8 0)) => drift > (int8 0);
tel`;

const ODD = `node top (a : uint64) returns (x : uint64);
let
  x = (uint64 1) -> (pre x + (a lsh (uint64 2))) && !(a lsh (uint64 40));
  check "never 7" x <> (uint64 7);
tel`;

const z3 = (input: string) => spawnSync("z3", ["-in"], { input, encoding: "utf8" }).stdout.trim();

test("a trace shows words as words, and their ranges are no assumptions", async () => {
  const cwd = folderWith({ "m.lus": COUNTERS });
  const { report } = await proveJson(cwd, "m.lus");
  expect(verdictsOf(report)).toEqual({ capped: "valid", positive: "falsified" });
  const drift = report.properties[1].trace.streams.find(({ name }) => name === "drift");
  expect(drift).toMatchObject({
    word: { width: 8, signed: true },
    values: ["127", expect.stringMatching(/^-\d+$/)],
  });
  const checked = await check(join(cwd, "m.kcert"));
  expect(checked).toMatchObject({ accepted: true, assumptions: [], runs: "infinite" });
  expect(checked.layers).toContain("words");
  const vcd = printVcd(report.properties[1].trace, "m");
  expect(vcd).toMatch(/\$var wire 8 \w+ level/);
  expect(vcd).toMatch(/\$var integer 8 \w+ drift/);
  expect(vcd).toContain("b11111010 ");
});

test("a lemma on bits is certified, and is shown as one about the word", async (context) => {
  needs(context, "z3");
  const cwd = folderWith({ "m.lus": ODD });
  const { report } = await proveJson(cwd, "m.lus", "--engine", "ic3");
  expect(verdictsOf(report)).toEqual({ "never 7": "valid" });
  expect(report.invariant.join()).toMatch(/x\)? (div|mod) /);
  expect(report.invariant.join()).not.toContain("%bit");
  const script = readFileSync(join(cwd, "m.kcert/bits/0/certificate.smt2"), "utf8");
  expect(z3(script).match(/^(un)?sat$/gm)).toEqual(["unsat", "unsat", "unsat"]);
});

test("another solver settles a translation", async (context) => {
  needs(context, "z3");
  const valid = COUNTERS.replace(/check "positive".*/, "");
  const cwd = folderWith({ "valid.lus": valid, "falsified.lus": COUNTERS });
  const spacer = async (file) => z3((await kcert(cwd, "translate", file, "--to", "chc")).stdout);
  expect([await spacer("valid.lus"), await spacer("falsified.lus")]).toEqual(["sat", "unsat"]);
});

async function compare(a: string, b: string, extension = "lus") {
  const cwd = folderWith({ [`a.${extension}`]: a, [`b.${extension}`]: b });
  const { stdout } = await kcert(cwd, "equiv", `a.${extension}`, `b.${extension}`, "--json");
  return { ...JSON.parse(stdout), checked: await check(join(cwd, "a-b.kcert")) };
}

const summing = (type, update) =>
  `node top (a : ${type}) returns (s : ${type}); let s = a -> ${update}; tel`;

test("two ways to add words are equivalent", async () => {
  const byMasks = summing("uint16", "(pre s && a) + (pre s || a)");
  const report = await compare(summing("uint16", "pre s + a"), byMasks);
  expect(verdictsOf(report)).toEqual({ s: "valid" });
  expect(report.checked).toMatchObject({ accepted: true, assumptions: [] });
});

test("a word differs from an integer where it wraps, and its range must then be proved", async () => {
  const report = await compare(summing("uint8", "pre s + a"), summing("int", "pre s + a"));
  expect(verdictsOf(report).s).toBe("falsified");
  expect(report.checked.properties).toContainEqual({
    name: "assumptions of the first model",
    verdict: "falsified",
  });
});

test("bit-vectors that two relations give different signs are paired by their bits", async () => {
  const relation = (top) =>
    `(define-sort B () (_ BitVec 8))${vmt({ state: "high", inputs: "a:B", init: "high", trans: `(= high+ ${top})` })}`;
  const signed = relation("(bvslt a #x00)");
  const pairs = [relation("(bvuge a #x80)"), relation("(bvuge a #x81)")];
  const [same, other] = await Promise.all(pairs.map((text) => compare(signed, text, "vmt")));
  expect([verdictsOf(same).high, verdictsOf(other).high]).toEqual(["valid", "falsified"]);
});
