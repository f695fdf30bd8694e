import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, kcert } from "../support/command.ts";
import { corpus, needs } from "../support/outside.ts";

const BOTH = `node n(i: bool) returns (c: int);
let c = 0 -> pre c + 1; check reachable "ten" c = 10; check "natural" c >= 0; tel`;

const TEMPORAL = `(declare-const p Bool)
(define-fun .l () Bool (! (ltl.G p) :ltl-property 0))
(define-fun .i () Bool (! (or p (not p)) :invar-property 1))`;

function translate(name: string, text: string, format: string) {
  return kcert(folderWith({ [name]: text }), "translate", name, "--to", format);
}

test("Horn clauses are refused where the only property is one of reachability", async (context) => {
  needs(context, "corpus");
  const model = join(corpus, "../cases/lustre/reach.lus");
  const { code, stdout, stderr } = await kcert(folderWith(), "translate", model, "--to", "chc");
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("the reachability property ten");
});

test.for([
  ["m.lus", "the reachability property ten is left out", BOTH],
  ["m.vmt", "the temporal property 0 is left out", TEMPORAL],
])(
  "the Horn clauses of %s hold its invariants, and say: %s",
  async ([name, remark, text], context) => {
    needs(context, "z3");
    const { stdout, stderr } = await translate(name, text, "chc");
    expect(stderr).toContain(remark);
    expect(stdout).toContain(`; ${remark}\n`);
    expect(spawnSync("z3", ["-in"], { input: stdout, encoding: "utf8" }).stdout).toBe("sat\n");
  },
);

test("VMT says that a reachability property is negated", async () => {
  const { code, stdout, stderr } = await translate("m.lus", BOTH, "vmt");
  const remark = "property ten is negated: it is valid if :invar-property 0 is falsified";
  expect([code, stdout.includes(remark), stderr.includes(remark)]).toEqual([0, true, true]);
});

test("VMT leaves a temporal property out, and says so", async () => {
  const { stdout, stderr } = await translate("m.vmt", TEMPORAL, "vmt");
  expect(stdout.match(/:\w+-property \d+/g)).toEqual([":invar-property 1"]);
  expect(stderr).toContain("the temporal property 0 is left out");
});

test("a model with no property gets a warning, since its clauses are satisfiable", async () => {
  const { code, stderr } = await translate("m.vmt", "", "chc");
  expect([code, stderr]).toEqual([0, expect.stringContaining("the model has no property")]);
});
