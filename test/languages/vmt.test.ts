import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { demandSource } from "../../checker/src/report/expectations.ts";
import { check, prove } from "../../src/index.ts";
import { folderWith, kcert, proveJson, verdictsOf } from "../support/command.ts";
import { corpus, needs } from "../support/outside.ts";

const shared = (name: string) => join(corpus, "../cases/vmt", name);

const COUNTER = `(declare-fun x () Int) (declare-fun y () Int)
(define-fun .x () Int (! x :next y))
(define-fun .init () Bool (! (= x 1) :init true))
(define-fun .trans () Bool (! (= y (+ x 1)) :trans true))
`;
const POSITIVE = `${COUNTER}(define-fun .p () Bool (! (> x -1) :invar-property 0))`;

test.for([
  ["neg.vmt", { 0: "valid" }, 0],
  ["divisible.vmt", { 0: "valid" }, 0],
  ["named.vmt", { 0: "valid" }, 0],
  ["declsort.vmt", { 0: "valid" }, 0],
  ["to_real.vmt", { 0: "valid" }, 0],
  ["live.vmt", { 1: "valid", 2: "falsified" }, 1],
  ["ltl.vmt", { 0: "valid", 1: "valid" }, 0],
] as const)("%s is answered", async ([name, verdicts, exit], context) => {
  needs(context, "corpus");
  const { code, report } = await proveJson(folderWith(), shared(name));
  expect([code, verdictsOf(report)]).toEqual([exit, verdicts]);
});

test("a property over finite traces is unknown, in its place, and fails a gate", async () => {
  const text = `${COUNTER}(define-fun l () Bool (! (ltl.F (> x 9)) :ltlf-property 5))
    (define-fun .q () Bool (! (< x 3) :invar-property 1))
    (define-fun .p () Bool (! (> x 0) :invar-property 0))`;
  const cwd = folderWith({ "m.vmt": text });
  const { report } = await proveJson(cwd, "m.vmt");
  expect(report.properties).toMatchObject([
    { name: "5", kind: "other", verdict: "unknown", reason: expect.stringContaining("finite") },
    { name: "1", verdict: "falsified", certified: true, steps: 3 },
    { name: "0", verdict: "valid", certified: true },
  ]);
  const gate = await check(join(cwd, "m.kcert"), { expect: "valid" });
  expect(gate).toMatchObject({ accepted: false, reason: "the property 5 is unknown" });
});

test("a file with only such a property is unknown, and has no certificate", async () => {
  const text = `${COUNTER}(define-fun .l () Bool (! (> x 9) :ltlf-property 0))`;
  const { code, report } = await proveJson(folderWith({ "m.vmt": text }), "m.vmt");
  expect([code, verdictsOf(report), report.certificate]).toEqual([3, { 0: "unknown?" }, null]);
});

test("a .smt2 file is VMT, to the checker too, unless it has the name of JKind's", async () => {
  const cwd = folderWith({ "m.smt2": POSITIVE, "m.bmc.smt2": POSITIVE });
  expect((await proveJson(cwd, "m.smt2")).code).toBe(0);
  const against = (name: string) => check(join(cwd, "m.kcert"), { sources: [join(cwd, name)] });
  expect(await against("m.smt2")).toMatchObject({ accepted: true });
  expect((await against("m.bmc.smt2")).reason).toContain("as vmt, not jkind");
});

test("a manifest cannot choose the language of a .smt2 file", () => {
  const accepted = (text: string) =>
    ["vmt", "jkind"].filter((language) => {
      const certificate = { manifest: { models: [{ language, file: "m" }] }, read: () => text };
      try {
        return demandSource(certificate, join(folderWith({ "m.smt2": text }), "m.smt2"));
      } catch {
        return false;
      }
    });
  const both = "(define-fun T ((%init Bool)) Bool true) (declare-fun %init () Bool)";
  expect(accepted(both)).toEqual(["jkind"]);
  expect(accepted(`${both} (assert (! true :invar-property 0))`)).toEqual(["vmt"]);
});

test("--language overrides the name, in the commands and in the library", async () => {
  const lustre = "node n(i: bool) returns (x: int); let x = 1 -> pre x + 1; tel";
  const cwd = folderWith({ "m.txt": POSITIVE, "m.lus": POSITIVE, "n.txt": lustre });
  const each = ["--language", "lustre", "--language", "vmt"];
  expect((await kcert(cwd, "equiv", "n.txt", "m.txt", ...each)).code).toBe(0);
  expect((await kcert(cwd, "translate", "m.lus", "--language", "vmt", "--to", "chc")).code).toBe(0);
  const out = join(cwd, "out");
  const report = await prove(join(cwd, "m.txt"), { language: "vmt", out });
  expect(verdictsOf(report)).toEqual({ 0: "valid" });
  const { models } = JSON.parse(readFileSync(join(out, "manifest.json"), "utf8"));
  expect(models[0].language).toBe("vmt");
});

test.for([
  [["prove", "m.txt"], "give --language"],
  [["prove", "m.p"], "use `kcert tptp`"],
  [["prove", "m.txt", "--language", "c"], 'there is no language "c"'],
  [["vhdl", "m.txt", "--language", "c"], 'there is no language "c"'],
  [["kripke", "m.txt", "--language", "c"], 'there is no language "c"'],
] as const)("%j is refused", async ([args, reason]) => {
  const { code, stderr } = await kcert(folderWith({ "m.txt": POSITIVE, "m.p": "" }), ...args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
});
