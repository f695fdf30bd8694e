import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test, vi } from "vitest";
import {
  expectSchema,
  fixture,
  folderWith,
  KCERT,
  KCERT_CHECK,
  kcert,
  kcertCheck,
  reportsIn,
  start,
} from "../../support/command.ts";
import { needs } from "../../support/outside.ts";

test("a theorem is certified with its includes, from beside it or from $TPTP", async (context) => {
  needs(context, "eprover");
  const cwd = folderWith({ "g.p": readFileSync(fixture("tptp/involution.p")) });
  const options = { cwd, env: { TPTP: fixture("tptp") } };
  const proved = await start(process.execPath, [KCERT, "tptp", "g.p"], options).ended;
  expect(proved).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^% SZS status Theorem for g$/m),
  });
  const args = [KCERT_CHECK, "g.kcert", "--source", "g.p", "--show"];
  const checked = await start(process.execPath, args, options).ended;
  expect(checked.code).toBe(0);
  expect(checked.stdout).toContain("cnf(left_identity, axiom, times(one, X1) = X1).");
  expect((await kcertCheck(cwd, "g.kcert", "--source", fixture("tptp/involution.p"))).code).toBe(0);
  expect((await kcertCheck(cwd, "g.kcert", "--source", fixture("tptp/drinker.p"))).code).toBe(1);
});

const HIDDEN = "% a note\rfof(h, axiom, $false).\n";
const GOAL = "fof(c, conjecture, p).\n";

test.for([
  ["a.p", { "a.p": HIDDEN + GOAL }],
  ["b.ax", { "a.p": `include('b.ax').\n${GOAL}`, "b.ax": HIDDEN }],
] as const)("an axiom behind a lone CR in %s is refused", async ([file, files], context) => {
  needs(context, "eprover");
  const cwd = folderWith(files);
  const refusal = new RegExp(`${file}:1:9: .*a lone CR ends this comment`);
  const ended = await kcert(cwd, "tptp", "a.p");
  expect(ended).toMatchObject({ code: 2, stderr: expect.stringMatching(refusal) });

  // The certificate of the text with an LF there has the same hashes.
  const text = readFileSync(join(cwd, file), "utf8");
  writeFileSync(join(cwd, file), text.replace("\r", "\n"));
  expect((await kcert(cwd, "tptp", "a.p")).code).toBe(0);
  writeFileSync(join(cwd, file), text);
  expect((await kcertCheck(cwd, "a.kcert")).code).toBe(0);
  const against = await kcertCheck(cwd, "a.kcert", "--source", "a.p");
  expect(against.code).toBe(1);
  expect(against.stdout + against.stderr).toMatch(refusal);

  const copy = file === "a.p" ? "source/a.p" : "source/included/1-b.ax";
  writeFileSync(join(cwd, "a.kcert", copy), text);
  const alone = await kcertCheck(cwd, "a.kcert");
  expect(alone.code).toBe(1);
  expect(alone.stdout + alone.stderr).toMatch(refusal);
});

test("E runs again with every axiom if it gives up", async (context) => {
  needs(context, "eprover");
  // Nothing links the contradiction to the goal, so a filter of axioms leaves it out.
  const chain = (i: number) => `fof(a${i}, axiom, ! [X] : (p${i}(X) => p${i + 1}(f(X)))).`;
  const axioms = Array.from({ length: 3000 }, (_, i) => chain(i)).join("\n");
  const cwd = folderWith({ "a.p": `${GOAL} fof(x, axiom, u). fof(y, axiom, ~ u). ${axioms}` });
  expect((await kcert(cwd, "tptp", "a.p")).code).toBe(0);
});

test.for([
  [
    `cnf(a, assumption, 'p'("x") | ~ $true). cnf(a, lemma, ~ p(X) | X = "y" | a != a). cnf(c_0_3, corollary, 'Q r').`,
    "Unsatisfiable",
    0,
  ],
  ["fof(a, axiom, p). fof(b, conjecture, p). fof(c, conjecture, q).", "GaveUp", 3],
] as const)(
  "E is given the problem as the checker reads it: %#",
  async ([text, szs, code], context) => {
    needs(context, "eprover");
    const cwd = folderWith({ "a.p": text });
    const ended = await kcert(cwd, "tptp", "a.p", "--json");
    expect(reportsIn(ended.stdout)).toMatchObject([{ szs }]);
    expectSchema("tptp-report", reportsIn(ended.stdout)[0]);
    expect(ended.code).toBe(code);
    expect(readdirSync(cwd)).toEqual(code === 0 ? ["a.kcert", "a.p"] : ["a.p"]);
  },
);

test("with no E, it says how to get one, and a solution still serves", async () => {
  const problem = "cnf(a, axiom, p(X)). cnf(b, axiom, ~ p(c)). cnf(c, axiom, q).";
  const last = (parent: string) =>
    `${problem} cnf(d, plain, $false, inference(sr, [], [b, ${parent}])).`;
  const cwd = folderWith({ "a.p": problem, good: last("a"), bad: last("c") });
  const run = (...args: string[]) =>
    start(process.execPath, [KCERT, "tptp", "a.p", ...args], { cwd, env: { PATH: cwd } }).ended;
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining("apt install") });
  expect(await run("--solution", "bad")).toMatchObject({
    code: 3,
    stdout: expect.stringContaining("not certified: step d"),
  });
  expect((await run("--solution", "good")).code).toBe(0);
});

test.for(["SIGINT", "SIGKILL"] as const)("the prover ends with kcert: %s", async (signal) => {
  const cwd = folderWith({ "a.p": "cnf(a, axiom, p)." });
  const script =
    '#!/bin/sh\n[ "$1" = --version ] && exit\nwhile :; do echo >> beats; sleep 0.05; done\n';
  writeFileSync(join(cwd, "eprover"), script, { mode: 0o755 });
  const env = { PATH: cwd + delimiter + process.env.PATH };
  const { child, ended } = start(process.execPath, [KCERT, "tptp", "a.p"], { cwd, env });
  await vi.waitUntil(() => existsSync(join(cwd, "beats")), { timeout: 30_000 });
  child.kill(signal);
  const { stdout } = await ended;
  if (signal === "SIGINT") expect(stdout).toContain("SZS status User");
  const beats = () => readFileSync(join(cwd, "beats")).length;
  const isStill = async () => {
    const before = beats();
    await new Promise((resolve) => setTimeout(resolve, 1000));
    return beats() === before;
  };
  await vi.waitUntil(isStill, { timeout: 10_000 });
});

test("the time limit is reported", async () => {
  const ended = await kcert(
    folderWith(),
    "tptp",
    fixture("tptp/drinker.p"),
    "--timeout",
    "0.001",
    "--json",
  );
  expect(reportsIn(ended.stdout)).toMatchObject([{ szs: "Timeout", certificate: null }]);
  expect(ended.code).toBe(3);
});
