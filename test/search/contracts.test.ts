import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { modelOfText } from "../../src/languages/load.ts";
import { treeOf } from "../../src/results/contract-tree.ts";
import { folderWith, KCERT, root, start } from "../support/command.ts";
import { proveByContracts } from "../support/contracts.ts";

/** The properties that are not certified valid, and the rows of the tree. */
async function outcome(text: string, options = {}) {
  const { results, tree = [] } = await proveByContracts(modelOfText("m.lus", text, options));
  const others = results.filter(({ verdict, certified }) => verdict !== "valid" || !certified);
  return {
    others: others.map(({ name, verdict }) => `${verdict} ${name}`),
    rows: treeOf(tree).map(({ branch, node, remark }) => `${branch}${node}: ${remark}`),
  };
}

const SUM = `node sum(a : int) returns (s : int); con assume "a" a >= 0; guarantee "g" s >= 0; noc
  let s = a + (0 -> pre s); tel`;

test("a contract is proved once, and serves each call, on a clock or in a loop", async () => {
  const text = `${SUM} node top(x : int; c : bool) returns (y, z : int); con assume x >= 0; noc
    let y = sum(sum(x) + (0 -> pre y)); z = when c then sum(y) else condact(x > 1, sum(1), 0);
    check y >= 0; check z >= 0; tel`;
  expect(await outcome(text)).toEqual({
    others: [],
    rows: ["top: 10 of 10 properties", "└─ sum: 1 of 1 properties; 4 calls, by its contract"],
  });
});

test("only the body whose contract is too weak is put back", async () => {
  const text = `${SUM} node next(a : int) returns (b : int); con guarantee b >= a - 5; noc let b = a + 1; tel
    node top(x : int) returns (); con assume x >= 0; noc let check sum(sum(next(x))) >= 0; tel`;
  const { others, rows } = await outcome(text);
  expect(others).toEqual([]);
  expect(
    rows
      .slice(1)
      .map((row) => row.slice(3))
      .sort(),
  ).toEqual([
    "next: 1 of 1 properties; 1 call, with its body put back",
    "sum: 1 of 1 properties; 2 calls, by its contract",
  ]);
});

test("a guarantee is not taken once its assumption has failed, nor a false one ever", async () => {
  const text = `${SUM} node liar(a : int) returns (b : int); con guarantee "g" b > 0; noc let b = a; tel
    node top(x : int) returns (); let check "now" x >= 0 => sum(x) >= 0; check "lie" liar(x) > 0;
    check "here" liar(1) > 0; tel`;
  const failed = ["now", "lie", "sum~0.a", "sum~0.g", "liar~0.g"];
  expect((await outcome(text)).others).toEqual(failed.map((name) => `falsified ${name}`));
});

test("constants, enums and --all-nodes", async () => {
  const text = `type e = enum { A, B }; const g : int;
    node flip(const k : int; a : e) returns (b : e; n : int); con assume k > 0; guarantee n > g; noc
    let b = if a = A then B else A; n = g + k; tel
    node one(g : int; a : e) returns (b, c : e; m, n : int); con assume g > 0; noc
    let b, m = flip(1, a); c, n = flip(2, b); check c = A or c = B; tel
    node two() returns (b : e; n : int); let b, n = flip(3, A); check n > g; tel`;
  expect(await outcome(text, { allNodes: true })).toEqual({
    others: [],
    rows: ["*: 8 of 8 properties", "└─ flip: 1 of 1 properties; 3 calls, by its contract"],
  });
});

test("the terminal and the page show the tree", async () => {
  const cwd = folderWith({ "m.lus": readFileSync(join(root, "fixtures/throttle.lus"), "utf8") });
  const run = (...args: string[]) => start(process.execPath, [KCERT, ...args], { cwd }).ended;
  const proved = await run("prove", "m.lus", "--jobs", "1");
  expect(proved.stdout).toMatch(/─ follow {2}\(8 of 8 properties; 1 call, by its contract\)/);
  expect((await run("audit", "m.kcert", "--html", "page.html")).code).toBe(0);
  expect(readFileSync(join(cwd, "page.html"), "utf8")).toContain("─ <strong>clamp</strong>");
});
